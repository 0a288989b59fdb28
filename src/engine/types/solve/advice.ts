/** What to tell of a failed bound beyond the bound itself: the trait's own words, and the fields that lead to it. */

import { equipment } from "../../equipment.ts";
import { attributeOptions } from "../../resolve/attribute-options.ts";
import type { FieldDef, TraitDef } from "../../resolve/defs.ts";
import { type Label, label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { substitute } from "../fold.ts";
import { allParams } from "../generics.ts";
import { resolvePredicate } from "../infer/context.ts";
import { fieldTysOf } from "../items.ts";
import type { PredicateOf, TraitRef } from "../predicate.ts";
import { printTy } from "../print.ts";
import type { Program } from "../program.ts";
import { type Ty, tyAt } from "../ty.ts";
import type { Obligation } from "./obligation.ts";

type Bound = PredicateOf<"trait">;

/** The failed bound, then each bound that it was to serve. */
function boundsAbove(failed: Obligation): Bound[] {
  const bounds: Bound[] = [];
  for (let goal: Obligation | null = failed; goal; goal = goal.parent) {
    const predicate = resolvePredicate(goal.predicate);
    if (predicate.kind === "trait") bounds.push(predicate);
  }
  return bounds;
}

/** The options of `#[diagnostic::on_unimplemented]` with this name, with `{Self}` and the other parameters filled in. */
export function traitWords({ trait, args }: Bound, option: string): string[] {
  const names = allParams(trait).map(({ name }) => name);
  const fillIn = (whole: string, name: string | undefined) => {
    const arg = name === undefined ? undefined : args[names.indexOf(name)];
    if (arg) return arg.kind === "region" ? "'_" : printTy(arg);
    return name === undefined ? whole[0] : whole;
  };
  return attributeOptions(trait, "diagnostic::on_unimplemented", option).map((text) =>
    text.replace(/\{\{|\}\}|\{(\w+)\}/g, fillIn),
  );
}

function fieldOfType(program: Program, whole: Ty, part: Ty): FieldDef | undefined {
  if (whole.kind !== "adt" || !whole.def.crate.isUser) return undefined;
  // Printed types have no regions, which a failed bound does not depend on.
  const printed = printTy(part);
  return whole.def.variants.flatMap((variant) =>
    fieldTysOf(program, variant).flatMap((declared, index) =>
      printTy(substitute(declared, whole.args)) === printed ? variant.fields[index] : [],
    ),
  )[0];
}

/** "`Config` → `owner: User` → `name: String`, which is not `Zeroable`", at the last of those fields. */
function fieldPath(program: Program, trait: TraitDef, tys: readonly Ty[]): Label | null {
  const fields = tys.map((ty, index) => (index > 0 ? fieldOfType(program, tys[index - 1], ty) : undefined));
  const [first, last] = [fields.findIndex(Boolean), fields.findLastIndex(Boolean)];
  const culprit = fields[last];
  if (!culprit) return null;
  const steps = tys.flatMap((ty, index) => {
    const field = fields[index];
    if (field) return `\`${field.name}: ${printTy(ty)}\``;
    return index === first - 1 || index === tys.length - 1 ? `\`${printTy(ty)}\`` : [];
  });
  return label(culprit.span, `${steps.join(" → ")}, which is not \`${trait.name}\``);
}

export function remedyLabels(missing: TraitRef, span: Span): Label[] {
  const remedy = equipment().remedyForBound(missing, span);
  return remedy ? [label(span, remedy)] : [];
}

/** Labels for an error at `span`. */
export function adviceFor(program: Program, failed: Obligation, span: Span): Label[] {
  const bounds = boundsAbove(failed);
  const root = bounds.at(-1);
  if (!root) return [];
  // `Option<u32>: Zeroable` fails by way of another trait, and the path ends before that.
  const tys = bounds.flatMap(({ trait, args }) => (trait === root.trait ? tyAt(args, 0) : [])).reverse();
  const path = fieldPath(program, root.trait, tys);
  const isByParameter = !path && tys.slice(0, -1).some((ty) => ty.kind === "adt" && ty.def.crate.isUser);
  const [words = []] = bounds
    .map((bound) => [...traitWords(bound, "label"), ...traitWords(bound, "note")])
    .filter((found) => found.length > 0);
  const notes = (isByParameter && traitWords(bounds[0], "parameter_note")) || [];
  const told = (notes.length > 0 ? notes : words).map((text) => label(span, text));
  return [...(path ? [path] : []), ...(told.length > 0 ? told : remedyLabels(bounds[0], span))];
}
