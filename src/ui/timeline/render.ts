/** Joins shapes to live SVG elements. An element lasts as long as its key does, and with it focus and hover. */
import { select } from "d3-selection";
import type { Shape } from "./shapes.ts";

const drawn = new WeakMap<Element, Shape>();

export function render(parent: Element, shapes: readonly Shape[]): void {
  select(parent)
    .selectChildren<Element, Shape>()
    .data(shapes, (shape, index) => `${shape.tag}:${shape.key ?? index}`)
    .join((enter) => enter.append((shape) => document.createElementNS("http://www.w3.org/2000/svg", shape.tag)))
    .each(function (shape) {
      update(this, shape);
    });
}

const haveSameKeys = (before: readonly Shape[], now: readonly Shape[]) =>
  before.length === now.length &&
  now.every(({ tag, key }, index) => before[index].tag === tag && before[index].key === key);

function update(element: Element, shape: Shape): void {
  const before = drawn.get(element);
  if (before === shape) return;
  drawn.set(element, shape);
  const { attributes, content } = shape;
  for (const name in before?.attributes) if (!(name in attributes)) element.removeAttribute(name);
  for (const name in attributes) {
    if (before?.attributes[name] !== attributes[name]) element.setAttribute(name, String(attributes[name]));
  }
  const earlier = before?.content ?? [];
  if (typeof content === "string") {
    if (earlier !== content) element.textContent = content;
  } else if (typeof earlier !== "string" && haveSameKeys(earlier, content)) {
    let index = 0;
    for (let child = element.firstElementChild; child; child = child.nextElementSibling)
      update(child, content[index++]);
  } else {
    if (typeof earlier === "string") element.textContent = "";
    render(element, content);
  }
}
