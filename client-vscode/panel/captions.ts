import type { Graph, GraphEdge, GraphNode } from "../src/protocol";

export const lineHeight = 15;

/** Each winner has a sign, and in panel.css a kind of border, so that colour is never the only clue. */
export const winners = {
  system: { sign: "✓", meaning: "system wins" },
  environment: { sign: "✗", meaning: "system loses" },
  mixed: { sign: "◐", meaning: "depends on the state" },
  undecided: { sign: "?", meaning: "undecided" },
};

const lineLength = 36;
const mostLabelledEdges = 30;
const ruler = document.createElement("canvas").getContext("2d");

export function nodeLines(node: GraphNode): string[] {
  const title = [node.winner && winners[node.winner].sign, cut(node.name), node.mark && `(${node.mark})`].filter(Boolean).join(" ");
  return [title, ...(node.hint ? wrap(node.hint, node.hint.search(/(?<= iff?) /)) : [])];
}

/** Labels would bury a large graph, where the tooltips have to do. */
export function edgeLines(edge: GraphEdge, graph: Graph): string[] {
  if (graph.edges.length > mostLabelledEdges) return [];
  if (edge.count === 1 && edge.labels[0] === "true") return [];
  const shown = edge.labels.slice(0, edge.count > 3 ? 2 : 3);
  return [...shown.flatMap((label) => wrap(label, label.indexOf(" / "))), ...more(edge, shown.length)];
}

export function edgeTooltip(edge: GraphEdge): string {
  return [...edge.labels, ...more(edge, edge.labels.length)].join("\n");
}

/** The fonts are those of panel.css. */
export function sizeOf(lines: string[], titled: boolean): { width: number; height: number } {
  const family = getComputedStyle(document.body).fontFamily;
  const widths = lines.map((line, index) => {
    if (!ruler) return line.length * 8;
    ruler.font = `${titled && index === 0 ? "bold 13px" : "11px"} ${family}`;
    return Math.ceil(ruler.measureText(line).width);
  });
  return { width: Math.max(0, ...widths), height: lines.length * lineHeight };
}

function more(edge: GraphEdge, shown: number): string[] {
  return shown > 0 && edge.count > shown ? [`and ${edge.count - shown} more`] : [];
}

function cut(text: string): string {
  const characters = Array.from(text);
  return characters.length > lineLength ? `${characters.slice(0, lineLength - 1).join("")}…` : text;
}

/** At most two lines, broken at the preferred space if there is one. */
function wrap(text: string, preferred: number): string[] {
  const space = preferred >= 0 ? preferred : text.lastIndexOf(" ", lineLength);
  return text.length <= lineLength || space < 0 ? [cut(text)] : [cut(text.slice(0, space)), cut(text.slice(space + 1))];
}
