import { select } from "d3-selection";
import { zoom, zoomIdentity, zoomTransform, type D3ZoomEvent } from "d3-zoom";
import type { Graph, GraphEdge, Range } from "../src/protocol";
import { Details } from "./details";
import { svg } from "./dom";
import { arrowHead, drawEdge, drawNode, drawSubgame, shapeOf } from "./drawing";
import { layOut, type Layout, type Point } from "./layout";

const smallestReadableScale = 0.7;
const largestFittedScale = 1.25;

/** The picture of the game, with pan and zoom. */
export class GraphView {
  private readonly scene = svg("g", { class: "scene" });
  readonly element = svg("svg", { class: "graph", role: "group", "aria-label": "The game's graph" }, arrowHead(), this.scene);

  readonly details = new Details();

  private readonly zoom = zoom<SVGSVGElement, unknown>().scaleExtent([0.02, 4]).clickDistance(4);
  private readonly surface = select(this.element);
  private nodes = new Map<string, { element: SVGGElement; centre: Point }>();
  private subgames: SVGGElement[] = [];
  private layout: Layout | undefined;
  private laidOutShape = "";
  private start: string | undefined;
  private current: string | undefined;
  private movedByUser = false;
  private readonly describers = new Map<string, () => void>();
  private selected: string | undefined;

  constructor(private readonly reveal: (range: Range) => void) {
    this.zoom.on("zoom", ({ transform, sourceEvent }: D3ZoomEvent<SVGSVGElement, unknown>) => {
      this.scene.setAttribute("transform", transform.toString());
      this.movedByUser ||= Boolean(sourceEvent);
    });
    this.surface.call(this.zoom);
    this.element.addEventListener("click", (event) => {
      if (event.target === this.element) this.select(undefined);
    });
    new ResizeObserver(() => this.frame()).observe(this.element);
  }

  draw(graph: Graph): void {
    const shape = shapeOf(graph);
    const key = JSON.stringify(shape);
    const window = { width: this.element.clientWidth, height: this.element.clientHeight };
    const layout = this.layout && key === this.laidOutShape ? this.layout : layOut(shape, window);
    this.layout = layout;
    this.laidOutShape = key;
    this.start = graph.nodes[shape.start]?.name;
    this.describers.clear();

    const edges = zip(graph.edges, layout.edges).map(([edge, route]) => ({ edge, element: drawEdge(route) }));
    const light = (isLit: (edge: GraphEdge) => boolean) => {
      for (const { edge, element } of edges) element.classList.toggle("lit", isLit(edge));
    };
    for (const { edge, element } of edges) {
      this.describe(element, `edge ${edge.from} ${edge.to}`, edge.range, () => {
        light((other) => other === edge);
        this.details.showEdge(edge, graph);
      });
    }
    const nodes = zip(graph.nodes, layout.nodes).map(([node, box]) => {
      const element = drawNode(node, box, graph);
      this.describe(element, `node ${node.name}`, node.range, () => {
        light((edge) => edge.from === node.id);
        this.details.showNode(node, graph);
      });
      return { name: node.name, element, centre: box };
    });
    this.nodes = new Map(nodes.map((node) => [node.name, node]));
    this.subgames = graph.subgames.map((subgame) => drawSubgame(subgame, graph, layout));
    this.scene.replaceChildren(...this.subgames, ...[...edges, ...nodes].map(({ element }) => element));
    this.scene.classList.toggle("outdated", graph.status.outdated);
    this.select(this.selected);
    this.markCurrent();
    this.frame();
  }

  clear(): void {
    this.scene.replaceChildren();
    this.nodes.clear();
    this.select(undefined);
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

  /** Pointing at an element shows its details. A click keeps them, and selects the element in the source. */
  private describe(element: SVGGElement, key: string, source: Range, show: () => void): void {
    this.describers.set(key, show);
    const choose = () => {
      this.select(key);
      this.reveal(source);
    };
    element.addEventListener("pointerenter", show);
    element.addEventListener("focus", show);
    element.addEventListener("pointerleave", () => this.select(this.selected));
    element.addEventListener("click", choose);
    element.addEventListener("keydown", (event) => {
      if (event.key === "Enter") choose();
    });
  }

  private select(key: string | undefined): void {
    const show = this.describers.get(key ?? "");
    this.selected = key;
    this.details.hide();
    for (const edge of this.scene.querySelectorAll(".lit")) edge.classList.remove("lit");
    show?.();
    this.details.element.classList.toggle("kept", show !== undefined);
  }

  /** Until the user moves it, shows the whole graph if that is readable, or else the part around the start or play. */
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
