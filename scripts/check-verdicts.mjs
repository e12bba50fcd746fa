// check-verdicts FOLDER [OPTIONS]: solves every game there with dist/stela, and compares with its expected.tsv.
// A wrong verdict or a refused file always fails. The options say how many games may fall short in other ways.
import path from "node:path";
import { parseArgs } from "node:util";
import { gamesIn } from "../tests/Benchmarks/games.mjs";
import { isSolved, stela } from "../tests/Benchmarks/measure.mjs";
import { isWrong } from "../tests/Benchmarks/report.mjs";
import { executable } from "./lib/paths.mjs";
import { ScriptError, main } from "./lib/run.mjs";

await main(async () => {
  const { values, positionals } = parseArgs({
    options: {
      timeout: { type: "string", default: "30" },
      "verdict-only": { type: "boolean", default: false },
      "may-fall-short": { type: "string", default: "0" },
      corrected: { type: "string", multiple: true, default: [] },
    },
    allowPositionals: true,
  });
  const folder = path.resolve(positionals[0] ?? ".");
  // Each correction is GAME=VERDICT, for a row of expected.tsv that is known to be wrong.
  const corrections = new Map(values.corrected.map((entry) => [entry.split("=")[0], entry.split("=")[1]]));
  const games = gamesIn(folder).map((game) => ({ ...game, expected: corrections.get(game.name) ?? game.expected }));
  if (!games.some((game) => game.expected)) throw new ScriptError(`No game in ${folder} has an expected verdict.`);

  const solver = stela("stela", executable, values["verdict-only"] ? ["--verdict-only"] : [], Number(values.timeout));
  const faults = [];
  const short = [];
  for (const game of games) {
    const result = await solver.solve(game.file);
    if (isWrong(game, result) || result.verdict === "invalid" || result.verdict === "failed") {
      faults.push(`${game.name}: expected ${game.expected}, got ${result.verdict}. ${result.complaint ?? ""}`);
    } else if (!isSolved(result)) {
      short.push(`${game.name} has no verdict.`);
    } else if (!result.complete && !values["verdict-only"]) {
      short.push(`${game.name} has incomplete regions.`);
    }
  }

  const allowed = Number(values["may-fall-short"]);
  if (short.length > allowed) faults.push(`${short.length} games fall short, and ${allowed} may.`);
  for (const line of short) console.log(line);
  if (faults.length > 0) throw new ScriptError(faults.join("\n"));
  console.log(`${games.length - short.length} of ${games.length} games in ${positionals[0]} passed, and none is wrong.`);
});
