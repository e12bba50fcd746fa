import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { test } from "node:test";
import { stampOf, whenChanged } from "../../scripts/lib/incremental.mjs";

test("work is done again only after a change, a lost output or a failure", async (context) => {
  const folder = mkdtempSync(path.join(tmpdir(), "stela-"));
  const [input, output] = [path.join(folder, "input"), path.join(folder, "output")];
  context.after(() => [folder, stampOf(output)].forEach((each) => rmSync(each, { recursive: true })));
  const didWork = async () => {
    let worked = false;
    await whenChanged(output, [input], async () => {
      writeFileSync(output, "");
      worked = true;
    });
    return worked;
  };

  writeFileSync(input, "one");
  assert.deepEqual([await didWork(), await didWork()], [true, false]);
  writeFileSync(input, "two");
  assert.equal(await didWork(), true);
  rmSync(output);
  assert.equal(await didWork(), true);

  writeFileSync(input, "three");
  await assert.rejects(whenChanged(output, [input], () => Promise.reject(new Error("interrupted"))));
  writeFileSync(input, "two");
  assert.equal(await didWork(), true);
});
