// dist/stela as built. The xunit tests run the managed program, whose runtime starts in another way.
import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { test } from "node:test";
import { executable, inRoot } from "../../scripts/lib/paths.mjs";

// A race at start-up needs a busy machine and many tries: without its guard in Program.cs, up to one start in 500 hangs.
const atOnce = 3;
const startsEach = 300 * Number(process.env.STELA_LONG ?? 1);

const outcomeOf = (args) =>
  new Promise((resolve) => execFile(executable, args, { timeout: 60_000, killSignal: "SIGKILL" }, (error) => resolve(error?.signal ?? error?.code ?? 0)));

test("no start hangs or crashes", async () => {
  const args = ["verify", inRoot("examples/07-stock.rpg"), inRoot("no such certificate.json")];
  const outcomes = new Set();
  const startInTurn = async () => {
    for (let start = 0; start < startsEach; start++) outcomes.add(await outcomeOf(args));
  };
  await Promise.all(Array.from({ length: atOnce }, startInTurn));
  assert.deepEqual([...outcomes], [2]);
});
