import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from "d3-zoom";
import type { Graph, Range } from "../src/protocol";
import { svg } from "./dom";
import { arrowHead, drawEdge, drawNode, drawSubgame, shapeOf } from "./drawing";
import { layOut, type Layout, type Point } from "./layout";

const smallestReadableScale = 0.7;
const largestFittedScale = 1.25;

/** The picture of the game, with pan and zoom. */
export class GraphView {
  private readonly scene = svg("g", { class: "scene" });
  readonly element = svg("svg", { class: "graph", role: "group", "aria-label": "The game's graph" }, arrowHead(), this.scene);

  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 4]).clickDistance(4);
  private readonly surface = select(this.element);
  private nodes = new Map<string, { element: SVGGElement; centre: Point }>();
  private subgames: SVGGElement[] = [];
  private layout: Layout | undefined;
  private laidOutShape = "";
  private start: string | undefined;
  private current: string | undefined;
  private movedByUser = false;

  constructor(private readonly reveal: (range: Range) => void) {
    this.zoom.on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.scene.setAttribute("transform", transform.toString());
      this.movedByUser ||= Boolean(sourceEvent);
    });
    this.surface.call(this.zoom);
    new ResizeObserver(() => this.frame()).observe(this.element);
  }

  draw(graph: Graph): void {
    const shape = shapeOf(graph);
    const key = JSON.stringify(shape);
    const layout = this.layout && key === this.laidOutShape ? this.layout : layOut(shape);
    [this.layout, this.laidOutShape, this.start] = [layout, key, graph.nodes[shape.start]?.name];

    const edges = zip(graph.edges, layout.edges).map(([edge, route]) => ({ edge, element: drawEdge(edge, route, graph, this.reveal) }));
    const nodes = zip(graph.nodes, layout.nodes).map(([node, box]) => {
      const element = drawNode(node, box, this.reveal);
      const light = (on: boolean) => () => {
        for (const each of edges) each.element.classList.toggle("lit", on && (each.edge.from === node.id || each.edge.to === node.id));
      };
      element.addEventListener("pointerenter", light(true));
      element.addEventListener("pointerleave", light(false));
      return { name: node.name, element, centre: box };
    });
    this.nodes = new Map(nodes.map((node) => [node.name, node]));
    this.subgames = graph.subgames.map((subgame) => drawSubgame(subgame, graph, layout));
    this.scene.replaceChildren(...this.subgames, ...[...edges, ...nodes].map(({ element }) => element));
    this.scene.classList.toggle("outdated", graph.status.outdated);
    this.markCurrent();
    this.frame();
  }

  clear(): void {
    this.scene.replaceChildren();
    this.nodes.clear();
    this.layout = this.current = undefined;
    this.movedByUser = false;
  }

  /** Marks the location where the play stands, and keeps it in sight. */
  setCurrent(name: string | undefined): void {
    this.current = name;
    this.markCurrent();
    const centre = this.nodes.get(name ?? "")?.centre;
    if (centre && !this.inSight(centre)) this.zoom.translateTo(this.surface, centre.x, centre.y);
  }

  /** Outlines this sub-game alone, or all of them again. */
  isolateSubgame(chosen: number | undefined): void {
    this.subgames.forEach((element, index) => element.classList.toggle("concealed", chosen !== undefined && index !== chosen));
  }

  goTo(name: string): void {
    const node = this.nodes.get(name);
    if (!node) return;
    this.movedByUser = true;
    this.look(node.centre, 1);
    node.element.focus({ preventScroll: true });
  }

  zoomBy(factor: number): void {
    this.movedByUser = true;
    this.zoom.scaleBy(this.surface, factor);
  }

  fit(): void {
    if (!this.layout) return;
    const scale = this.fittingScale(this.layout);
    this.movedByUser = scale < smallestReadableScale;
    this.look({ x: this.layout.width / 2, y: this.layout.height / 2 }, scale);
  }

  /** Until the user moves it, shows the whole graph if that is readable, and otherwise the part around the start or the play. */
  private frame(): void {
    const focus = this.nodes.get(this.current ?? this.start ?? "")?.centre;
    if (this.movedByUser || !this.layout || !focus || this.element.clientHeight === 0) return;
    const scale = Math.max(this.fittingScale(this.layout), smallestReadableScale);
    const centreOn = (wanted: number, extent: number, window: number) =>
      extent <= window ? extent / 2 : Math.min(Math.max(wanted, window / 2), extent - window / 2);
    const x = centreOn(focus.x, this.layout.width, this.element.clientWidth / scale);
    const y = centreOn(focus.y, this.layout.height, this.element.clientHeight / scale);
    this.look({ x, y }, scale);
  }

  private fittingScale({ width, height }: Layout): number {
    return Math.min(this.element.clientWidth / width, this.element.clientHeight / height, largestFittedScale);
  }

  private look({ x, y }: Point, scale: number): void {
    const centred = zoomIdentity.translate(this.element.clientWidth / 2, this.element.clientHeight / 2);
    this.zoom.transform(this.surface, centred.scale(scale).translate(-x, -y));
  }

  private inSight(point: Point): boolean {
    const [x, y] = zoomTransform(this.element).apply([point.x, point.y]);
    return x > 0 && y > 0 && x < this.element.clientWidth && y < this.element.clientHeight;
  }

  private markCurrent(): void {
    for (const [name, { element }] of this.nodes) element.classList.toggle("current", name === this.current);
  }
}

function zip<Left, Right>(lefts: Left[], rights: Right[]): [Left, Right][] {
  return lefts.flatMap((left, index): [Left, Right][] => (rights[index] === undefined ? [] : [[left, rights[index]]]));
}
