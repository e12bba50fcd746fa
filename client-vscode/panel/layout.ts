import * as dagre from "@dagrejs/dagre";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** Placed by its centre. */
export type Box = Point & Size;

export interface Shape {
  start: number;
  nodes: Size[];
  edges: (Size & { from: number; to: number })[];
}

export interface Route {
  points: Point[];
  label: Point;
  /** Drawn straight across the picture, and not around the nodes. */
  direct: boolean;
}

export interface Layout extends Size {
  nodes: Box[];
  edges: Route[];
}

// Past either budget a layered layout gets slow and tangled, so it routes only a tree of shortest paths from the start.
const layerCrossingBudget = 400;
const extraEdgeBudget = 100;
const loopReach = 30;

export function layOut(shape: Shape): Layout {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  graph.setGraph({ nodesep: 44, edgesep: 16, ranksep: shape.edges.some((edge) => edge.height > 0) ? 36 : 30, marginx: 40, marginy: 36 });
  shape.nodes.forEach((size, index) => graph.setNode(`n${index}`, { ...size }));

  const depth = depthsOf(shape);
  const spanOf = (edge: Shape["edges"][number]) => (depth[edge.to] ?? 0) - (depth[edge.from] ?? 0);
  const links = shape.edges.filter((edge) => edge.from !== edge.to);
  const crossings = links.reduce((sum, edge) => sum + Math.max(Math.abs(spanOf(edge)) - 1, 0), 0);
  const crowded = crossings > layerCrossingBudget || links.length - shape.nodes.length > extraEdgeBudget;
  const entered = new Set<number>();
  const routed = shape.edges.map((edge) => {
    const firstWayIn = spanOf(edge) === 1 && !entered.has(edge.to);
    if (firstWayIn) entered.add(edge.to);
    if (crowded && !firstWayIn) return undefined;
    // Edges are handed over pointing away from the start, which keeps the start on top.
    const backwards = spanOf(edge) < 0 || (spanOf(edge) === 0 && edge.from > edge.to);
    const label: Size & Partial<Point> & { points?: Point[]; labelpos: "c" } = { width: edge.width, height: edge.height, labelpos: "c" };
    const [upper, lower] = backwards ? [edge.to, edge.from] : [edge.from, edge.to];
    graph.setEdge(`n${upper}`, `n${lower}`, label, String(backwards));
    return { label, backwards };
  });
  dagre.layout(graph);

  const boxOf = (index: number) => graph.node(`n${index}`) as Box;
  const edges = shape.edges.map((edge, index): Route => {
    const [from, to, route] = [boxOf(edge.from), boxOf(edge.to), routed[index]];
    if (from === to) return loopAt(from, edge);
    if (!route) return arcBetween(from, to);
    const { points = [], x = 0, y = 0 } = route.label;
    return { points: route.backwards ? points.toReversed() : points, label: { x, y }, direct: false };
  });
  const { width = 0, height = 0 } = graph.graph() as Partial<Size>;
  return { width, height, nodes: shape.nodes.map((_, index) => boxOf(index)), edges };
}

/** Each node's distance from the start. A node that no path reaches starts again at 0. */
function depthsOf({ start, nodes, edges }: Shape): number[] {
  const successors = nodes.map((): number[] => []);
  for (const { from, to } of edges) successors[from]?.push(to);
  const depths = new Map<number, number>();
  for (const root of [start, ...nodes.keys()]) {
    const queue: [number, number][] = [[root, 0]];
    for (const [node, depth] of queue) {
      if (depths.has(node)) continue;
      depths.set(node, depth);
      for (const next of successors[node] ?? []) queue.push([next, depth + 1]);
    }
  }
  return nodes.map((_, index) => depths.get(index) ?? 0);
}

function loopAt(box: Box, label: Size): Route {
  const at = (dx: number, dy: number) => ({ x: box.x + box.width / 2 + dx, y: box.y + dy });
  const points = [at(0, -7), at(loopReach * 0.6, -16), at(loopReach, 0), at(loopReach * 0.6, 16), at(0, 7)];
  return { points, label: at(loopReach + label.width / 2, 0), direct: false };
}

function arcBetween(from: Box, to: Box): Route {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const bend = Math.min(0.4, 400 / Math.hypot(dx, dy));
  const middle = { x: from.x + dx / 2 + dy * bend, y: from.y + dy / 2 - dx * bend };
  return { points: [borderTowards(from, middle), middle, borderTowards(to, middle)], label: middle, direct: true };
}

function borderTowards(box: Box, point: Point): Point {
  const [dx, dy] = [point.x - box.x, point.y - box.y];
  const scale = 1 / Math.max(Math.abs(dx) / (box.width / 2), Math.abs(dy) / (box.height / 2), 1);
  return { x: box.x + dx * scale, y: box.y + dy * scale };
}
