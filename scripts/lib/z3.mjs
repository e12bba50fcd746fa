import { copyFileSync, existsSync, mkdirSync, renameSync, rmSync } from "node:fs";
import path from "node:path";
import { hasApt, unpackPackages } from "./debian.mjs";
import { inCache } from "./paths.mjs";
import { ScriptError, run } from "./run.mjs";

/** Directory.Build.targets copies this file beside every executable. Microsoft.Z3 brings the libraries for Windows and macOS. */
export const linuxZ3 = inCache("z3", "libz3.so.4");

/** On Linux, fills `linuxZ3` from STELA_Z3, or else from the system, or else from the distribution's package. */
export async function ensureZ3() {
  const chosen = process.env.STELA_Z3;
  if (process.platform !== "linux" || existsSync(linuxZ3)) return;
  if (chosen && !existsSync(chosen)) throw new ScriptError(`STELA_Z3 names '${chosen}', which does not exist.`);

  const unpacked = inCache("z3-package");
  const library = chosen || (await installedZ3()) || (await downloadZ3(unpacked));
  mkdirSync(path.dirname(linuxZ3), { recursive: true });
  copyFileSync(library, `${linuxZ3}.partial`);
  renameSync(`${linuxZ3}.partial`, linuxZ3);
  rmSync(unpacked, { recursive: true, force: true });
}

async function installedZ3() {
  const libraries = existsSync("/sbin/ldconfig") ? await run("/sbin/ldconfig", ["-p"]) : "";
  return [...libraries.matchAll(/^\s*libz3\.so\S* .*x86-64.* => (.+)$/gm)].map((match) => match[1] ?? "").find(existsSync);
}

/** @param {string} folder */
async function downloadZ3(folder) {
  if (!hasApt()) {
    throw new ScriptError("The Z3 library was not found. Install Z3 4.8.12 or later (Fedora: sudo dnf install z3-libs), or set STELA_Z3 to the path of libz3.so.");
  }
  await unpackPackages(["libz3-4"], folder);
  return path.join(folder, "usr/lib/x86_64-linux-gnu/libz3.so.4");
}
