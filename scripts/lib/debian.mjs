import { mkdirSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { inCache } from "./paths.mjs";
import { run, step, which } from "./run.mjs";

export const hasApt = () => which("apt-get") !== undefined && which("dpkg") !== undefined;

export const isRoot = () => process.getuid?.() === 0;

/**
 * Installs packages for the whole machine. Needs root.
 * @param {string[]} packages
 */
export function installPackages(packages) {
  return step(`Installing ${packages.join(", ")} with apt-get`, async () => {
    const env = { ...process.env, DEBIAN_FRONTEND: "noninteractive" };
    await run("apt-get", ["update"], { env });
    await run("apt-get", ["install", "--yes", "--no-install-recommends", ...packages], { env });
  });
}

/**
 * Unpacks packages, and those of their dependencies that the machine lacks, into a folder. Needs no root.
 * @param {string[]} packages
 * @param {string} folder
 */
export function unpackPackages(packages, folder) {
  return step(`Downloading ${packages.join(", ")} with apt-get`, async () => {
    const [lists, archives] = [inCache("apt", "lists"), inCache("apt", "archives")];
    rmSync(archives, { recursive: true, force: true });
    for (const each of [path.join(lists, "partial"), path.join(archives, "partial"), folder]) {
      mkdirSync(each, { recursive: true });
    }
    const settings = [`Dir::State::Lists=${lists}`, `Dir::Cache=${inCache("apt")}`, `Dir::Cache::Archives=${archives}`, "Debug::NoLocking=true"];
    const options = settings.flatMap((setting) => ["-o", setting]);
    await run("apt-get", [...options, "update"]);
    await run("apt-get", [...options, "install", "--download-only", "--reinstall", "--yes", "--no-install-recommends", ...packages]);
    for (const archive of readdirSync(archives).filter((name) => name.endsWith(".deb"))) {
      await run("dpkg", ["--extract", path.join(archives, archive), folder]);
    }
    rmSync(archives, { recursive: true });
  });
}
