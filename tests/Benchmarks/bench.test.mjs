// The benchmark as a program: it must report what happened. No test here looks at a time.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { inRoot } from "../../scripts/lib/paths.mjs";
import { cactusPlot } from "./cactus.mjs";
import { summary } from "./report.mjs";

const folder = mkdtempSync(path.join(tmpdir(), "stela-bench-"));
after(() => rmSync(folder, { recursive: true }));

const bench = (...args) => spawnSync(process.execPath, [inRoot("scripts/bench.mjs"), "--out", path.join(folder, "out"), ...args], { encoding: "utf8" });
const rows = () => readFileSync(path.join(folder, "out/results.tsv"), "utf8").trim().split("\n").slice(1).map((line) => line.split("\t"));

const oddName = "it's a $(game).rpg";
const game = path.join(folder, oddName);
writeFileSync(game, "type Reach loc a 1 init a trans a a");

test("every family is realizable, with complete regions", () => {
  const run = bench("--family", "chain:1,3", "--family", "counters:1,3", "--family", "lift:1,50");
  assert.equal(run.status, 0, run.stderr);
  assert.match(run.stdout, /6 of 6 solved, .* 6 with complete regions, 0 wrong of 6 checked/);
  assert.equal(readFileSync(path.join(folder, "out/cactus.svg"), "utf8").match(/<circle/g).length, 6);
});

test("a verdict that differs from expected.tsv fails the run", () => {
  writeFileSync(path.join(folder, "expected.tsv"), `game\tverdict\n${oddName}\tunrealizable\n`);
  const run = bench(game);
  rmSync(path.join(folder, "expected.tsv"));
  assert.equal(run.status, 1);
  assert.match(run.stdout, /WRONG realizable/);
});

test("options reach the solver, also those of a comparison", () => {
  assert.equal(bench("--family", "chain:3", "--no-prune", "--compare", "--no-cache").status, 0);
  assert.deepEqual(rows().map((row) => [row[0], row[8] === "0"]), [["stela --no-prune", false], ["--no-cache", true]]);
});

test("a peer gets the file whatever its name, and is ended at the limit", () => {
  bench(game, "--peer", "test -f {} && echo UNREALIZABLE");
  assert.equal(rows()[1][2], "unrealizable");
  bench(game, "--timeout", "0.2", "--peer", "sleep 30; echo Realizable {}");
  assert.equal(rows()[1][2], "unknown");
});

test("bad usage is named", () => {
  assert.match(bench("--family", "maze:3").stderr, /one of chain, counters, lift/);
  assert.match(bench(game, "--accelerate", "always").stderr, /takes everywhere, subgames or never/);
  assert.match(bench(path.join(folder, "missing")).stderr, /There is no /);
});

test("the comparison is a geometric mean over the games that both ran", () => {
  const solved = (seconds) => ({ verdict: "realizable", seconds });
  const series = [
    { name: "a", results: [solved(1), solved(1), solved(100)] },
    { name: "<b>", results: [solved(2), { verdict: "unknown", seconds: 8 }, undefined] },
  ];
  assert.match(summary([{}, {}, {}], series)[1], /1 of 2 solved.* 4\.00 times the time of a$/);
  assert.doesNotMatch(cactusPlot(series, 3), /<b>/);
});
