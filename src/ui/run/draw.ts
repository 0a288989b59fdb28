/** Draws an arrangement. Cards, rows and arrows keep their elements from one step to the next. */
import { path } from "d3-path";
import { type BaseType, type Selection, select } from "d3-selection";
import { type Arrangement, MARGIN, type PlacedCard } from "./arrangement.ts";
import { type Box, CELL_HEIGHT, moreText, PADDING, type PlacedRow } from "./card-layout.ts";
import type { Arrow, Point } from "./routing.ts";

type Nodes<Datum> = Selection<BaseType, Datum, BaseType, unknown>;

const CORNER = 6;
const HEAD_LENGTH = 7;
const HEAD_HALF_WIDTH = 3.6;

const distance = (a: Point, b: Point) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]);

function shapesOf({ points }: Arrow): { line: string; head: string } {
  const [[fromX, fromY], [x, y]] = points.slice(-2);
  const [dx, dy] = [Math.sign(x - fromX), Math.sign(y - fromY)];
  const neck: Point = [x - dx * HEAD_LENGTH, y - dy * HEAD_LENGTH];
  const stops = [...points.slice(0, -1), neck];
  const line = path();
  line.moveTo(...stops[0]);
  for (let at = 1; at < stops.length - 1; at++) {
    const room = Math.min(distance(stops[at - 1], stops[at]), distance(stops[at], stops[at + 1])) / 2;
    line.arcTo(...stops[at], ...stops[at + 1], Math.min(CORNER, room));
  }
  line.lineTo(...neck);
  const wing = (side: number) => `${neck[0] + side * dy * HEAD_HALF_WIDTH},${neck[1] + side * dx * HEAD_HALF_WIDTH}`;
  return { line: line.toString(), head: `M${x},${y}L${wing(1)}L${wing(-1)}Z` };
}

/** One child for each datum that its parent's gives, known by the first of its classes. */
function children<Parent, Datum>(
  parents: Nodes<Parent>,
  tag: string,
  name: string,
  data: (parent: Parent) => readonly Datum[],
): Nodes<Datum> {
  return parents.selectChildren(`.${name}`).data(data).join(tag).attr("class", name);
}

const sized = <Datum extends Box>(nodes: Nodes<Datum>) =>
  nodes
    .attr("x", (box) => box.x)
    .attr("y", (box) => box.y)
    .attr("width", (box) => box.width)
    .attr("height", (box) => box.height);

/** A name, a type and a note on one line, each in its own style. */
function heading<Datum>(texts: Nodes<Datum>, partsOf: (datum: Datum) => readonly [string, string, string]): void {
  const classes = ["name", "type", "note"];
  texts
    .selectChildren("tspan")
    .data((datum) => partsOf(datum).flatMap((text, at) => (text ? [{ text, style: classes[at] }] : [])))
    .join("tspan")
    .attr("class", ({ style }) => style)
    .attr("dx", (_, at) => (at > 0 ? 8 : null))
    .text(({ text }) => text);
}

