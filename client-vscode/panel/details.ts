import type { Graph, GraphEdge, GraphNode } from "../src/protocol";
import { html, setChildren } from "./dom";

/** The box with all that the picture leaves out: a location's whole condition, and the moves along an edge. */
export class Details {
  readonly element = html("aside", { class: "details", "aria-live": "polite", hidden: "" });

  showNode(node: GraphNode, graph: Graph): void {
    const leaving = graph.edges.filter((edge) => edge.from === node.id);
    const hint = node.hint ? [html("p", {}, html("code", {}, node.hint))] : [];
    this.show(html("h2", {}, node.name), ...hint, movesTable(leaving, graph));
  }

  showEdge(edge: GraphEdge, graph: Graph): void {
    this.show(html("h2", {}, nameOf(edge.from, graph)), movesTable([edge], graph));
  }

  hide(): void {
    this.element.hidden = true;
  }

  private show(...content: HTMLElement[]): void {
    setChildren(this.element, ...content);
    this.element.hidden = false;
  }
}

function movesTable(edges: GraphEdge[], graph: Graph): HTMLElement {
  const rows = edges.flatMap((edge) => {
    const omitted = edge.count - edge.labels.length;
    const labels = omitted > 0 ? [...edge.labels, `and ${omitted} more`] : edge.labels;
    return labels.map((label, index) => {
      const target = html("th", {}, index === 0 && `→ ${nameOf(edge.to, graph)}`);
      return html("tr", {}, target, html("td", {}, html("code", {}, label)));
    });
  });
  return html("table", {}, ...rows);
}

function nameOf(id: number, graph: Graph): string {
  return graph.nodes.find((node) => node.id === id)?.name ?? "";
}
