/** Reads a chain of outlives constraints as the way that a reference takes from one variable to the next. */
import type { Constraint, RegionId } from "../../borrowck/facts.ts";
import { closureNoun } from "../../borrowck/report/access-spans.ts";
import { instructionAt, type LocalId, returnLocal } from "../../mir/mir.ts";
import type { Span } from "../../syntax/span.ts";
import { freeRegionsOf, somePart } from "../../types/fold.ts";
import { signatureOf } from "../../types/items.ts";
import { Has } from "../../types/ty.ts";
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

export function hopsOf({ body, localOfRegion }: Scene, chain: readonly Constraint[]): Hop[] {
  const hops: Hop[] = [];
  let open: { passages: Passage[]; wrapper: string | null; span: Span | null } = {
    passages: [],
    wrapper: null,
    span: null,
  };
  let source: string | null = null;
  let previous = localOfRegion.get(chain[0]?.longer ?? -1);
  const close = (holder: string | null, span: Span) => {
    hops.push({ ...open, source, holder, span: open.span ?? span });
    open = { passages: [], wrapper: null, span: null };
  };
  for (const { shorter, point, span } of chain) {
    const instruction = point === null ? null : instructionAt(body, point);
    const stored = instruction?.kind === "call" ? instruction.destination.local : undefined;
    const local = localOfRegion.get(shorter);
    if (local === undefined || local === previous) continue;
    if (instruction?.kind === "call" && isWorthNaming(instruction)) {
      open.passages.push({
        call: instruction,
        from: argumentIndex(instruction, previous),
        isReturned: local === stored,
        into: local,
      });
      open.span ??= instruction.fnSpan;
    } else if (instruction?.kind === "assign" && instruction.rvalue.kind === "aggregate") {
      const { aggregate } = instruction.rvalue;
      if (aggregate.kind === "closure" && aggregate.body.closure)
        open.wrapper = `the ${closureNoun(aggregate.body.closure)}`;
      else if (aggregate.kind === "adt" && span.file.isUser) open.wrapper = `the ${code(aggregate.variant.name)}`;
      if (aggregate.kind === "closure") open.span ??= aggregate.body.closure?.headerSpan ?? null;
    }
    previous = local;
    const holder = variableName(body, local);
    if (!holder) continue;
    if (holder !== source && (instruction || open.passages.length > 0)) close(holder, span);
    source = holder;
  }
  if (open.span && (open.passages.length > 0 || source)) close(null, open.span);
  return hops;
}

/** What in the signature connects an argument to the result. */
function tieClause({ program }: Scene, { call, from }: Passage): string | null {
  const def = call.origin === "callable" ? null : calleeOf(call);
  const input = def && signatureOf(program, def).inputs[from];
  if (!def || !input) return null;
  const { output } = signatureOf(program, def);
  const parameter = parameterName(def, from) ?? "its argument";
  const inInput = freeRegionsOf(input).flatMap((region) => (region.sort === "param" ? region.param : []));
  const shared = inInput.find((param) =>
    somePart(
      output,
      Has.namedRegion,
      (part) => part.kind === "region" && part.sort === "param" && part.param === param,
    ),
  );
  if (!shared) return null;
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
  const names = [...new Set(passages.map(({ call }) => calleeName(call)))];
  const own = passages.filter(({ call }) => calleeOf(call)?.crate.isUser);
  const [tie] = [...own, ...passages].flatMap((passage) => tieClause(scene, passage) ?? []);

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
export function stationsOf({ body, localOfRegion }: Scene, chain: readonly Constraint[]): string[] {
  const nameOf = (region: RegionId) => {
    const local = localOfRegion.get(region);
    if (local === undefined) return [];
    return local === returnLocal ? "the result" : (variableName(body, local) ?? []);
  };
  return [...new Set(chain.flatMap(({ shorter }) => nameOf(shorter)))];
}
