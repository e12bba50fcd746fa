import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { inCache, root } from "./paths.mjs";

/**
 * Does the work unless its output exists and was made from inputs with the same contents.
 * @param {string} output
 * @param {string[]} inputs
 * @param {() => Promise<unknown>} work
 */
export async function whenChanged(output, inputs, work) {
  const stamp = stampOf(output);
  const hash = createHash("sha256");
  for (const file of inputs) {
    hash.update(`${path.relative(root, file)}\0`).update(readFileSync(file));
  }
  const fingerprint = hash.digest("hex");
  if (existsSync(output) && existsSync(stamp) && readFileSync(stamp, "utf8") === fingerprint) return;

  // Without a stamp, work that is interrupted is done again.
  rmSync(stamp, { force: true });
  await work();
  mkdirSync(path.dirname(stamp), { recursive: true });
  writeFileSync(stamp, fingerprint);
}

/**
 * A small file that changes whenever the output does, to stand for it among the inputs of a later step.
 * @param {string} output
 */
export function stampOf(output) {
  return inCache("stamps", encodeURIComponent(path.relative(root, output)));
}
