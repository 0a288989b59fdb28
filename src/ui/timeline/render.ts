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

function update(element: Element, shape: Shape): void {
  const before = drawn.get(element);
  drawn.set(element, shape);
  for (const name in before?.attributes) if (!(name in shape.attributes)) element.removeAttribute(name);
  for (const [name, value] of Object.entries(shape.attributes)) {
    if (before?.attributes[name] !== value) element.setAttribute(name, String(value));
  }
  if (typeof shape.content === "string") {
    if (before?.content !== shape.content) element.textContent = shape.content;
    return;
  }
  if (typeof before?.content === "string") element.textContent = "";
  if (shape.content.length > 0 || element.hasChildNodes()) render(element, shape.content);
}
