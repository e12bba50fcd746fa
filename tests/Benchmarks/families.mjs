// Games of any size, as .rpg so that other solvers can read them too. All are realizable.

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

/** @type {Map<string, (size: number) => string[]>} */
export const families = new Map([
  ["chain", chain],
  ["counters", counters],
  ["lift", lift],
]);

export const defaultSizes = ["chain:7,70,700", "counters:2,4,6", "lift:50,5000000"];
