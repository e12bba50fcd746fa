// check-verdicts FOLDER: solves every game there with dist/stela, and compares with the expected.tsv of the folder above.
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { executable, sourcesIn } from "./lib/paths.mjs";
import { ScriptError, main, run } from "./lib/run.mjs";

await main(async () => {
  const folder = path.resolve(process.argv[2] ?? ".");
  const table = path.join(folder, "..", "expected.tsv");
  if (!existsSync(folder) || !existsSync(table)) throw new ScriptError(`Expected games in ${folder} and their verdicts in ${table}.`);
  const rows = readFileSync(table, "utf8").split(/\r?\n/).map((line) => line.split("\t"));
  const expected = new Map(rows.map(([game = "", verdict]) => [path.resolve(folder, "..", game), verdict]));
  const games = sourcesIn(folder).filter((file) => /\.(rpg|stela)$/.test(file));
  if (games.length === 0) throw new ScriptError(`${folder} holds no game.`);

  let wrong = 0;
  for (const game of games) {
    const found = await outcomeOf(game);
    if (found === expected.get(game)) continue;
    wrong++;
    console.error(`${path.basename(game)}: expected ${expected.get(game) ?? "a row in expected.tsv"}, got ${found}`);
  }
  if (wrong > 0) throw new ScriptError(`${wrong} of ${games.length} games did not get their verdict with complete regions.`);
  console.log(`All ${games.length} games got their verdict, with complete regions.`);
});

/**
 * @param {string} game
 * @returns {Promise<string>} the verdict if the regions are complete, or else what went wrong
 */
async function outcomeOf(game) {
  try {
    const { verdict, complete } = JSON.parse(await run(executable, ["solve", "--json", game]));
    return complete ? verdict : `${verdict} with incomplete regions`;
  } catch (error) {
    return String(error);
  }
}
