import { readFileSync, readdirSync } from "node:fs";
import path from "node:path";

export const root = path.resolve(import.meta.dirname, "../..");

/** @param {string[]} parts */
export const inRoot = (...parts) => path.join(root, ...parts);

/** @param {string[]} parts */
export const inCache = (...parts) => inRoot(".cache", ...parts);

/** What `npm run build` leaves. */
export const executable = inRoot("dist", process.platform === "win32" ? "stela.exe" : "stela");

/** @type {string} */
export const version = JSON.parse(readFileSync(inRoot("package.json"), "utf8")).version;

const buildProducts = new Set(["bin", "obj", "out", "node_modules"]);

/**
 * The files below a folder in name order, without build products.
 * @param {string} folder
 * @returns {string[]}
 */
export function sourcesIn(folder) {
  return readdirSync(folder, { withFileTypes: true })
    .filter((entry) => !buildProducts.has(entry.name))
    .flatMap((entry) => (entry.isDirectory() ? sourcesIn(path.join(folder, entry.name)) : [path.join(folder, entry.name)]))
    .sort();
}
