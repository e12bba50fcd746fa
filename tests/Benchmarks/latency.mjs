// npm run bench -- --editor: how long the language server takes from an edit, a click or a request to its answer.
import { readFileSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { Document, Server } from "./lsp.mjs";

const steps = {
  diagnostics: "An edit to all diagnostics",
  hover: "Hover",
  completion: "Completion",
  busyHover: "Hover while a solve runs",
  busyCompletion: "Completion while a solve runs",
  solve: "A click on Solve to exact hints",
  live: "A changed constant to new exact hints",
  stop: "A click on Stop to the end of the run",
  largeOpen: "Opening a large file to syntax diagnostics",
  largeEdit: "An edit in a large file to syntax diagnostics",
};

/** @typedef {(step: keyof typeof steps, work: () => Promise<unknown>) => Promise<void>} Timer */

const largeLength = 1_000_000;
const editsPerGame = 5;
const placesPerGame = 8;

// Between two things that a user does, the server finishes what it does in the background.
const thinkingTime = 300;

const endless = `var n: int start step win eventually one location one { -> one }
  location step where n >= 1 { when n == 1 -> one when n > 1 && n mod 2 == 0 -> step { n := n div 2 } otherwise -> step { n := 3 * n + 1 } }`;

/**
 * @param {string} program
 * @param {string[]} files
 * @param {number} timeout in seconds, for each solve
 * @returns {Promise<string>} a table in Markdown
 */
export async function latencyTable(program, files, timeout) {
  /** @type {{ step: string, game: string, milliseconds: number }[]} */
  const samples = [];
  const server = new Server(program);
  try {
    await server.request("initialize", { processId: process.pid, capabilities: { textDocument: { hover: { contentFormat: ["markdown"] } } } });
    server.notify("initialized", {});

    // The first game goes twice: once to warm the server.
    for (const [turn, file] of [...files.slice(0, 1), ...files].entries()) {
      /** @type {Timer} */
      const time = async (step, work) => {
        const start = performance.now();
        await work();
        if (turn > 0) samples.push({ step, game: path.basename(file), milliseconds: performance.now() - start });
      };
      const text = readFileSync(file, "utf8");
      configure(server, "never", timeout);
      await (text.length >= largeLength ? editLarge : useGame)(server, pathToFileURL(file).href, text, time, timeout);
    }
  } finally {
    server.close();
  }

  const rows = Object.entries(steps).flatMap(([step, name]) => {
    const sorted = samples.filter((sample) => sample.step === step).sort((a, b) => a.milliseconds - b.milliseconds);
    const at = (/** @type {number} */ share) => sorted[Math.ceil(share * sorted.length) - 1]?.milliseconds.toFixed(0);
    return sorted.length === 0 ? [] : [`| ${name} | ${sorted.length} | ${at(0.5)} | ${at(0.95)} | ${at(1)} (${sorted.at(-1)?.game}) |`];
  });
  return ["| From, to | Samples | Median, ms | 95th percentile, ms | Slowest, ms |", "|---|--:|--:|--:|---|", ...rows].join("\n");
}

/**
 * @param {Server} server
 * @param {string} uri
 * @param {string} text
 * @param {Timer} time
 * @param {number} timeout
 */
async function useGame(server, uri, text, time, timeout) {
  const game = new Document(server, uri, text);
  const isSound = (await checked(game)).state !== "invalid";
  await pause(thinkingTime);
  await ask(game, "hover", "completion", time);
  if (isSound) {
    await time("solve", () => Promise.all([exactHints(game), game.run("stela.solve")]));
  }

  configure(server, "afterFirstSolve", timeout);
  for (let edit = 0; edit < editsPerGame && bounds(game.text).length > 0; edit++) {
    await pause(thinkingTime);
    const restore = raiseBound(game, edit);
    const diagnostics = checked(game);
    await Promise.all([time("diagnostics", () => diagnostics), isSound && time("live", () => exactHints(game))]);

    // In .stela, a changed bound can make guards overlap.
    if (isSound && (await diagnostics).state === "invalid") {
      restore();
      await exactHints(game);
    }
  }

  const hard = new Document(server, "untitled:endless", endless);
  await hard.run("stela.solve");
  await pause(thinkingTime);
  await ask(game, "busyHover", "busyCompletion", time);
  await time("stop", () => Promise.all([hard.next("stela/status", (status) => status.state === "stopped"), hard.run("stela.cancel")]));
  hard.close();
  game.close();
}

/**
 * @param {Server} server
 * @param {string} uri
 * @param {string} text
 * @param {Timer} time
 */
async function editLarge(server, uri, text, time) {
  const opening = time("largeOpen", () => server.next(({ method, params }) => method === "textDocument/publishDiagnostics" && params?.uri === uri && params.version === 1));
  const game = new Document(server, uri, text);
  await opening;
  for (let edit = 0; edit < editsPerGame; edit++) {
    await pause(thinkingTime);
    raiseBound(game, edit);
    await time("largeEdit", () => game.next("textDocument/publishDiagnostics"));
  }

  game.close();
}

/**
 * Hovers and completes at names all over the file: in declarations, guards and choices.
 * @param {Document} game
 * @param {keyof typeof steps} hover
 * @param {keyof typeof steps} completion
 * @param {Timer} time
 */
async function ask(game, hover, completion, time) {
  const names = [...withoutComments(game.text).matchAll(/\b(?!(?:loc|location|trans|sys|then|input|output|var)\b)[a-z]\w*/g)];
  for (let place = 0; place < placesPerGame; place++) {
    const position = game.position(spread(names, place, placesPerGame).index);
    await time(hover, () => game.request("textDocument/hover", { position }));
    await time(completion, () => game.request("textDocument/completion", { position }));
  }
}

/**
 * Adds one to a number in a comparison or a constant.
 * @param {Document} game
 * @param {number} turn
 * @returns {() => void} what takes it back
 */
function raiseBound(game, turn) {
  const { index, 0: digits } = spread(bounds(game.text), turn, editsPerGame);
  const raised = String(BigInt(digits) + 1n);
  game.edit(index, index + digits.length, raised);
  return () => game.edit(index, index + raised.length, digits);
}

/** @param {string} text */
function bounds(text) {
  return [...withoutComments(text).matchAll(/(?<=\([<>=]=? +[^\s()]+ +|const \w+ = |[^(:][<>=]=? )\d+/g)];
}

/** @param {string} text */
function withoutComments(text) {
  return text.replace(/(\/\/|;).*/g, (comment) => " ".repeat(comment.length));
}

/**
 * @template T
 * @param {T[]} items
 * @param {number} turn
 * @param {number} turns
 */
function spread(items, turn, turns) {
  const item = items[Math.floor(((turn + 0.5) / turns) * items.length)];
  if (item === undefined) throw new Error("A game to time needs names, and a large one also a comparison with a number.");
  return item;
}

/** @param {Document} game */
function checked(game) {
  return game.next("stela/status", (status) => !status.checking);
}

/**
 * A run that ends without exact hints counts with the time that it took.
 * @param {Document} game
 */
async function exactHints(game) {
  await game.next("stela/status", (status) => (status.complete && !status.outdated) || (!status.checking && !["unsolved", "solving"].includes(status.state)));
  await game.request("textDocument/inlayHint", { range: { start: game.position(0), end: game.position(game.text.length) } });
}

/**
 * The typing pause is not counted, so it is zero.
 * @param {Server} server
 * @param {string} automatic
 * @param {number} timeout
 */
function configure(server, automatic, timeout) {
  server.notify("workspace/didChangeConfiguration", { settings: { stela: { solve: { automatic, timeout, delay: 0 } } } });
}
