/** Definitions that contain themselves. */
import type { AdtDef, Def, TraitDef } from "../../../resolve/defs.ts";
import { spend } from "../../../syntax/effort.ts";
import { label } from "../../../syntax/problem.ts";
import type { Span } from "../../../syntax/span.ts";
import { superPredicatesOf } from "../../clauses.ts";
import { fieldTysOf } from "../../items.ts";
import { type Program, query } from "../../program.ts";
import { type GenericArg, Has } from "../../ty.ts";
import { report } from "../context.ts";

export interface Edge<Node> {
  readonly from: Node;
  readonly to: Node;
  readonly span: Span;
}

/** Cycles that share no node, each starting at the node that stands first in the source. */
export function findCycles<Node extends Def>(
  nodes: readonly Node[],
  edgesOf: (node: Node) => Edge<Node>[],
): Edge<Node>[][] {
  const cycles: Edge<Node>[][] = [];
  if (nodes.length === 0) return cycles;
  const states = new Map<Node, "open" | "closed">();
  const path: Edge<Node>[] = [];
  const visit = (node: Node) => {
    states.set(node, "open");
    for (const edge of edgesOf(node)) {
      path.push(edge);
      if (!states.has(edge.to)) visit(edge.to);
      else if (states.get(edge.to) === "open" && states.get(node) === "open") {
        const cycle = path.slice(path.findIndex(({ from }) => from === edge.to));
        const first = cycle.indexOf(cycle.reduce((a, b) => (b.from.span.start < a.from.span.start ? b : a)));
        cycles.push([...cycle.slice(first), ...cycle.slice(0, first)]);
        for (const { from } of cycle) states.set(from, "closed");
      }
      path.pop();
    }
    states.set(node, "closed");
  };
  for (const node of nodes) if (!states.has(node)) visit(node);
  return cycles;
}

/** The type and all that lies within its own bytes. It looks into an ADT only for its arguments. */
export function inlineParts(program: Program, arg: GenericArg, parts: GenericArg[] = []): GenericArg[] {
  spend();
  parts.push(arg);
  if (arg.kind === "tuple") for (const element of arg.elements) inlineParts(program, element, parts);
  else if (arg.kind === "array") inlineParts(program, arg.element, parts);
  else if (arg.kind === "adt" && arg.args.length > 0) {
    const inline = inlineParamsOf(program, arg.def);
    for (let index = 0; index < arg.args.length; index++)
      if (inline.has(index)) inlineParts(program, arg.args[index], parts);
  }
  return parts;
}

const inlineParamsOf = query(
  (program, adt: AdtDef): ReadonlySet<number> => {
    const fields = adt.variants.flatMap((variant) => fieldTysOf(program, variant)).filter((ty) => ty.flags & Has.param);
    const parts = fields.flatMap((field) => inlineParts(program, field));
    return new Set(parts.flatMap((part) => (part.kind === "param" ? part.param.index : [])));
  },
  () => new Set<number>(),
);

function typesHeldBy(program: Program, from: AdtDef): Edge<AdtDef>[] {
  const edges: Edge<AdtDef>[] = [];
  for (const variant of from.variants) {
    const tys = fieldTysOf(program, variant);
    for (let index = 0; index < tys.length; index++) {
      if (tys[index].kind === "primitive") continue;
      for (const part of inlineParts(program, tys[index])) {
        if (part.kind === "adt" && part.def.crate.isUser)
          edges.push({ from, to: part.def, span: variant.fields[index].type.span });
      }
    }
  }
  return edges;
}

export function checkRecursiveTypes(program: Program, adts: readonly AdtDef[]): void {
  for (const cycle of findCycles(adts, (adt) => typesHeldBy(program, adt))) {
    const names = cycle.map(({ from }) => `\`${from.name}\``).join(" and ");
    const message =
      cycle.length > 1 ? `recursive types ${names} have infinite size` : `recursive type ${names} has infinite size`;
    const labels = cycle.map(({ span }) => label(span, "recursive without indirection, such as a `Box`"));
    report(program, cycle[0].from.span, "E0072", message, ...labels);
  }
}

export function checkSupertraitCycles(program: Program, traits: readonly TraitDef[]): void {
  const edgesOf = (from: TraitDef) =>
    superPredicatesOf(program, from).flatMap((bound) =>
      bound.kind === "trait" && bound.trait.crate.isUser && bound.args[0].kind === "param"
        ? { from, to: bound.trait, span: bound.span ?? from.span }
        : [],
    );
  for (const [{ from, span }] of findCycles(traits, edgesOf)) {
    report(program, span, "E0391", `cycle detected when computing the supertraits of \`${from.name}\``);
  }
}
