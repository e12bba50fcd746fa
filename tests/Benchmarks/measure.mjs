import { spawn, spawnSync } from "node:child_process";
import { ScriptError } from "../../scripts/lib/run.mjs";

/**
 * @typedef {object} Result
 * @property {string} verdict realizable, unrealizable, unknown, invalid or failed
 * @property {number} seconds of the whole process
 * @property {number} [megabytes] its peak resident memory
 * @property {boolean} [complete]
 * @property {number} [milliseconds] inside the solver
 * @property {number} [smtCalls]
 * @property {number} [z3Calls]
 * @property {number} [cacheHits]
 * @property {string} [complaint] what a failed run wrote to stderr
 *
 * @typedef {object} Solver
 * @property {string} name
 * @property {(file: string) => Promise<Result>} solve
 */

// Node cannot ask for the peak memory of a child, and GNU time can.
export const measuresMemory = spawnSync("time", ["-f", "%M", "true"]).status === 0;

// Stela stops itself at the limit. This is for the case that it does not.
const graceSeconds = 5;

/**
 * @param {string} name
 * @param {string} executable
 * @param {string[]} options of `stela solve`
 * @param {number} limit in seconds
 * @returns {Solver}
 */
export function stela(name, executable, options, limit) {
  return {
    name,
    async solve(file) {
      const { out, error, code, seconds, megabytes } = await timed([executable, "solve", "--json", "--timeout", String(limit), ...options, "--", file], limit + graceSeconds);
      if (code === 2 && out === "") throw new ScriptError(error.trim());
      if (!out.endsWith("}\n")) return { verdict: "failed", seconds, megabytes, complaint: error.trim() };
      const { verdict, complete, statistics } = JSON.parse(out);
      return { ...statistics, verdict, complete, seconds, megabytes };
    },
  };
}

/**
 * Times `stela verify` on the certificate of a verdict. The result has that verdict only if the certificate proves it.
 * @param {string} executable
 * @param {string} certificate where it is written
 * @param {number} limit in seconds
 * @returns {Solver}
 */
export function verifier(executable, certificate, limit) {
  const run = (/** @type {string[]} */ ...args) => timed([executable, ...args], limit + graceSeconds);
  return {
    name: "verify",
    async solve(file) {
      const options = ["--verdict-only", "--timeout", String(limit), "--certificate", certificate];
      const solved = await run("solve", ...options, "--", file);
      const verdict = /^(?:un)?realizable/i.exec(solved.out)?.[0].toLowerCase();
      if (!verdict) return { verdict: "unknown", seconds: solved.seconds };
      const { out, error, code, seconds, megabytes } = await run("verify", "--expect", verdict, "--", file, certificate);
      const failure = out.startsWith("Invalid") ? "failed" : "unknown";
      return { verdict: code === 0 ? verdict : failure, seconds, megabytes, complaint: (out + error).trim() };
    },
  };
}

/**
 * Times `stela why`, which solves the game first.
 * @param {string} executable
 * @param {number} limit in seconds
 * @returns {Solver}
 */
export function why(executable, limit) {
  return {
    name: "why",
    async solve(file) {
      const command = [executable, "why", "--json", "--timeout", String(limit), "--", file];
      const { out, error, seconds, megabytes } = await timed(command, limit + graceSeconds);
      const verdict = out.endsWith("}\n") ? JSON.parse(out).verdict : "failed";
      return { verdict, seconds, megabytes, complaint: error.trim() };
    },
  };
}

/**
 * @param {string} command for the shell, with {} where the file goes
 * @param {number} limit in seconds
 * @returns {Solver}
 */
export function peer(command, limit) {
  if (!command.includes("{}")) throw new ScriptError('--peer needs {} where the file goes, as in --peer "solver {}".');
  // The file is an argument of the shell and never part of its script, so any name is safe.
  const script = command.replaceAll(/"\{\}"|'\{\}'|\{\}/g, () => '"$1"');
  return {
    name: "peer",
    async solve(file) {
      const { out, error, code, seconds, megabytes } = await timed(["sh", "-c", script, "sh", file], limit);
      if (code === 126 || code === 127) throw new ScriptError(`The peer could not be started: ${error.trim()}`);
      const verdict = /\b(?:un)?realizable\b/i.exec(out)?.[0].toLowerCase() ?? (code === 0 || seconds >= limit ? "unknown" : "failed");
      return { verdict, seconds, megabytes, complaint: error.trim() };
    },
  };
}

/**
 * The run with the median time. One that ends without a verdict is not repeated.
 * @param {Solver} solver
 * @param {string} file
 * @param {number} runs
 * @returns {Promise<Result>}
 */
export async function median(solver, file, runs) {
  const results = [];
  while (results.length < runs) {
    const result = await solver.solve(file);
    if (!isSolved(result)) return result;
    results.push(result);
  }
  return /** @type {Result} */ (results.sort((a, b) => a.seconds - b.seconds)[runs >> 1]);
}

/** @param {Result} result */
export const isSolved = (result) => result.verdict.endsWith("realizable");

/**
 * Runs a command in a process group of its own, so that the limit and Ctrl+C end whatever it started.
 * @param {string[]} command
 * @param {number} limit in seconds
 * @returns {Promise<{ out: string, error: string, code: number | null, seconds: number, megabytes?: number }>}
 */
export function timed(command, limit) {
  const [program = "", ...args] = measuresMemory ? ["time", "--quiet", "-f", "\npeak %M", ...command] : command;
  const grouped = process.platform !== "win32";
  const started = performance.now();
  const child = spawn(program, args, { detached: grouped, stdio: ["ignore", "pipe", "pipe"] });
  const kill = () => {
    try {
      if (child.pid) process.kill(grouped ? -child.pid : child.pid, "SIGKILL");
    } catch (error) {
      if (/** @type {NodeJS.ErrnoException} */ (error).code !== "ESRCH") throw error;
    }
  };
  const interrupt = () => {
    kill();
    process.exit(130);
  };
  const timer = setTimeout(kill, limit * 1000);
  process.once("SIGINT", interrupt).once("SIGTERM", interrupt);
  let out = "";
  let error = "";
  child.stdout.setEncoding("utf8").on("data", (chunk) => (out += chunk));
  child.stderr.setEncoding("utf8").on("data", (chunk) => (error += chunk));
  return new Promise((resolve, reject) => {
    child.on("error", (failure) => reject(new ScriptError(`Could not start ${program}: ${failure.message}`)));
    child.on("close", (code) => {
      const seconds = (performance.now() - started) / 1000;
      clearTimeout(timer);
      process.off("SIGINT", interrupt).off("SIGTERM", interrupt);
      const peak = /\npeak (\d+)\n$/.exec(error);
      resolve({ out, error: error.slice(0, peak?.index), code, seconds, megabytes: peak ? Number(peak[1]) / 1024 : undefined });
    });
  });
}
