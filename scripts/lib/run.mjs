import { spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import path from "node:path";
import { root } from "./paths.mjs";

/** A failure that the user can mend. It is printed without a stack trace. */
export class ScriptError extends Error {}

/**
 * Runs a program to its end, and throws if it fails. Its output is kept for the error, unless `show` is set.
 * @param {string} command
 * @param {string[]} args
 * @param {{ cwd?: string, env?: NodeJS.ProcessEnv, show?: boolean }} [options]
 * @returns {Promise<string>} the output that was not shown
 */
export function run(command, args, { cwd = root, env = process.env, show = false } = {}) {
  // Windows starts npm.cmd and code.cmd only through its shell.
  const shell = command.toLowerCase().endsWith(".cmd");
  const quote = (/** @type {string} */ word) => (shell ? `"${word}"` : word);
  const output = show ? "inherit" : "pipe";
  return new Promise((resolve, reject) => {
    const failToStart = (/** @type {Error} */ error) => reject(new ScriptError(`Could not start ${command}: ${error.message}`));
    let child;
    try {
      child = spawn(quote(command), args.map(quote), { cwd, env, shell, stdio: ["ignore", output, output] });
    } catch (error) {
      // Node reports most failures as an event, but throws others, such as a program for another processor.
      return failToStart(/** @type {Error} */ (error));
    }
    let text = "";
    for (const stream of [child.stdout, child.stderr]) {
      stream?.setEncoding("utf8").on("data", (chunk) => (text += chunk));
    }
    child.on("error", failToStart);
    child.on("close", (code, signal) => {
      if (code === 0) resolve(text);
      else reject(new ScriptError(`${text}\`${[path.basename(command), ...args].join(" ")}\` failed (${signal ?? `exit code ${code}`}).`));
    });
  });
}

/**
 * @param {string} name
 * @returns {string | undefined} the program's path, if it is on the PATH
 */
export function which(name) {
  const endings = process.platform === "win32" ? [".exe", ".cmd"] : [""];
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter(Boolean);
  return folders.flatMap((folder) => endings.map((ending) => path.join(folder, name + ending))).find(isProgram);
}

/** @param {string} file */
function isProgram(file) {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}

/**
 * Announces a long step on stderr, and shows that it is still running.
 * @template T
 * @param {string} title
 * @param {() => Promise<T>} work
 * @returns {Promise<T>}
 */
export async function step(title, work) {
  const started = performance.now();
  const seconds = () => Math.round((performance.now() - started) / 1000);
  const live = process.stderr.isTTY;
  process.stderr.write(`${title}...${live ? "" : "\n"}`);
  const report = () => process.stderr.write(live ? `\r${title}... ${seconds()} s` : `  still running after ${seconds()} s\n`);
  const timer = setInterval(report, live ? 1000 : 30_000);
  try {
    return await work();
  } finally {
    clearInterval(timer);
    process.stderr.write(live ? `\r${title}... ${seconds()} s\n` : `  ${seconds()} s\n`);
  }
}

/**
 * The boundary of a script, where a `ScriptError` becomes a message and exit code 1.
 * @param {() => Promise<unknown>} work
 */
export async function main(work) {
  try {
    await work();
  } catch (error) {
    const badUsage = error instanceof Error && "code" in error && String(error.code).startsWith("ERR_PARSE_ARGS");
    if (!(error instanceof ScriptError || badUsage)) throw error;
    console.error(error.message);
    process.exitCode = badUsage ? 2 : 1;
  }
}
