// Realizable games of any size. Those without formulas are .rpg, so that other solvers can read them too.

/** @param {number} count */
const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

/**
 * A part passes n stations, again and again. Each must work off an error of any size; giving up once spoils the run.
 * @param {number} n
 */
function chain(n) {
  const next = (/** @type {number} */ k) => (k < n ? `station${k + 1}` : "ship");
  return [
    "type Buechi",
    "input deviation Int",
    "output error Int",
    "output spoilt Int",
    "loc open 0",
    "loc ship 1",
    "loc closed 0",
    ...upTo(n).map((k) => `loc station${k} 0`),
    "init open",
    "trans open sys (((spoilt 0)) ship)",
    "trans ship if (> spoilt 0) then closed else sys (((error deviation)) station1)",
    "trans closed closed",
    ...upTo(n).map(
      (k) =>
        `trans station${k} if (= error 0) then sys (((error deviation)) ${next(k)})` +
        ` else sys (((error (- error 1))) station${k} ((error (+ error 1))) station${k} ((spoilt 1)) ship)`,
    ),
  ];
}

/**
 * The system empties n queues, one item a round, and then the environment fills them all again.
 * @param {number} n
 */
function counters(n) {
  const queues = upTo(n).map((k) => `queue${k}`);
  return [
    "type Buechi",
    "input arrivals Int",
    ...queues.map((queue) => `output ${queue} Int`),
    "loc serve 0",
    "loc idle 1",
    "init serve",
    `trans serve if (and ${queues.map((queue) => `(<= ${queue} 0)`).join(" ")}) then idle`,
    `  else sys (${queues.map((queue) => `((${queue} (- ${queue} 1))) serve`).join(" ")})`,
    `trans idle sys ((${queues.map((queue) => `(${queue} arrivals)`).join(" ")}) serve)`,
  ];
}

/**
 * A lift answers calls from floors 1 to n and never leaves its shaft. Only one constant depends on n.
 * @param {number} n
 */
function lift(n) {
  const inShaft = (/** @type {string} */ name) => `(and (<= 1 ${name}) (<= ${name} ${n}))`;
  return [
    "type Buechi",
    "input call Int",
    "output floor Int",
    "output wanted Int",
    "loc reset 0",
    "loc wait 1",
    "loc ride 0",
    "loc crash 0",
    "init reset",
    "trans reset sys (((floor 1)) wait)",
    `trans wait if ${inShaft("call")} then sys (((wanted call)) ride) else wait`,
    `trans ride if (not ${inShaft("floor")}) then crash else if (= floor wanted) then wait`,
    "  else sys (((floor (+ floor 1))) ride ((floor (- floor 1))) ride)",
    "trans crash crash",
  ];
}

/**
 * Each of n requests is granted in the end, and nothing is granted unasked.
 * @param {number} n
 */
function arbiter(n) {
  return [
    `const n = ${n}`,
    "input request: bool[n]",
    "control grant: int in -1..n - 1",
    "var pending: bool[n]",
    "def waiting(i) = pending[i] || request[i]",
    "start run",
    "guarantee forall i in 0..n - 1: always (request[i] => eventually grant == i)",
    "guarantee forall i in 0..n - 1: always (grant == i => waiting(i))",
    "location run { -> run { for i in 0..n - 1: pending[i] := waiting(i) && grant != i } }",
  ];
}

/**
 * A robot on a line must visit n places again and again.
 * @param {number} n
 */
function goals(n) {
  return [
    "control step: int in -1..1",
    "var position: int",
    "start run",
    ...upTo(n).map((k) => `guarantee always eventually position == ${k}`),
    "location run { -> run { position := position + step } }",
  ];
}

/** @type {Map<string, { format: string, generate: (size: number) => string[] }>} */
export const families = new Map([
  ["chain", { format: "rpg", generate: chain }],
  ["counters", { format: "rpg", generate: counters }],
  ["lift", { format: "rpg", generate: lift }],
  ["arbiter", { format: "stela", generate: arbiter }],
  ["goals", { format: "stela", generate: goals }],
]);

export const defaultSizes = ["chain:7,70,700", "counters:2,4,6", "lift:50,5000000", "arbiter:4,8,16", "goals:10,100"];
