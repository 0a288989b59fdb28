/** Reads a chain of outlives constraints as the way that a reference takes from one variable to the next. */
import type { Constraint } from "../../borrowck/facts.ts";
import { closureNoun } from "../../borrowck/report/access-spans.ts";
import { instructionAt, type LocalId, returnLocal } from "../../mir/mir.ts";
import type { GenericParam } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import { freeRegionsOf, somePart } from "../../types/fold.ts";
import { signatureOf } from "../../types/items.ts";
import { type GenericArg, Has, type Ty } from "../../types/ty.ts";
import { type Scene, variableBehind } from "../trace.ts";
import {
  type Call,
  calleeName,
  calleeOf,
  code,
  listed,
  macroAround,
  parameterName,
  signatureText,
  variableName,
} from "../words.ts";
import { type Step, step } from "./step.ts";

/** A call that takes the reference as an argument, and either returns it or may put it into another argument. */
interface Passage {
  readonly call: Call;
  readonly from: number;
  readonly isReturned: boolean;
  readonly into: LocalId;
}

export interface Hop {
  readonly source: string | null;
  /** Null where the chain ends in a temporary or in the function's result. */
  readonly holder: string | null;
  readonly passages: readonly Passage[];
  /** Such as "the closure" or "the `Parser`", where the reference is put inside one. */
  readonly wrapper: string | null;
  readonly span: Span;
}

const argumentIndex = ({ args }: Call, local: LocalId | undefined) =>
  args.findIndex((arg) => arg.kind !== "constant" && arg.place.local === local);

const isWorthNaming = ({ origin, span }: Call) =>
  (origin === "call" || origin === "method" || origin === "callable") && !macroAround(span);

export function hopsOf(scene: Scene, chain: readonly Constraint[]): Hop[] {
  const { body } = scene;
  const hops: Hop[] = [];
  if (chain.length === 0) return hops;
  let passages: Passage[] = [];
  let wrapper: string | null = null;
  let start: Span | null = null;
  let source: string | null = null;
  let previous = scene.facts.localOfRegion(chain[0].longer);
  for (const { shorter, point, span } of chain) {
    const local = scene.facts.localOfRegion(shorter);
    if (local === undefined || local === previous) continue;
    const instruction = point === null ? null : instructionAt(body, point);
    if (instruction?.kind === "call" && isWorthNaming(instruction)) {
      passages.push({
        call: instruction,
        from: argumentIndex(instruction, previous),
        isReturned: local === instruction.destination.local,
        into: local,
      });
      start ??= instruction.fnSpan;
    } else if (instruction?.kind === "assign" && instruction.rvalue.kind === "aggregate") {
      const { aggregate } = instruction.rvalue;
      if (aggregate.kind === "closure" && aggregate.body.closure)
        wrapper = `the ${closureNoun(aggregate.body.closure)}`;
      else if (aggregate.kind === "adt" && span.file.isUser) wrapper = `the ${code(aggregate.variant.name)}`;
      if (aggregate.kind === "closure") start ??= aggregate.body.closure?.headerSpan ?? null;
    }
    previous = local;
    const holder = variableName(body, local);
    if (!holder) continue;
    if (holder !== source && (instruction || passages.length > 0)) {
      hops.push({ source, holder, passages, wrapper, span: start ?? span });
      passages = [];
      wrapper = start = null;
    }
    source = holder;
  }
  if (start && (passages.length > 0 || source)) hops.push({ source, holder: null, passages, wrapper, span: start });
  return hops;
}

function sharedLifetime(input: Ty, output: Ty): GenericParam | null {
  for (const region of freeRegionsOf(input)) {
    if (region.sort !== "param") continue;
    const isSame = (part: GenericArg) => part.kind === "region" && part.sort === "param" && part.param === region.param;
    if (somePart(output, Has.namedRegion, isSame)) return region.param;
  }
  return null;
}

