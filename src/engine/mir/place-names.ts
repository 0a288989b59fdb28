import type { CapturedPlace } from "../types/closure.ts";
import type { Body, Place, Projection } from "./mir.ts";
import { capturedRoot } from "./place.ts";

type Step = Projection | CapturedPlace["steps"][number];

/** The name that a place starts with, and the steps after it. Null for a temporary. */
function rootOf(body: Body, place: Place): { readonly name: string; readonly steps: readonly Step[] } | null {
  const captured = capturedRoot(body, place);
  if (captured) {
    const { variable, steps } = body.captures[captured.index].place;
    return { name: variable.name, steps: [...steps, ...place.projections.slice(captured.length)] };
  }
  const local = body.locals[place.local];
  if (local.staticDef) return { name: local.staticDef.name, steps: place.projections.slice(1) };
  if (!local.variable?.isWritten) return null;
  return {
    name: local.variable.name,
    steps: local.kind === "guardReference" ? place.projections.slice(1) : place.projections,
  };
}

function selectorText(body: Body, step: Step): string {
  switch (step.kind) {
    case "field":
      return `.${step.name}`;
    case "index":
      return `[${body.locals[step.local].variable?.name ?? "_"}]`;
    case "constantIndex":
    case "subslice":
      return "[..]";
    case "deref":
    case "downcast":
      return "";
  }
}

/** A place as rustc's messages name it, with autoderef left implicit: `self.items`, `*r`. Null for a temporary. */
export function describePlace(body: Body, place: Place): string | null {
  const root = rootOf(body, place);
  if (!root) return null;
  let text = root.name;
  let derefs = 0;
  for (let index = 0; index < root.steps.length; index++) {
    const step = root.steps[index];
    if (step.kind === "deref") derefs++;
    else if (step.kind !== "downcast") derefs = 0;
    text += selectorText(body, step);
  }
  return "*".repeat(derefs) + text;
}

/** A place with every dereference written: `(*self).items`. Null for a temporary. */
export function spellPlace(body: Body, place: Place): string | null {
  const root = rootOf(body, place);
  if (!root) return null;
  let text = root.name;
  for (let index = 0; index < root.steps.length; index++) {
    const step = root.steps[index];
    if (step.kind === "deref") text = `*${text}`;
    else if (step.kind === "downcast") text = `(${text} as ${step.variant.name})`;
    else text = (text.startsWith("*") ? `(${text})` : text) + selectorText(body, step);
  }
  return text;
}
