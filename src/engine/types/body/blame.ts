/** Which part of a call or a struct expression an unmet bound is put down to. */

import type { Def, FnDef, GenericParam, VariantDef } from "../../resolve/defs.ts";
import type { Expr, ExprOf } from "../../resolve/hir.ts";
import type { Span } from "../../syntax/span.ts";
import { somePart } from "../fold.ts";
import { allParams, genericParentOf, ownParams } from "../generics.ts";
import { signatureOf } from "../items.ts";
import { type Predicate, predicateParts } from "../predicate.ts";
import type { Program } from "../program.ts";
import { callTraitOf } from "../solve/callable.ts";
import { type GenericArg, Has } from "../ty.ts";

type Use = ExprOf<"call" | "methodCall" | "struct">;

const mentions = (arg: GenericArg, { index }: GenericParam) =>
  somePart(arg, Has.param, (part) => part.kind === "param" && part.param.index === index);

/** The type that a turbofish gives for the subject of the bound. */
function writtenSubject(def: FnDef, subject: GenericArg, use: Use): Span | null {
  if (use.kind === "struct" || subject.kind !== "param") return null;
  const segment = use.kind === "methodCall" ? use.segment : use.callee.kind === "path" ? use.callee.path.segment : null;
  const position = ownParams(def)
    .filter(({ kind }) => kind !== "lifetimeParam")
    .indexOf(subject.param);
  return segment?.args[position]?.span ?? null;
}

/** In the order of the parameters or the fields. */
function givenValues(def: FnDef | VariantDef, use: Use): readonly (Expr | undefined)[] {
  if (use.kind !== "struct") return use.kind === "call" ? use.args : [use.receiver, ...use.args];
  const fields = def.kind === "variant" ? def.fields : [];
  return fields.map(({ name }) => use.fields.find((field) => field.name.text === name)?.value);
}

/** The item's name is blamed in place of a receiver, and of a closure that cannot be called as it is meant to be. */
function spanIfBlamed({ lang }: Program, value: Expr | undefined, bound: Predicate, use: Use): Span | null {
  if (!value || (use.kind === "methodCall" && value === use.receiver)) return null;
  const trait = bound.kind === "trait" ? bound.trait : bound.kind === "projection" ? bound.def.container : null;
  return value.kind === "closure" && trait?.kind === "trait" && callTraitOf(lang, trait) ? null : value.span;
}

/** The one value whose declared type mentions the parameter that the bound is about. Null blames the item's name. */
export function partAtFault(program: Program, def: Def, bound: Predicate, use: Use): Span | null {
  if (def.kind !== "fn" && def.kind !== "variant") return null;
  const parts = predicateParts(bound);
  const [subject] = parts;
  const written = def.kind === "fn" && writtenSubject(def, subject, use);
  if (written) return written;
  const parent = genericParentOf(def);
  const inherited = parent ? allParams(parent).length : 0;
  const named = allParams(def).filter((param) => parts.some((part) => mentions(part, param)));
  const rank = (param: GenericParam) =>
    (param.index >= inherited ? 0 : param.origin === "self" ? 4 : 2) + (mentions(subject, param) ? 0 : 1);
  const declared = signatureOf(program, def).inputs;
  const values = givenValues(def, use).slice(0, declared.length);
  for (const param of named.toSorted((a, b) => rank(a) - rank(b))) {
    const suspects = values.filter((_, position) => mentions(declared[position], param));
    if (suspects.length > 0) return suspects.length === 1 ? spanIfBlamed(program, suspects[0], bound, use) : null;
    if (param.index >= inherited && mentions(subject, param)) return null;
  }
  return null;
}
