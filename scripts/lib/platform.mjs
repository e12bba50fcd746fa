// What differs on Windows and macOS. Each function takes the platform as an argument, so that Linux can test it.
import { ScriptError } from "./run.mjs";

/**
 * npm's `bin` names one file for all platforms, and makes no command if that file is missing. On Windows, where the
 * executable is stela.exe, this script stands in as dist/stela.
 */
export const windowsLauncher = `#!/usr/bin/env node
const { spawnSync } = process.getBuiltinModule("node:child_process");
const { realpathSync } = process.getBuiltinModule("node:fs");
// Ctrl+C reaches Stela too, which then prints what it has proved.
process.on("SIGINT", () => {});
const run = spawnSync(realpathSync(process.argv[1]) + ".exe", process.argv.slice(2), { stdio: "inherit" });
if (run.error) console.error("stela: " + run.error.message);
process.exitCode = run.status ?? 4;
`;

/**
 * Z3's .NET binding is for x64 only, and a Mac with an Arm processor runs x64 programs only with Rosetta.
 * @param {{ platform: string, arch: string }} host
 * @param {(command: string, args: string[]) => Promise<unknown>} run
 */
export async function requireRosetta({ platform, arch }, run) {
  if (platform !== "darwin" || arch !== "arm64") return;
  try {
    await run("/usr/bin/arch", ["-x86_64", "/usr/bin/true"]);
  } catch {
    throw new ScriptError(
      "Stela is an x64 program, as Z3's .NET binding is, so this Mac needs Rosetta. Install it and try again:\n\n" +
        "  softwareupdate --install-rosetta\n",
    );
  }
}

/**
 * The xunit and editor tests use signals, /proc and code-server. The linters run anywhere.
 * @param {string} platform
 * @param {string[]} parts the parts of `npm test` that were asked for
 */
export function requireTestPlatform(platform, parts) {
  if (platform === "linux" || parts.every((part) => part === "lint")) return;
  const place = platform === "win32" ? "in WSL 2 (wsl --install -d Debian)" : "in an x64 Linux container";
  throw new ScriptError(`The tests need Linux. Run them ${place}. \`npm test -- lint\` works here.`);
}
