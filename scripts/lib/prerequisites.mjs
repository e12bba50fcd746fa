import path from "node:path";
import { whenChanged } from "./incremental.mjs";
import { root } from "./paths.mjs";
import { ScriptError, run, step, which } from "./run.mjs";

const dotnetMajor = 10;

export async function requireDotnet() {
  const sdks = which("dotnet") ? await run("dotnet", ["--list-sdks"]) : "";
  if (!sdks.split("\n").some((line) => Number.parseInt(line) >= dotnetMajor)) {
    throw new ScriptError(
      `Stela needs the .NET SDK ${dotnetMajor} or later, and none is on the PATH. Install it from https://dotnet.microsoft.com/download and try again.`,
    );
  }
}

/**
 * Runs an npm install command. No package that we use needs its install script, and some would download or compile.
 * @param {string} folder
 * @param {string[]} args
 */
export function npmInstall(folder, args) {
  // `npm install --global` and `npm test --omit=dev` hand their flags down through the environment.
  const flags = ["--ignore-scripts", "--no-audit", "--no-fund", "--global=false", "--prefix", folder];
  return run(which("npm") ?? "npm", [...args, ...flags], { cwd: folder });
}

/**
 * Installs the locked packages of a folder, if they are missing or the lock has changed.
 * @param {string} folder
 */
export function ensureNodePackages(folder) {
  return whenChanged(path.join(folder, "node_modules"), [path.join(folder, "package-lock.json")], () =>
    step(`Installing npm packages in ${path.relative(root, folder) || "the checkout"}`, () => npmInstall(folder, ["ci", "--include=dev"])),
  );
}
