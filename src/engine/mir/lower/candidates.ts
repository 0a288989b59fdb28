/** A pattern taken apart into what must be tested and what is bound. Places here may be open (see `lowerOpenPlace`). */

import { hasAttribute } from "../../resolve/defs.ts";
import { spend } from "../../syntax/effort.ts";
import type { Span } from "../../syntax/span.ts";
import type { Pattern, PatternOf } from "../../types/thir/thir.ts";
import { primitiveTy } from "../../types/ty.ts";
import type { Annotation, BlockId, Place } from "../mir.ts";
import { project } from "../place.ts";
import { annotationOfPattern } from "./bindings.ts";
import { derefStep, downcastStep, fieldStep } from "./instructions.ts";

export interface Binding {
  readonly pattern: PatternOf<"binding">;
  readonly place: Place;
}

export interface Ascription {
  readonly place: Place;
  readonly annotation: Annotation;
}

/** Something that can fail to match. `inner` can be tested only after it. */
export interface Requirement {
  readonly place: Place;
  readonly pattern: PatternOf<"fields" | "constant" | "range" | "slice" | "or">;
  readonly inner: readonly Requirement[];
  readonly alternatives: readonly FlatPattern[];
}

export interface FlatPattern {
  readonly span: Span;
  requirements: readonly Requirement[];
  /** In the order in which they are bound. An or-pattern stands for those of the alternative that matches. */
  readonly bindings: (Binding | Requirement)[];
  readonly ascriptions: Ascription[];
}

export interface Candidate extends FlatPattern {
  readonly hasGuard: boolean;
  /** What it has become by splitting an or-pattern. */
  alternatives: readonly Candidate[];
  /** Where the tests start that are made once the earlier candidates have failed. */
  start: BlockId | null;
  matched: BlockId | null;
  /** Where matching goes on if its guard fails. */
  rejected: BlockId | null;
}

interface Part {
  readonly pattern: Pattern;
  readonly place: Place;
}

const none: readonly never[] = [];

/** The subpatterns, but for alternatives, with the places that they match. */
export function partsOfPattern(pattern: Pattern, place: Place): readonly Part[] {
  switch (pattern.kind) {
    case "binding":
      return pattern.subpattern ? [{ pattern: pattern.subpattern, place }] : none;
    case "deref":
      return [{ pattern: pattern.target, place: project(place, derefStep(pattern.target.ty)) }];
    case "fields": {
      const { variant, fields } = pattern;
      if (fields.length === 0) return none;
      const base = variant?.adt.form === "enum" ? project(place, downcastStep(pattern.ty, variant)) : place;
      const parts: Part[] = [];
      for (let position = 0; position < fields.length; position++) {
        const { index, pattern: part } = fields[position];
        const name = variant ? variant.fields[index].name : `${index}`;
        parts.push({ pattern: part, place: project(base, fieldStep(part.ty, index, name)) });
      }
      return parts;
    }
    case "slice":
      return partsOfSlice(pattern, place);
    default:
      return none;
  }
}

function partsOfSlice({ before, rest, after, ty }: PatternOf<"slice">, place: Place): Part[] {
  const exact = ty.kind === "array" && ty.length.kind === "const" ? Number(ty.length.value) : null;
  const minLength = exact ?? before.length + after.length;
  const fromEnd = exact === null;
  const element = (pattern: Pattern, offset: number, fromEnd: boolean): Part => ({
    pattern,
    place: project(place, { kind: "constantIndex", ty: pattern.ty, offset, minLength, fromEnd }),
  });
  const fromBack = (count: number) => (fromEnd ? count : minLength - count);
  const parts = before.map((pattern, index) => element(pattern, index, false));
  if (rest) {
    const to = fromBack(after.length);
    parts.push({
      pattern: rest,
      place: project(place, { kind: "subslice", ty: rest.ty, from: before.length, to, fromEnd }),
    });
  }
  return [...parts, ...after.map((pattern, index) => element(pattern, fromBack(after.length - index), fromEnd))];
}

/** `b"ab"` matches as `&[97, 98]`. */
function spellOutBytes(pattern: Pattern): Pattern {
  if (pattern.kind !== "constant" || pattern.value.kind !== "literal") return pattern;
  const { ty, span } = pattern;
  const { literal } = pattern.value;
  if (literal.kind !== "byteStr") return pattern;
  const byte = { ty: primitiveTy("u8"), span };
  const before = literal.value.map((value): Pattern => {
    const literal = { kind: "int", value: BigInt(value), suffix: null } as const;
    return { kind: "constant", ...byte, value: { kind: "literal", ...byte, literal } };
  });
  const target: Pattern = {
    kind: "slice",
    ty: ty.kind === "ref" ? ty.target : ty,
    span,
    before,
    rest: null,
    after: [],
  };
  return ty.kind === "ref" ? { kind: "deref", ty, span, target, isImplicit: true } : target;
}

function needsTest(pattern: Pattern): pattern is Requirement["pattern"] {
  switch (pattern.kind) {
    case "constant":
    case "range":
      return true;
    case "fields": {
      const adt = pattern.variant?.adt;
      return adt?.form === "enum" && (adt.variants.length > 1 || hasAttribute(adt, "non_exhaustive"));
    }
    case "slice":
      return pattern.ty.kind === "slice" && (!pattern.rest || pattern.before.length + pattern.after.length > 0);
    default:
      return false;
  }
}

function flattenInto(flat: FlatPattern, place: Place, written: Pattern, requirements: Requirement[]): void {
  const pattern = spellOutBytes(written);
  if (pattern.kind === "or") {
    const alternatives = pattern.alternatives.map((alternative) => flatten(place, alternative));
    const requirement = { place, pattern, inner: none, alternatives };
    requirements.push(requirement);
    flat.bindings.push(requirement);
    return;
  }
  let inner = requirements;
  if (needsTest(pattern)) {
    inner = [];
    requirements.push({ place, pattern, inner, alternatives: none });
  }
  const parts = partsOfPattern(pattern, place);
  for (let index = 0; index < parts.length; index++) flattenInto(flat, parts[index].place, parts[index].pattern, inner);
  // In `whole @ Some(part)`, the part is copied out before the whole is moved.
  if (written.kind === "binding") flat.bindings.push({ pattern: written, place });
  const annotation = annotationOfPattern(written);
  if (annotation) flat.ascriptions.push({ place, annotation });
}

export function flatten(place: Place, root: Pattern): FlatPattern {
  const requirements: Requirement[] = [];
  const flat: FlatPattern = { span: root.span, requirements, bindings: [], ascriptions: [] };
  flattenInto(flat, place, root, requirements);
  return flat;
}

export function newCandidate({ span, requirements, bindings, ascriptions }: FlatPattern, hasGuard: boolean): Candidate {
  spend(20);
  return {
    span,
    requirements,
    bindings,
    ascriptions,
    hasGuard,
    alternatives: none,
    start: null,
    matched: null,
    rejected: null,
  };
}

export const isBinding = (entry: Binding | Requirement): entry is Binding => entry.pattern.kind === "binding";

/** The candidates, each replaced by those that it has been split into. */
export function leavesOf(candidates: readonly Candidate[]): readonly Candidate[] {
  if (!candidates.some(isSplit)) return candidates;
  return candidates.flatMap((candidate) => (isSplit(candidate) ? leavesOf(candidate.alternatives) : candidate));
}

const isSplit = (candidate: Candidate) => candidate.alternatives.length > 0;
