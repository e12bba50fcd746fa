import type { PlayStep, PlayValue, PlayView, Range } from "../src/protocol";
import { html } from "./dom";
import { valueText } from "./play-values";

const mostRowsShown = 200;

/** A line for each round and a column for each value. The newest round comes first, next to the controls. */
export function traceTable(view: PlayView, reveal: (range: Range) => void): HTMLElement {
  const first = view.trace[0];
  const groups: [string, PlayValue[]][] = [
    ["Inputs", first?.inputs ?? []],
    ["Controls", first?.controls ?? []],
    ["Afterwards", first?.variables ?? []],
  ];
  const shown = groups.filter(([, values]) => values.length > 0);
  const groupTitles = shown.map(([title, values]) => html("th", { colspan: values.length, class: "group" }, title));
  const names = shown.flatMap(([, values]) => values.map(({ name }) => html("th", { class: "value" }, name)));
  const head = html(
    "thead",
    {},
    html("tr", {}, html("th"), ...groupTitles, html("th", { colspan: 2 })),
    html("tr", {}, html("th", {}, "Round"), ...names, html("th", {}, "Move"), html("th", {}, "Why")),
  );

  const rows = view.trace.slice(-mostRowsShown).map((step) => rowOf(step, view.loopStart, reveal));
  const caption = view.trace.length > mostRowsShown && html("caption", {}, `The last ${mostRowsShown} rounds`);
  return html("table", { class: "trace" }, caption, head, html("tbody", {}, ...rows.reverse()));
}

function rowOf(step: PlayStep, loopStart: number | undefined, reveal: (range: Range) => void): HTMLElement {
  const inLoop = loopStart !== undefined && step.round >= loopStart;
  const values = [...step.inputs, ...(step.controls ?? []), ...step.variables];
  const move = `${step.from} → ${step.choice}`;
  const why = [step.reason, ...(step.owed ?? [])].filter(Boolean).join(" · ");
  const row = html(
    "tr",
    inLoop ? { class: "loop" } : {},
    html("td", {}, `${step.round}${inLoop ? " ↻" : ""}`),
    ...values.map((value) => html("td", { class: "value" }, valueText(value))),
    html("td", { class: "prose", title: move }, html("code", {}, move)),
    html("td", { class: "prose reason", title: why }, why),
  );
  row.addEventListener("click", () => step.range && reveal(step.range));
  return row;
}
