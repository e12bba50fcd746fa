import { isSolved } from "./measure.mjs";

/**
 * @typedef {import("./games.mjs").Game} Game
 * @typedef {import("./measure.mjs").Result} Result
 * @typedef {{ name: string, results: (Result | undefined)[] }} Series one result for each game that the solver ran on
 */

/**
 * @param {Game} game
 * @param {Result} result
 */
export const isWrong = (game, result) => isSolved(result) && game.expected !== undefined && result.verdict !== game.expected;

/**
 * A Markdown table that lines up as plain text too, so it can be printed a row at a time.
 * @param {Game[]} games
 * @param {string[]} others the names of the solvers after the first
 */
export function table(games, others) {
  const nameWidth = Math.max(4, ...games.map((game) => cell(game.name).length));
  const titles = ["Game".padEnd(nameWidth), "Verdict".padEnd(18), "Regions ", "Total s", "Solver ms", "SMT calls", "Z3 calls", "Cache hits", "Peak MB", ...others.map((name) => `${cell(name)} s`.padStart(12))];
  const line = (/** @type {string[]} */ cells) => `| ${cells.map((text, i) => (i < 3 ? text.padEnd(titles[i]?.length ?? 0) : text.padStart(titles[i]?.length ?? 0))).join(" | ")} |`;
  return {
    head: `${line(titles)}\n${line(titles.map((title, i) => "-".repeat(title.length - 1) + (i < 3 ? "-" : ":")))}`,
    /**
     * @param {Game} game
     * @param {Result} ours
     * @param {Result[]} theirs
     */
    row: (game, ours, theirs) =>
      line([
        cell(game.name),
        (isWrong(game, ours) ? "WRONG " : "") + ours.verdict,
        ours.complete ? "complete" : "partial",
        ours.seconds.toFixed(3),
        ...[ours.milliseconds, ours.smtCalls, ours.z3Calls, ours.cacheHits, ours.megabytes].map((count) => count?.toFixed(0) ?? "-"),
        ...theirs.map((result) => (isSolved(result) ? (isWrong(game, result) ? "WRONG " : "") + result.seconds.toFixed(3) : result.verdict)),
      ]),
  };
}

/**
 * The times that an expected.tsv records for other solvers.
 * @param {Game[]} games
 * @returns {Series[]}
 */
export function recordedSeries(games) {
  return [...new Set(games.flatMap((game) => Object.keys(game.recorded)))].map((solver) => ({
    name: `${solver} (recorded)`,
    results: games.map((game) => {
      const time = game.recorded[solver];
      return time === undefined ? undefined : { verdict: time.startsWith(">") ? "unknown" : (game.expected ?? "realizable"), seconds: Number(time.replace(">", "")) };
    }),
  }));
}

/**
 * A line for each series. The first is the one that the others are compared with.
 * @param {Game[]} games
 * @param {Series[]} series
 */
export function summary(games, series) {
  return series.map(({ name, results }, index) => {
    const runs = results.flatMap((result, i) => (result ? [{ result, game: /** @type {Game} */ (games[i]), base: series[0]?.results[i]?.seconds ?? NaN }] : []));
    const solved = runs.filter(({ result }) => isSolved(result));
    const peak = Math.max(0, ...runs.map(({ result }) => result.megabytes ?? 0));
    const facts = [
      `${solved.length} of ${runs.length} solved`,
      `${solved.filter(({ result }) => result.seconds <= 1).length} within 1 s`,
      runs.some(({ result }) => result.complete !== undefined) && `${solved.filter(({ result }) => result.complete).length} with complete regions`,
      `${solved.filter(({ game, result }) => isWrong(game, result)).length} wrong of ${solved.filter(({ game }) => game.expected).length} checked`,
      `geometric mean ${geometricMean(runs.map(({ result }) => result.seconds)).toFixed(3)} s`,
      peak > 0 && `at most ${peak.toFixed(0)} MB`,
      index > 0 && `${geometricMean(runs.map(({ result, base }) => result.seconds / base)).toFixed(2)} times the time of ${series[0]?.name}`,
    ];
    return `- ${name}: ${facts.filter(Boolean).join(", ")}`;
  });
}

/**
 * Every measurement, for a spreadsheet.
 * @param {Game[]} games
 * @param {Series[]} series
 */
export function tabSeparated(games, series) {
  const columns = /** @type {const} */ (["verdict", "complete", "seconds", "milliseconds", "smtCalls", "z3Calls", "cacheHits", "megabytes"]);
  const text = (/** @type {unknown} */ value) => (typeof value === "number" ? String(Number(value.toFixed(3))) : String(value ?? ""));
  const rows = series.flatMap(({ name, results }) => results.flatMap((result, i) => (result ? [[name, cell(games[i]?.name ?? ""), ...columns.map((column) => text(result[column]))]] : [])));
  return [["solver", "game", ...columns], ...rows].map((row) => row.join("\t") + "\n").join("");
}

/** @param {number[]} values */
const geometricMean = (values) => Math.exp(values.reduce((sum, value) => sum + Math.log(value), 0) / values.length);

/** @param {string} text */
const cell = (text) => text.replace(/[\p{Cc}|]/gu, "?");
