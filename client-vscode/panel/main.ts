import type { FromPanel, Graph, Range, ToPanel } from "../src/protocol";
import { winners } from "./captions";
import { button, html, setChildren } from "./dom";
import { GraphView } from "./graph-view";
import { PlayPane } from "./play-pane";

const mostLocationsDrawn = 1000;
const fewestLocationsToSearch = 12;

const host = acquireVsCodeApi();
const post = (message: FromPanel) => host.postMessage(message);

const reveal = (range: Range) => post({ kind: "reveal", range });
const picture = new GraphView(reveal);
const play = new PlayPane((request) => post({ kind: "play", request }), onMoved, reveal);
const verdict = html("strong", { class: "verdict", role: "status" });
const objective = html("code", { class: "stretch objective" });
const solve = button("Solve", () => post({ kind: "solve" }));
const stop = button("Stop", () => post({ kind: "stop" }), { hidden: "" });
const finder = html("select", { "aria-label": "Go to a location", hidden: "" });
const legend = html("footer", { class: "row legend" });
let shownUri: string | undefined;

finder.addEventListener("change", () => {
  picture.goTo(finder.value);
  finder.selectedIndex = 0;
});
const zoomControls = html(
  "div",
  { class: "row zoom" },
  finder,
  button("−", () => picture.zoomBy(1 / 1.4), { "aria-label": "Zoom out" }),
  button("+", () => picture.zoomBy(1.4), { "aria-label": "Zoom in" }),
  button("Fit", () => picture.fit()),
);
document.body.append(
  html("header", { class: "row" }, verdict, objective, solve, stop, button("Play", () => post({ kind: "play", request: { action: "start" } }))),
  html("main", {}, picture.element, picture.details.element, zoomControls),
  legend,
  play.element,
);

window.addEventListener("message", ({ data: message }: MessageEvent<ToPanel>) => {
  if (message.kind === "graph") showGraph(message.graph);
  else if (message.kind === "noGraph") reset(message.reason);
  else if (message.kind === "playPending") play.wait();
  else if (message.kind === "play") play.show(message.view);
  else play.refuse(message.reason);
});
post({ kind: "ready" });

function onMoved(location: string | undefined): void {
  picture.setCurrent(location);
  if (location === undefined) post({ kind: "playClosed" });
}

function reset(reason: string): void {
  shownUri = undefined;
  verdict.textContent = reason;
  objective.textContent = "";
  finder.hidden = stop.hidden = solve.hidden = true;
  legend.replaceChildren();
  picture.clear();
  play.close();
}

function showGraph(graph: Graph): void {
  const { status, nodes } = graph;
  if (status.uri !== shownUri) reset("");
  shownUri = status.uri;
  verdict.textContent = status.text;
  objective.textContent = graph.objective;
  solve.hidden = status.state === "solving";
  stop.hidden = !solve.hidden;
  if (status.outdated) play.warnOutdated();

  const drawable = nodes.length > 0 && nodes.length <= mostLocationsDrawn;
  finder.hidden = !drawable || nodes.length < fewestLocationsToSearch;
  if (drawable) {
    setChildren(finder, html("option", {}, "Go to..."), ...nodes.map(({ name }) => html("option", { value: name }, name)));
    picture.draw(graph);
    showLegend(graph);
  } else {
    picture.clear();
    legend.textContent = nodes.length === 0 ? "The game has no location yet." : `The panel draws at most ${mostLocationsDrawn} locations. Try stela graph.`;
  }
}

function showLegend({ nodes, subgames }: Graph): void {
  const keys = Object.entries(winners)
    .filter(([winner]) => nodes.some((node) => node.winner === winner))
    .map(([winner, { sign, meaning }]) => html("span", { class: `key ${winner}` }, `${sign} ${meaning}`));
  const chooser = html(
    "select",
    { "aria-label": "Cached sub-games to outline" },
    html("option", {}, `all ${subgames.length}`),
    ...subgames.map(({ description }) => html("option", {}, description)),
  );
  chooser.addEventListener("change", () => picture.isolateSubgame(chooser.selectedIndex > 0 ? chooser.selectedIndex - 1 : undefined));
  setChildren(legend, ...keys, subgames.length > 0 && html("span", { class: "key cached" }, "cached sub-game"), subgames.length > 1 && chooser);
}
