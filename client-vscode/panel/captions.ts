import type { Graph, GraphNode } from "../src/protocol";
import type { Size } from "./layout";

export const lineHeight = 15;

/** Each winner has a sign, and in panel.css a kind of border, so that colour is never the only clue. */
export const winners = {
  system: { sign: "✓", meaning: "system wins" },
  environment: { sign: "✗", meaning: "system loses" },
  mixed: { sign: "◐", meaning: "depends on the state" },
  undecided: { sign: "?", meaning: "undecided" },
};

const lineLength = 36;
const mostNodesWithHints = 6;
const ruler = document.createElement("canvas").getContext("2d");

/** Only a small graph has room for hints. In any graph, the details show them whole. */
export function nodeLines(node: GraphNode, graph: Graph): string[] {
  const isSmall = graph.nodes.length <= mostNodesWithHints;
  const sign = node.winner && winners[node.winner].sign;
  const title = [sign, cut(node.name), node.mark && `(${node.mark})`].filter(Boolean).join(" ");
  return isSmall && node.hint ? [title, ...wrap(node.hint)] : [title];
}

/** The fonts are those of panel.css. */
export function sizeOf(lines: string[]): Size {
  const family = getComputedStyle(document.body).fontFamily;
  const widths = lines.map((line, index) => {
    if (!ruler) return line.length * 8;
    ruler.font = `${index === 0 ? "bold 13px" : "11px"} ${family}`;
    return Math.ceil(ruler.measureText(line).width);
  });
  return { width: Math.max(0, ...widths), height: lines.length * lineHeight };
}

function cut(text: string): string {
  const characters = Array.from(text);
  return characters.length > lineLength ? `${characters.slice(0, lineLength - 1).join("")}…` : text;
}

/** A long hint is broken once, before its condition. */
function wrap(hint: string): string[] {
  const space = hint.search(/(?<= iff?) /);
  if (hint.length <= lineLength || space < 0) return [cut(hint)];
  return [cut(hint.slice(0, space)), cut(hint.slice(space + 1))];
}
