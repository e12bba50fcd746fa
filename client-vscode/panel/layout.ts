import * as dagre from "@dagrejs/dagre";

export interface Point {
  x: number;
  y: number;
}

export interface Size {
  width: number;
  height: number;
}

/** A box is placed by its centre. */
export type Box = Point & Size;

interface Link {
  from: number;
  to: number;
}

export interface Shape {
  start: number;
  nodes: Size[];
  edges: Link[];
}

export interface Route {
  points: Point[];
  /** The edge is drawn straight across the picture, and not around the nodes. */
  direct: boolean;
}

export interface Layout extends Size {
  nodes: Box[];
  edges: Route[];
}

// Past either budget a layered layout gets slow and tangled, so it routes only a tree of shortest paths.
const layerCrossingBudget = 400;
const extraEdgeBudget = 100;
const loopReach = 22;
const mostNodesTriedBothWays = 100;

/** Lays the graph out downwards, or sideways if that lets it be clearly larger in a window of this size. */
export function layOut(shape: Shape, window: Size): Layout {
  const downwards = layOutTowards(shape, "TB");
  const scaleOf = (layout: Layout) => Math.min(window.width / layout.width, window.height / layout.height, 1);
  if (scaleOf(downwards) >= 1 || shape.nodes.length > mostNodesTriedBothWays) return downwards;
  const sideways = layOutTowards(shape, "LR");
  return scaleOf(sideways) > 1.15 * scaleOf(downwards) ? sideways : downwards;
}

function layOutTowards(shape: Shape, rankdir: "TB" | "LR"): Layout {
  const graph = new dagre.graphlib.Graph({ multigraph: true });
  const ranksep = shape.nodes.length > 12 ? 22 : 40;
  graph.setGraph({ rankdir, nodesep: 2 * loopReach, edgesep: 14, ranksep, marginx: 32, marginy: 28 });
  shape.nodes.forEach((size, index) => graph.setNode(`n${index}`, { ...size }));

  const depth = depthsOf(shape);
  const spanOf = (edge: Link) => (depth[edge.to] ?? 0) - (depth[edge.from] ?? 0);
  const links = shape.edges.filter((edge) => edge.from !== edge.to);
  const crossings = links.reduce((sum, edge) => sum + Math.max(Math.abs(spanOf(edge)) - 1, 0), 0);
  const crowded = crossings > layerCrossingBudget || links.length - shape.nodes.length > extraEdgeBudget;
  const entered = new Set<number>();
  const routed = shape.edges.map((edge) => {
    const firstWayIn = spanOf(edge) === 1 && !entered.has(edge.to);
    if (firstWayIn) entered.add(edge.to);
    if (edge.from === edge.to || (crowded && !firstWayIn)) return undefined;
    // Edges are handed over pointing away from the start, which keeps the start first.
    const backwards = spanOf(edge) < 0 || (spanOf(edge) === 0 && edge.from > edge.to);
    const path: { points?: Point[] } = {};
    const [upper, lower] = backwards ? [edge.to, edge.from] : [edge.from, edge.to];
    graph.setEdge(`n${upper}`, `n${lower}`, path, String(backwards));
    return { path, backwards };
  });
  dagre.layout(graph);

  const boxOf = (index: number) => graph.node(`n${index}`) as Box;
  const edges = shape.edges.map((edge, index): Route => {
    const route = routed[index];
    if (edge.from === edge.to) return rankdir === "TB" ? loopBeside(boxOf(edge.from)) : loopAbove(boxOf(edge.from));
    if (!route) return arcBetween(boxOf(edge.from), boxOf(edge.to));
    const points = route.path.points ?? [];
    return { points: route.backwards ? points.toReversed() : points, direct: false };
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

/** A self-loop's points, as distances out from the node's border and along it. */
const loop = [[0, -6], [0.6 * loopReach, -13], [loopReach, 0], [0.6 * loopReach, 13], [0, 6]] as const;

function loopBeside(box: Box): Route {
  return { points: loop.map(([out, along]) => ({ x: box.x + box.width / 2 + out, y: box.y + along })), direct: false };
}

function loopAbove(box: Box): Route {
  return { points: loop.map(([out, along]) => ({ x: box.x + along, y: box.y - box.height / 2 - out })), direct: false };
}

function arcBetween(from: Box, to: Box): Route {
  const dx = to.x - from.x;
  const dy = to.y - from.y;
  const bend = Math.min(0.4, 400 / Math.hypot(dx, dy));
  const middle = { x: from.x + dx / 2 + dy * bend, y: from.y + dy / 2 - dx * bend };
  return { points: [borderTowards(from, middle), middle, borderTowards(to, middle)], direct: true };
}

function borderTowards(box: Box, point: Point): Point {
  const dx = point.x - box.x;
  const dy = point.y - box.y;
  const scale = 1 / Math.max(Math.abs(dx) / (box.width / 2), Math.abs(dy) / (box.height / 2), 1);
  return { x: box.x + dx * scale, y: box.y + dy * scale };
}
