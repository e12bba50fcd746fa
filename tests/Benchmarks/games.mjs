import { existsSync, mkdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inRoot, sourcesIn } from "../../scripts/lib/paths.mjs";
import { ScriptError } from "../../scripts/lib/run.mjs";
import { families } from "./families.mjs";

/**
 * @typedef {object} Game
 * @property {string} name
 * @property {string} file
 * @property {string} [expected] its verdict, where that is settled
 * @property {Record<string, string>} recorded other solvers' times from expected.tsv, such as "2.75" or ">30"
 */

/** @type {{ extensions: string[] }[]} */
const languages = JSON.parse(readFileSync(inRoot("client-vscode/package.json"), "utf8")).contributes.languages;

/** @param {string} file */
const isGameFile = (file) => languages.some(({ extensions }) => extensions.includes(path.extname(file).toLowerCase()));

/**
 * @param {string} place a folder or one game
 * @returns {Game[]}
 */
export function gamesIn(place) {
  if (!existsSync(place)) throw new ScriptError(`There is no ${place}.`);
  const files = statSync(place).isDirectory() ? sourcesIn(place).filter((file) => isGameFile(file)) : [place];
  if (files.length === 0) throw new ScriptError(`${place} holds no game.`);
  return files.map((file) => {
    const row = expectedRow(file) ?? {};
    const verdict = row.verdict ?? /^(?:;|\/\/) expect ((?:un)?realizable)\s*$/m.exec(readFileSync(file, "utf8"))?.[1];
    const times = Object.entries(row).filter(([column, cell]) => column.endsWith("_seconds") && /^>?[\d.]+$/.test(cell));
    return {
      name: path.relative(place, file) || path.basename(file),
      file,
      expected: verdict?.endsWith("realizable") ? verdict : undefined,
      recorded: Object.fromEntries(times.map(([column, cell]) => [column.replace(/_seconds$/, ""), cell])),
    };
  });
}

/**
 * @param {string} request such as "chain:70,700"
 * @param {string} folder where the games are written
 * @returns {Game[]}
 */
export function generatedGames(request, folder) {
  const [, family = "", sizes = ""] = /^(\w+):([1-9]\d*(?:,[1-9]\d*)*)$/.exec(request) ?? [];
  const { format, generate } = families.get(family) ?? {};
  if (!generate) throw new ScriptError(`--family takes one of ${[...families.keys()].join(", ")} with sizes, as in chain:70,700, not '${request}'.`);
  mkdirSync(folder, { recursive: true });
  return sizes.split(",").map((size) => {
    const name = `${family}-${size}.${format}`;
    const file = path.join(folder, name);
    writeFileSync(file, generate(Number(size)).join("\n") + "\n");
    return { name, file, expected: "realizable", recorded: {} };
  });
}

/**
 * The game's row in the nearest expected.tsv that lists it, by column name.
 * @param {string} file
 * @returns {Record<string, string> | undefined}
 */
function expectedRow(file) {
  for (let folder = path.dirname(file); folder !== path.dirname(folder); folder = path.dirname(folder)) {
    const table = path.join(folder, "expected.tsv");
    if (!existsSync(table)) continue;
    const [columns = [], ...rows] = readFileSync(table, "utf8").split(/\r?\n/).map((line) => line.split("\t"));
    const row = rows.find(([game = ""]) => path.resolve(folder, game) === file);
    if (row) return Object.fromEntries(columns.map((column, index) => [column, row[index] ?? ""]));
  }
  return undefined;
}
