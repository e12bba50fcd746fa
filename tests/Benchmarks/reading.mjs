// Times `stela check` on files of a usual size, on files ten times as large, and on files past each limit.
// Usage: node tests/Benchmarks/reading.mjs [PROGRAM]
import { mkdirSync, writeFileSync } from "node:fs";
import path from "node:path";
import { executable, inCache } from "../../scripts/lib/paths.mjs";
import { main } from "../../scripts/lib/run.mjs";
import { timed } from "./measure.mjs";

const limitSeconds = 60;

/** @type {(count: number, line: (index: number) => string) => string} */
const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join("");

/** @type {(rules: string, more?: string) => string} */
const stela = (rules, more = "") => `var x: int\nstart l0\nwin always l0\nlocation l0 {\n${rules}\n}\n${more}`;

/** @type {(transition: string) => string} */
const rpg = (transition) => `type Safety\noutput x Int\nloc l0 1\ninit l0\ntrans l0\n${transition}\n`;

/** @type {(keyword: string, first: string, operator: string) => string} */
const doubling = (keyword, first, operator) => `${keyword} d0 = ${first}\n${lines(100, (k) => `${keyword} d${k + 1} = d${k} ${operator} d${k}`)}`;

/** @type {(count: number) => string} */
const ring = (count) => stela("-> l1", lines(count, (k) => `location l${k + 1} { when x > ${k} -> l${k + 1} { x := x - 1 } when x <= ${k} -> l${(k + 2) % (count + 1)} }`));

/** @type {[string, number, (size: number) => string][]} */
const growing = [
  ["locations.stela", 70, ring],
  ["rules.stela", 100, (count) => stela(`${lines(count, (k) => `when x == ${k} -> l0 { x := ${k + 1} }`)}otherwise -> l0`)],
  ["else-ifs.rpg", 50, (count) => rpg(`${lines(count, (k) => `if (= x ${k}) then l0 else`)}l0`)],
  ["choices.rpg", 60_000, (count) => rpg(`sys (${lines(count, (k) => `((x (+ x ${k % 100}))) l0`)})`)],
];

/** @type {[string, () => string][]} */
const pastLimits = [
  ["size.stela", () => " ".repeat(40e6)],
  ["tokens.rpg", () => rpg("(".repeat(30e6))],
  ["nesting.stela", () => stela(`when ${"if x > 0 then ".repeat(1e5)}`)],
  ["nesting.rpg", () => rpg(`if ${"(".repeat(7e6)}`)],
  ["digits.stela", () => stela(`-> l0 { x := ${"7".repeat(30e6)} }`)],
  ["squares.stela", () => stela("-> l0 { x := d100 }", doubling("const", "10", "*"))],
  ["sum.stela", () => stela(`-> l0 { x := x${" + x".repeat(1e6)} }`)],
  ["defs.stela", () => stela("-> l0 { x := d100 }", doubling("def", "x", "+"))],
  ["moves.stela", () => stela("-> d100", doubling("moves", "l0", "|"))],
  ["lets.rpg", () => rpg(`if ${"(let ((x (+ x x))) ".repeat(100)}(> x 0)${")".repeat(100)} then l0 else l0`)],
];

/** @type {(name: string, text: string) => Promise<void>} */
async function measure(name, text) {
  const file = path.join(inCache("reading"), name);
  writeFileSync(file, text);
  const { out, seconds, megabytes } = await timed([process.argv[2] ?? executable, "check", "--json", file], limitSeconds);
  /** @type {{ code: string }[]} */
  const diagnostics = out.endsWith("}\n") ? JSON.parse(out).diagnostics : [{ code: "no answer" }];
  console.log(`| ${name} | ${seconds.toFixed(2)} | ${megabytes?.toFixed(0) ?? ""} | ${[...new Set(diagnostics.map(({ code }) => code))].join(", ")} |`);
}

await main(async () => {
  mkdirSync(inCache("reading"), { recursive: true });
  console.log("| File | Seconds | MB | Diagnostics |\n|---|--:|--:|---|");
  for (const [name, usual, game] of growing) {
    for (const size of [usual, 10 * usual]) await measure(`${size}-${name}`, game(size));
  }
  for (const [name, game] of pastLimits) await measure(`past-${name}`, game());
});
