import { curveBasis, line } from "d3-shape";
import type { Graph, GraphNode, Subgame } from "../src/protocol";
import { lineHeight, nodeLines, sizeOf } from "./captions";
import { svg } from "./dom";
import type { Box, Layout, Point, Route, Shape } from "./layout";

const curve = line<Point>((point) => point.x, (point) => point.y).curve(curveBasis);

export function shapeOf(graph: Graph): Shape {
  const indexOf = new Map(graph.nodes.map((node, index) => [node.id, index]));
  return {
    start: Math.max(0, graph.nodes.findIndex((node) => node.start)),
    nodes: graph.nodes.map((node) => grown(sizeOf(nodeLines(node, graph)), 20, 10)),
    edges: graph.edges.map((edge) => ({ from: indexOf.get(edge.from) ?? 0, to: indexOf.get(edge.to) ?? 0 })),
  };
}

export function drawNode(node: GraphNode, box: Box, graph: Graph): SVGGElement {
  const description = [node.name, node.start && "start", node.mark, node.hint].filter(Boolean).join("\n");
  const entry = `M${box.x - box.width / 2 - 16},${box.y - box.height / 2 - 16} l15,15`;
  return svg(
    "g",
    { class: `node ${node.winner ?? "unsolved"}`, tabindex: 0, role: "link", "aria-label": description },
    node.start && svg("path", { class: "line", d: entry, "marker-end": "url(#arrow)" }),
    rectangle(box, 0, "body"),
    caption(nodeLines(node, graph), box),
  );
}

export function drawEdge(route: Route): SVGGElement {
  const d = curve(route.points) ?? "";
  return svg(
    "g",
    { class: route.direct ? "edge direct" : "edge" },
    svg("path", { class: "grip", d }),
    svg("path", { class: "line", d, "marker-end": "url(#arrow)" }),
  );
}

/**
 * Outlines the sub-game's nodes and the edges between them, and nothing else, as a convex hull would: the shapes are
 * painted once with a wide stroke, and then with a narrower one in the colour of the inside.
 */
export function drawSubgame(subgame: Subgame, graph: Graph, layout: Layout): SVGGElement {
  const members = new Set(subgame.nodes);
  const boxes = layout.nodes.filter((_, index) => members.has(graph.nodes[index]?.id ?? -1));
  const routes = layout.edges.filter((_, index) => {
    const edge = graph.edges[index];
    return edge && edge.from !== edge.to && members.has(edge.from) && members.has(edge.to);
  });
  const coat = (name: string) =>
    svg("g", { class: name }, ...boxes.map((box) => rectangle(box, 2, "")), ...routes.map((route) => svg("path", { d: curve(route.points) ?? "" })));
  return svg("g", { class: "subgame" }, svg("title", {}, subgame.description), coat("outline"), coat("inside"));
}

export function arrowHead(): SVGDefsElement {
  const size = { viewBox: "0 0 10 10", refX: 9, refY: 5, markerWidth: 9, markerHeight: 9, markerUnits: "userSpaceOnUse" };
  return svg("defs", {}, svg("marker", { id: "arrow", orient: "auto", ...size }, svg("path", { d: "M0,1 L10,5 L0,9 z" })));
}

function rectangle(box: Box, margin: number, name: string): SVGRectElement {
  const size = grown(box, 2 * margin, 2 * margin);
  return svg("rect", { class: name, x: box.x - size.width / 2, y: box.y - size.height / 2, ...size, rx: 7 });
}

function caption(lines: string[], centre: Point): SVGTextElement {
  const top = centre.y - ((lines.length - 1) * lineHeight) / 2;
  return svg("text", {}, ...lines.map((text, index) => svg("tspan", { x: centre.x, y: top + index * lineHeight }, text)));
}

function grown(size: { width: number; height: number }, wider: number, higher: number) {
  return { width: size.width + wider, height: size.height + higher };
}
