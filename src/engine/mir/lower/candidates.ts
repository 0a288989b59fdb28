/** A pattern taken apart into what must be tested and what is bound. Places here may be open (see `lowerOpenPlace`). */

import { hasAttribute } from "../../resolve/defs.ts";
import { spend } from "../../syntax/effort.ts";
import type { Span } from "../../syntax/span.ts";
import type { Pattern, PatternOf } from "../../types/thir/thir.ts";
import { primitiveTy } from "../../types/ty.ts";
import { type Annotation, at, type BlockId, type Place, type Projection } from "../mir.ts";
import { annotationOfPattern } from "./bindings.ts";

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
  requirements: Requirement[];
  /** In the order in which they are bound. An or-pattern stands for those of the alternative that matches. */
  readonly bindings: (Binding | Requirement)[];
  readonly ascriptions: Ascription[];
}

export interface Candidate extends FlatPattern {
  readonly hasGuard: boolean;
  /** What it has become by splitting an or-pattern. */
  alternatives: Candidate[];
  /** Where the tests start that are made once the earlier candidates have failed. */
  start: BlockId | null;
  matched: BlockId | null;
  /** Where matching goes on if its guard fails. */
  rejected: BlockId | null;
}

interface Part {
  readonly pattern: Pattern;
  readonly steps: readonly Projection[];
}

/** The subpatterns, but for alternatives, with the way from the matched place to theirs. */
export function partsOfPattern(pattern: Pattern): Part[] {
  switch (pattern.kind) {
    case "binding":
      return pattern.subpattern ? [{ pattern: pattern.subpattern, steps: [] }] : [];
    case "deref":
      return [{ pattern: pattern.target, steps: [{ kind: "deref", ty: pattern.target.ty }] }];
    case "fields": {
      const { variant, ty } = pattern;
      const downcast: Projection[] = variant?.adt.form === "enum" ? [{ kind: "downcast", ty, variant }] : [];
      return pattern.fields.map(({ index, pattern }) => {
        const name = variant ? at(variant.fields, index).name : `${index}`;
        return { pattern, steps: [...downcast, { kind: "field", ty: pattern.ty, index, name }] };
      });
    }
    case "slice":
      return partsOfSlice(pattern);
    default:
      return [];
  }
}

function partsOfSlice({ before, rest, after, ty }: PatternOf<"slice">): Part[] {
  const exact = ty.kind === "array" && ty.length.kind === "const" ? Number(ty.length.value) : null;
  const minLength = exact ?? before.length + after.length;
  const fromEnd = exact === null;
  const element = (pattern: Pattern, offset: number, fromEnd: boolean): Part => ({
    pattern,
    steps: [{ kind: "constantIndex", ty: pattern.ty, offset, minLength, fromEnd }],
  });
  const fromBack = (count: number) => (fromEnd ? count : minLength - count);
  const parts = before.map((pattern, index) => element(pattern, index, false));
  if (rest) {
    const to = fromBack(after.length);
    parts.push({ pattern: rest, steps: [{ kind: "subslice", ty: rest.ty, from: before.length, to, fromEnd }] });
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

export function flatten(place: Place, root: Pattern): FlatPattern {
  const flat: FlatPattern = { span: root.span, requirements: [], bindings: [], ascriptions: [] };
  const visit = (place: Place, written: Pattern, requirements: Requirement[]) => {
    const pattern = spellOutBytes(written);
    if (pattern.kind === "or") {
      const alternatives = pattern.alternatives.map((alternative) => flatten(place, alternative));
      const requirement = { place, pattern, inner: [], alternatives };
      requirements.push(requirement);
      flat.bindings.push(requirement);
      return;
    }
    let inner = requirements;
    if (needsTest(pattern)) {
      inner = [];
      requirements.push({ place, pattern, inner, alternatives: [] });
    }
    for (const part of partsOfPattern(pattern)) {
      visit({ local: place.local, projections: [...place.projections, ...part.steps] }, part.pattern, inner);
    }
    // In `whole @ Some(part)`, the part is copied out before the whole is moved.
    if (written.kind === "binding") flat.bindings.push({ pattern: written, place });
    const annotation = annotationOfPattern(written);
    if (annotation) flat.ascriptions.push({ place, annotation });
  };
  visit(place, root, flat.requirements);
  return flat;
}

export function newCandidate(flat: FlatPattern, hasGuard: boolean): Candidate {
  spend(20);
  return { ...flat, hasGuard, alternatives: [], start: null, matched: null, rejected: null };
}

export const isBinding = (entry: Binding | Requirement): entry is Binding => entry.pattern.kind === "binding";

export function leavesOf(candidate: Candidate): Candidate[] {
  return candidate.alternatives.length === 0 ? [candidate] : candidate.alternatives.flatMap(leavesOf);
}
