import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { hasApt, installPackages, isRoot, unpackPackages } from "./debian.mjs";
import { inCache } from "./paths.mjs";
import { ScriptError, which } from "./run.mjs";

/**
 * @typedef {object} Tool
 * @property {() => string | undefined} find
 * @property {string[]} packages its Debian packages
 * @property {string} [unpacked] the program's place in those packages, if it runs without being installed
 */

const unpackedRoot = inCache("tools");
const launchers = path.join(unpackedRoot, "launchers");

export function findChromium() {
  const onMac = "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome";
  return process.env.CHROMIUM || ["chromium", "chromium-browser", "google-chrome"].map(which).find(Boolean) || [onMac].find(existsSync);
}

/** @type {Tool} */
export const chromium = { find: findChromium, packages: ["chromium", "fonts-dejavu-core"], unpacked: "usr/lib/chromium/chromium" };

/** @type {Tool} */
export const neovim = { find: () => which("nvim"), packages: ["neovim"], unpacked: "usr/bin/nvim" };

/** @type {Tool} */
export const cCompiler = { find: () => which("cc"), packages: ["gcc", "libc6-dev"] };

/**
 * Puts the tools on this process's PATH. Root installs those that are missing; other users get copies in .cache/.
 * @param {Tool[]} tools
 */
export async function ensureTools(tools) {
  process.env.PATH = `${process.env.PATH}${path.delimiter}${launchers}`;
  const missing = tools.filter((tool) => !tool.find());
  const packages = missing.flatMap((tool) => tool.packages);
  if (missing.length === 0) return;
  if (!hasApt()) {
    throw new ScriptError(`The tests need these on the PATH: ${missing.map((tool) => tool.packages[0]).join(", ")}. Install them and try again.`);
  }
  if (isRoot()) return installPackages(packages);

  const programs = missing.flatMap((tool) => tool.unpacked ?? []);
  if (programs.length < missing.length) {
    throw new ScriptError(`The tests need packages that only root can install. Run:\n\n  sudo apt-get install ${packages.join(" ")}\n`);
  }
  await unpackPackages(packages, unpackedRoot);
  programs.forEach(writeLauncher);
}

/**
 * Writes a script that points an unpacked program at its libraries and data.
 * @param {string} program
 */
function writeLauncher(program) {
  mkdirSync(launchers, { recursive: true });
  const fonts = '<dir prefix="relative">usr/share/fonts</dir><dir>/usr/share/fonts</dir><cachedir prefix="xdg">fontconfig</cachedir>';
  writeFileSync(path.join(unpackedRoot, "fonts.conf"), `<fontconfig>${fonts}</fontconfig>\n`);
  const script = `#!/bin/sh
root=$(dirname "$0")/..
libraries=$root/usr/lib/x86_64-linux-gnu
export LD_LIBRARY_PATH="$libraries:$libraries/pulseaudio:$root/lib/x86_64-linux-gnu:$root/usr/lib"
export FONTCONFIG_FILE="$root/fonts.conf" VIMRUNTIME="$root/usr/share/nvim/runtime"
exec "$root/${program}" "$@"
`;
  writeFileSync(path.join(launchers, path.basename(program)), script, { mode: 0o755 });
}