function drawRows(rows: Nodes<PlacedRow>): void {
  rows
    .attr("class", "row")
    .classed("pinned", ({ item }) => item.isPinned)
    .classed("ghost", ({ item }) => item.isGhost)
    .classed("dangling", ({ cells }) => cells[0]?.cell.link?.tone === "dangling")
    .attr("data-key", ({ item }) => item.key)
    .attr("role", "img");
  children(rows, "title", "description", (row) => [row.item.description]).text((text) => text);
  const outline = (row: PlacedRow) => ({ x: row.x - 4, y: row.y + 1.5, width: row.width + 6, height: row.height - 3 });
  sized(children(rows, "rect", "group", (row) => (row.item.body.kind === "group" ? [outline(row)] : []))).lower();
  heading(
    children(rows, "text", "label", (row) => [row])
      .attr("x", (row) => row.x)
      .attr("y", (row) => row.middle),
    ({ item }) => [item.label, item.type, item.note],
  );

  const cells = children(rows, "g", "cell", (row) => row.cells)
    .attr("data-state", ({ cell }) => cell.state)
    .classed("changed", ({ cell }) => cell.isChanged)
    .classed("element", ({ index }) => index !== null)
    .classed("pointer", ({ cell }) => cell.link !== null);
  sized(children(cells, "rect", "box", (cell) => [cell]));
  children(cells, "text", "value", (cell) => [cell])
    .attr("x", ({ x, width, index }) => (index === null ? x + 6 : x + width / 2))
    .attr("y", ({ y }) => y + CELL_HEIGHT / 2)
    .text(({ cell }) => cell.text);
  children(cells, "text", "index", (cell) => (cell.isNumbered ? [cell] : []))
    .attr("x", ({ x, width }) => x + width / 2)
    .attr("y", ({ y }) => y + CELL_HEIGHT + 6)
    .text(({ index }) => index);
  children(rows, "text", "more", ({ item: { body }, cells }) =>
    body.kind === "strip" && body.omitted > 0 ? [{ ...cells[cells.length - 1], text: moreText(body.omitted) }] : [],
  )
    .attr("x", ({ x, width }) => x + width + 6)
    .attr("y", ({ y }) => y + CELL_HEIGHT / 2)
    .text(({ text }) => text);
}

function drawCards(cards: Nodes<PlacedCard>): void {
  cards
    .attr("class", ({ card }) => `block ${card.zone}`)
    .attr("data-tone", ({ card }) => card.tone)
    .attr("role", "group")
    .attr("aria-label", ({ card }) => [card.zone, card.title, card.note].filter(Boolean).join(", "))
    .attr("transform", ({ x, y }) => `translate(${x},${y})`);
  sized(children(cards, "rect", "sheet", ({ width, height }) => [{ x: 0, y: 0, width, height }]));
  heading(
    children(cards, "text", "caption", (card) => [card])
      .attr("x", PADDING)
      .attr("y", 12),
    ({ card }) => (card.zone === "stack" ? [card.title, "", card.note] : ["", card.title, card.note]),
  );
  drawRows(
    cards
      .selectChildren<BaseType, PlacedRow>(".row")
      .data(
        (card) => card.rows,
        (row) => row.item.key,
      )
      .join("g"),
  );
}

export function draw(svg: SVGSVGElement, { cards, arrows, heapX }: Arrangement): void {
  const root: Nodes<unknown> = select<BaseType, unknown>(svg);
  const zones = [
    { text: "Stack", x: MARGIN },
    { text: cards.some(({ card }) => card.zone === "heap") ? "Heap" : "Heap (empty)", x: heapX },
  ];
  children(root, "text", "zone", () => zones)
    .attr("x", ({ x }) => x + 1)
    .attr("y", 11)
    .text(({ text }) => text);
  const layer = (name: string) => children(root, "g", name, () => [name]);
  drawCards(
    layer("blocks")
      .selectChildren<BaseType, PlacedCard>()
      .data(cards, ({ card }) => card.key)
      .join("g"),
  );

  const drawn: Nodes<Arrow> = layer("arrows")
    .selectChildren<BaseType, Arrow>()
    .data(arrows, ({ key }) => key)
    .join("g")
    .attr("class", "arrow")
    .attr("data-tone", ({ tone }) => tone);
  for (const part of ["line", "head"] as const)
    children(drawn, "path", part, (arrow) => [shapesOf(arrow)[part]]).attr("d", (shape) => shape);
  children(drawn, "circle", "dot", ({ points }) => [points[0]])
    .attr("cx", ([x]) => x)
    .attr("cy", ([, y]) => y)
    .attr("r", 3);
}

/** Brings out the arrows that leave or reach a row, by fading the rest. */
export function emphasise(svg: SVGSVGElement, key: string | null): void {
  const touches = (arrow: Arrow) => [arrow.key, arrow.target].some((end) => `${end}/`.startsWith(`${key}/`));
  const arrows = select(svg).selectAll<SVGGElement, Arrow>(".arrow");
  const hasAny = arrows.data().some(touches);
  arrows.classed("faded", (arrow) => hasAny && !touches(arrow));
}
