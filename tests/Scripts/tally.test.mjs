import assert from "node:assert/strict";
import { test } from "node:test";
import { Tally, countsOfTap, countsOfTrx } from "../../scripts/lib/tally.mjs";

const succeeds = async () => {};
const crashes = () => Promise.reject(new Error("crashed"));

test("a test that did not pass counts as failed", () => {
  assert.deepEqual(countsOfTrx('<Counters total="9" executed="8" passed="7" failed="1" passedButRunAborted="0" />'), { passed: 7, failed: 2 });
  assert.deepEqual(countsOfTap("# tests 5\n# pass 3\n# fail 1\n# cancelled 1\n"), { passed: 3, failed: 2 });
  assert.deepEqual(countsOfTap("cut off"), { passed: 0, failed: 1 });
});

test("the summary adds up the reports", async () => {
  const tally = new Tally();
  await tally.suite("a", succeeds, () => [{ passed: 2, failed: 0 }, { passed: 3, failed: 0 }]);
  assert.equal(tally.summary(), "5 passed, 0 failed");
});

test("a runner fails if it crashes or runs no test", async () => {
  const tally = new Tally();
  await tally.suite("crashed", crashes, () => [{ passed: 2, failed: 0 }]);
  await tally.suite("empty", succeeds, () => []);
  assert.equal(tally.summary(), "Failures in: crashed, empty\n2 passed, 2 failed");
});
