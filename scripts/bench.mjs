// npm run bench: solves games one process at a time, and prints and plots what that took. It fails on a wrong verdict.
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseArgs } from "node:util";
import { cactusPlot } from "../tests/Benchmarks/cactus.mjs";
import { defaultSizes } from "../tests/Benchmarks/families.mjs";
import { gamesIn, generatedGames } from "../tests/Benchmarks/games.mjs";
import { latencyTable } from "../tests/Benchmarks/latency.mjs";
import { measuresMemory, median, peer, stela, verifier, why } from "../tests/Benchmarks/measure.mjs";
import { isWrong, recordedSeries, summary, tabSeparated, table } from "../tests/Benchmarks/report.mjs";
import { executable, inCache } from "./lib/paths.mjs";
import { ScriptError, main } from "./lib/run.mjs";

const usage = `Usage: npm run bench -- [FOLDER or GAME]... [OPTIONS]

  --family NAME:SIZES  Generated games (default without a folder: ${defaultSizes.join(" ")})
  --timeout SECONDS    For each game (default 30)
  --runs N             Take the median of N runs (default 1)
  --peer "COMMAND {}"  Time another solver too
  --compare "OPTIONS"  Time stela with these further options too; may be repeated
  --verify             Time the check of each verdict's certificate too
  --why                Time stela why too
  --editor             Time the language server on these games instead
  --out FOLDER         For results.md, results.tsv and cactus.svg (default .cache/bench)
  --stela PROGRAM      The executable to measure (default dist/stela)

These go to stela solve:
  --verdict-only --jobs --no-cache --no-prune --accelerate --abstraction --path-bound --z3-only --memory`;

const text = /** @type {const} */ ({ type: "string" });
const texts = /** @type {const} */ ({ type: "string", multiple: true });
const flag = /** @type {const} */ ({ type: "boolean" });
const solveOptions = {
  "verdict-only": flag,
  jobs: text,
  "no-cache": flag,
  "no-prune": flag,
  accelerate: text,
  abstraction: text,
  "path-bound": text,
  "z3-only": flag,
  memory: text,
};
const ownOptions = { family: texts, timeout: text, runs: text, peer: text, compare: texts, out: text, stela: text };

await main(async () => {
  const { values, positionals } = parseArgs({
    // The value of --compare starts with a dash, which parseArgs accepts only after "=".
    args: process.argv.slice(2).flatMap((word, i, all) => (word === "--compare" ? [] : all[i - 1] === "--compare" ? [`--compare=${word}`] : [word])),
    options: { ...ownOptions, help: flag, editor: flag, verify: flag, why: flag, ...solveOptions },
    allowPositionals: true,
  });
  if (values.help) return console.log(usage);

  const out = values.out ? fromCaller(values.out) : inCache("bench");
  const limit = positive("timeout", values.timeout ?? "30");
  const runs = Math.ceil(positive("runs", values.runs ?? "1"));
  const games = [
    ...positionals.flatMap((place) => gamesIn(fromCaller(place))),
    ...(values.family ?? (positionals.length > 0 ? [] : defaultSizes)).flatMap((request) => generatedGames(request, path.join(out, "games"))),
  ];
  const program = values.stela ? fromCaller(values.stela) : executable;
  if (values.editor) return console.log(await latencyTable(program, games.map((game) => game.file), limit));

  const options = Object.entries(values).flatMap(([name, value]) => (name in solveOptions ? [value === true ? `--${name}` : `--${name}=${value}`] : []));
  const ours = stela(["stela", ...options].join(" "), program, options, limit);
  const variants = (values.compare ?? []).map((more) => stela(more, program, [...options, ...more.split(" ").filter(Boolean)], limit));
  mkdirSync(out, { recursive: true });
  if (values.verify) variants.push(verifier(program, path.join(out, "certificate.json"), limit));
  if (values.why) variants.push(why(program, limit));
  const others = [...variants, ...(values.peer ? [peer(values.peer, limit)] : [])];

  const layout = table(games, others.map((solver) => solver.name));
  const lines = [layout.head];
  /** @type {import("../tests/Benchmarks/measure.mjs").Result[][]} */
  const rows = [];
  const faults = [];
  console.log(layout.head);
  for (const game of games) {
    const first = await median(ours, game.file, runs);
    const rest = [];
    for (const solver of others) rest.push(await median(solver, game.file, runs));
    rows.push([first, ...rest]);
    lines.push(layout.row(game, first, rest));
    console.log(lines.at(-1));
    for (const result of [first, ...rest.slice(0, variants.length)]) {
      if (isWrong(game, result)) faults.push(`${game.name} is ${game.expected}, but stela says ${result.verdict}.`);
      if (result.verdict === "failed" || (result.verdict === "invalid" && game.expected)) faults.push(`${game.name}: ${result.verdict}. ${result.complaint ?? ""}`);
    }
  }

  const series = [...[ours, ...others].map(({ name }, index) => ({ name, results: rows.map((row) => row[index]) })), ...recordedSeries(games)];
  const totals = summary(games, series).join("\n");
  writeFileSync(path.join(out, "results.md"), `${lines.join("\n")}\n\n${totals}\n`);
  writeFileSync(path.join(out, "results.tsv"), tabSeparated(games, series));
  writeFileSync(path.join(out, "cactus.svg"), cactusPlot(series, games.length));
  console.log(`\n${totals}\n\nThe table and the plot are in ${out}.`);
  if (!measuresMemory) console.log("Peak memory needs GNU time (Debian: sudo apt-get install time).");
  if (faults.length > 0) throw new ScriptError(faults.join("\n"));
});

/**
 * npm runs scripts in the root of the checkout, wherever it was called.
 * @param {string} place
 */
function fromCaller(place) {
  return path.resolve(process.env.npm_lifecycle_event === "bench" ? (process.env.INIT_CWD ?? ".") : ".", place);
}

/**
 * @param {string} option
 * @param {string} value
 */
function positive(option, value) {
  if (Number(value) > 0 && Number(value) <= 1e6) return Number(value);
  throw new ScriptError(`--${option} needs a number above 0 and up to a million, not '${value}'.`);
}