/** What in the signature connects an argument to the result. */
function tieClause({ program }: Scene, { call, from }: Passage): string | null {
  const def = call.origin === "callable" ? null : calleeOf(call);
  const input = def && signatureOf(program, def).inputs[from];
  if (!def || !input) return null;
  const { output } = signatureOf(program, def);
  const shared = sharedLifetime(input, output);
  if (!shared) return null;
  const parameter = parameterName(def, from) ?? "its argument";
  const subject = signatureText(def) ?? `the signature of ${calleeName(call)}`;
  if (def.isAsync) return `the future of ${subject} holds on to ${parameter}`;
  if (output.kind === "opaque") return `the \`impl Trait\` of ${subject} captures the lifetime of ${parameter}`;
  const means = shared.origin === "elided" ? "by an elided lifetime" : `through ${code(shared.name)}`;
  return `${subject} ties its result to ${parameter} ${means}`;
}

const MOST_HOPS = 4;

/** `thing` is what travels: "the borrow" or "the reference". The middle of a long way is told in one step. */
export function hopSteps(scene: Scene, hops: readonly Hop[], thing: string): Step[] {
  const tell = (hop: Hop) => hopStep(scene, hop, thing);
  if (hops.length <= MOST_HOPS) return hops.map(tell);
  const middle = hops.slice(2, -1);
  const { span, holder } = middle[middle.length - 1];
  const sentence = `${middle.length} more steps take ${thing} on to ${holder}`;
  return [
    ...hops.slice(0, 2).map(tell),
    step("note", span, `${holder} now holds ${thing}`, sentence),
    ...hops.slice(-1).map(tell),
  ];
}

function hopStep(scene: Scene, { source, holder, passages, wrapper, span }: Hop, thing: string): Step {
  const storing = passages.find(({ isReturned }) => !isReturned);
  if (storing) {
    const callee = calleeName(storing.call);
    const target = variableBehind(scene, storing.into) ?? holder ?? "another of its arguments";
    const sentence =
      callee === target
        ? `the type of ${callee} has one lifetime for all its calls, so it holds on to ${thing}`
        : `the signature of ${callee} lets it store ${thing} in ${target}`;
    return step(
      "note",
      storing.call.fnSpan,
      callee === target ? `${callee} holds on to it` : `${callee} may keep it in ${target}`,
      sentence,
    );
  }
  if (passages.length === 0) {
    const from = source ? ` from ${source}` : "";
    const target = wrapper ? `into ${wrapper}${holder ? ` in ${holder}` : ""}` : `to ${holder}`;
    return step("note", span, `${holder ?? wrapper} now holds ${thing}`, `${thing} passes${from} ${target}`);
  }
  const names: string[] = [];
  let tie: string | null = null;
  for (const passage of passages) {
    const name = calleeName(passage.call);
    if (!names.includes(name)) names.push(name);
    if (calleeOf(passage.call)?.crate.isUser) tie ??= tieClause(scene, passage);
  }
  for (const passage of passages) tie ??= tieClause(scene, passage);

  const route = `${thing} passes through ${listed(names)}${holder ? ` into ${holder}` : ""}`;
  const sentence = !tie
    ? route
    : names.length > 1
      ? `${tie}, and ${route}`
      : `${tie}, so ${holder ?? "that result"} holds ${thing}`;
  return step(
    "note",
    span,
    holder ? `${holder} holds it, through ${names[0]}` : `${names.at(-1)} passes it on`,
    sentence,
  );
}

/** The variables and the result that a chain passes, each once. */
export function stationsOf(scene: Scene, chain: readonly Constraint[]): string[] {
  const names = new Set<string>();
  for (const { shorter } of chain) {
    const local = scene.facts.localOfRegion(shorter);
    const name = local === returnLocal ? "the result" : local !== undefined && variableName(scene.body, local);
    if (name) names.add(name);
  }
  return [...names];
}
