import { curveStepAfter, line } from "d3-shape";
import type { PlayValue, PlayView } from "../src/protocol";
import { html, svg } from "./dom";

const mostVariablesPlotted = 8;
const colours = ["blue", "green", "purple", "red", "cyan", "yellow"];

// The picture is stretched to its box, so both axes run from 0 to 1.
const unitSquare = { viewBox: "0 0 1 1", preserveAspectRatio: "none" };

/** Each variable over the rounds, in a strip with a scale of its own, as a clock and a level differ widely in size. */
export function plot(view: PlayView): HTMLElement {
  const states = [view.startValues ?? [], ...view.trace.map((step) => step.variables)];
  const strips = view.variables.slice(0, mostVariablesPlotted).map(({ name }, index) => {
    const values = states.flatMap((state) => state[index] ?? []);
    return strip(name, values, colours[index % colours.length] ?? "blue", view.loopStart);
  });
  const omitted = view.variables.length - strips.length;
  const caption = `Rounds 1 to ${view.trace.length}${omitted > 0 ? `, without ${omitted} more variables` : ""}`;
  return html("figure", { class: "plot" }, ...strips.flat(), html("figcaption", {}, caption));
}

function strip(name: string, values: PlayValue[], colour: string, loopStart: number | undefined): Element[] {
  const numberOf = (value: PlayValue | undefined) => value?.number ?? 0;
  const sorted = values.toSorted((a, b) => numberOf(a) - numberOf(b));
  const lowest = sorted[0];
  const highest = sorted.at(-1);
  const span = numberOf(highest) - numberOf(lowest);
  const xOf = (rounds: number) => rounds / Math.max(values.length - 1, 1);
  const yOf = (value: PlayValue) => (span > 0 ? (numberOf(highest) - numberOf(value)) / span : 0.5);
  const curve = line<PlayValue>((_, rounds) => xOf(rounds), yOf);
  if (lowest?.type === "bool" || lowest?.type === "enum") curve.curve(curveStepAfter);

  const loopLeft = loopStart === undefined ? undefined : xOf(loopStart - 1);
  const picture = svg(
    "svg",
    { ...unitSquare, class: colour, role: "img", "aria-label": `${name} over the rounds` },
    loopLeft !== undefined && svg("rect", { class: "loop", x: loopLeft, y: 0, width: 1 - loopLeft, height: 1 }),
    svg("path", { d: curve(values) ?? "" }),
  );
  const scale = html("span", { class: "scale" }, html("span", {}, highest?.display), span > 0 && html("span", {}, lowest?.display));
  return [html("code", {}, name), scale, picture];
}
