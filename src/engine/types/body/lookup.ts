/** Runs a lookup, and says why it failed: the user's mistake, or a gap in the std model. */

import { equipment } from "../../equipment.ts";
import type { AdtDef } from "../../resolve/defs.ts";
import type { Segment, TraitScope } from "../../resolve/hir.ts";
import { type Label, label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { typeOf } from "../items.ts";
import { printPredicate } from "../print.ts";
import { adviceFor, remedyLabels, traitWords } from "../solve/advice.ts";
import type { Obligation } from "../solve/obligation.ts";
import { mayBeUnmodelled, realStdName, realStdOwners } from "../solve/unmodelled.ts";
import { isNumeric } from "../ty.ts";
import type { DerefStep } from "./autoderef.ts";
import { traitCandidates } from "./candidates.ts";
import {
  type BodyContext,
  giveUp,
  hasError,
  isOffLimits,
  mayBeRefined,
  quoted,
  refinementGap,
  reject,
} from "./context.ts";
import { type Lookup, newLookup, type Pick, pickAmong, pickItem } from "./probe.ts";

/** A type among these steps that has the member in the real std and not in the model. */
function unmodelledOwner(bx: BodyContext, { name }: Lookup, steps: readonly DerefStep[]): string | undefined {
  const { realStd, std } = bx.program;
  for (const { ty } of steps) {
    if (ty.kind === "infer" || ty.kind === "ref") continue;
    for (const owner of realStdOwners(ty)) {
      if (!realStd.hasMember(owner, name)) continue;
      if (std.inherentImplsWith(name).some((impl) => realStdName(typeOf(bx.program, impl)) === owner)) continue;
      if (!std.traitsWith(name).some((trait) => trait.name === owner)) return owner;
    }
  }
  return undefined;
}

function unmodelledTrait(bx: BodyContext, { name, steps }: Lookup): string | undefined {
  const { realStd, std, user } = bx.program;
  const isWritten = (trait: string) => new RegExp(`\\b${trait}\\b`).test(user.root.span.file.text);
  const mayHave = (trait: string) =>
    realStd.implCount(trait, "*") > 0 ||
    isWritten(trait) ||
    steps.some(
      ({ ty }) => ty.kind === "opaque" || (ty.kind !== "ref" && realStd.implCount(trait, realStdName(ty) ?? "") > 0),
    );
  const modelled = std.traitsWith(name).map((trait) => trait.name);
  return realStd.traitsWithMember(name).find((trait) => !modelled.includes(trait) && mayHave(trait));
}

/** A library's model lists the members that it lacks in `#[unmodelled(…)]`. */
function leavesOut({ attributes }: AdtDef, member: string): boolean {
  return attributes.some(({ name, words }) => name === "unmodelled" && words.includes(member));
}

function gapInModel(bx: BodyContext, lookup: Lookup): string | null {
  const { name } = lookup;
  const owner = unmodelledOwner(bx, lookup, lookup.steps) ?? unmodelledTrait(bx, lookup);
  if (owner) return `\`${owner}::${name}\` exists in std, but is not modelled`;
  const partial = lookup.steps.find(({ ty }) => ty.kind === "adt" && leavesOut(ty.def, name));
  if (partial) return `\`${name}\` of ${quoted(partial.ty)} is not modelled`;
  if (lookup.hidden.some(({ item }) => isOffLimits(item, lookup.span)))
    return `\`${name}\` is not stable, and is not modelled`;
  if (mayBeRefined(lookup.steps[0].ty)) return refinementGap;
  if (bx.program.user.isIncomplete) return `\`${name}\` may come from code that is not modelled`;
  const open = lookup.unmet.find(
    ({ predicate }) => predicate.kind === "trait" && mayBeUnmodelled(bx.program, predicate),
  );
  return open ? `whether \`${printPredicate(open.predicate)}\` holds depends on an impl that is not modelled` : null;
}

/** Only where a single trait could provide the item. */
function remedyForItem({ unmet }: Lookup, span: Span): Label[] {
  const [first, ...others] = unmet.flatMap(({ predicate }) => (predicate.kind === "trait" ? predicate : []));
  return first && others.every(({ trait }) => trait === first.trait) ? remedyLabels(first, span) : [];
}

function reportMissing(bx: BodyContext, lookup: Lookup): void {
  const { name, span, mode, steps, hidden } = lookup;
  const [{ ty }] = steps;
  const noun =
    mode === "method"
      ? "method"
      : ty.kind === "adt" && ty.def.form === "enum"
        ? "variant or associated item"
        : "associated item";
  // That the type lacks some trait with an item of this name is worth no words.
  const isCondition = ({ parent, predicate }: Obligation) =>
    parent !== null || (predicate.kind === "trait" && predicate.trait.membersNamed(name).length === 0);
  const blocked = lookup.unmet.find(isCondition) ?? (span.file.isUser ? undefined : lookup.unmet[0]);
  const gap = gapInModel(bx, lookup);
  const privateOnes = hidden.filter(
    ({ item }) => item.crate.isUser && (mode === "path" || (item.kind === "fn" && item.hasSelf)),
  );
  if (pickAmong(bx, lookup, privateOnes)) reject(bx, span, "E0624", `${noun} \`${name}\` is private`);
  else if (gap) giveUp(bx, span, gap);
  else if (
    ty.kind === "infer" &&
    isNumeric(ty) &&
    (bx.program.realStd.hasMember(ty.sort === "int" ? "i32" : "f64", name) ||
      bx.program.realStd.traitsWithMember(name).length + bx.program.user.traitsWith(name).length > 0)
  ) {
    reject(bx, span, "E0689", `can't call method \`${name}\` on ambiguous numeric type ${quoted(ty)}: give it a type`);
  } else {
    const everyTrait = bx.program.crates.flatMap((crate) => crate.traitsWith(name));
    const usable = traitCandidates(everyTrait, name).filter(
      ({ item }) => mode === "path" || (item.kind === "fn" && item.hasSelf),
    );
    const outOfScope = pickAmong(bx, lookup, usable)?.candidate.item.container;
    const notes = [
      outOfScope && `the trait \`${outOfScope.name}\` provides it, but is not in scope: import it with \`use\``,
      hidden.some(({ item }) => item.crate.isUser) && `\`${name}\` takes no \`self\`: call it as \`Type::${name}(…)\``,
      blocked && `it exists, but needs \`${printPredicate(blocked.predicate)}\``,
    ];
    const note = notes.find((text) => typeof text === "string");
    const advice = blocked ? adviceFor(bx.program, blocked, span) : note ? [] : remedyForItem(lookup, span);
    // The items that a library's macro calls mean nothing to the reader, but its traits say what is missing.
    const [own] =
      !span.file.isUser && blocked?.predicate.kind === "trait" ? traitWords(blocked.predicate, "message") : [];
    const labels = note && !own ? [label(span, note), ...advice] : advice;
    const hint = note || advice.length > 0 ? "" : equipment().hintForMember(bx, lookup);
    reject(bx, span, "E0599", own ?? `no ${noun} named \`${name}\` found for ${quoted(ty)}${hint}`, labels);
  }
}

/** Null once the failure has been reported. */
export function lookUpItem(
  bx: BodyContext,
  mode: Lookup["mode"],
  steps: readonly DerefStep[],
  { name, span }: Segment,
  traits: TraitScope,
): Pick | null {
  const lookup = newLookup(mode, name, span, steps, traits);
  const pick = steps[steps.length - 1].ty.kind === "error" ? null : pickItem(bx, lookup);
  if (!pick) {
    if (steps.some(({ ty }) => hasError(ty))) bx.isTainted = true;
    else reportMissing(bx, lookup);
    return null;
  }
  if (lookup.ambiguous.length > 0) {
    const labels = lookup.ambiguous.flatMap(({ item }) =>
      item.crate.isUser ? label(item.span, "this could be meant") : [],
    );
    reject(bx, span, "E0034", `multiple applicable items named \`${name}\` are in scope`, labels);
    return null;
  }
  // The real std might have answered first.
  const shadowing =
    pick.candidate.item.crate.isUser && unmodelledOwner(bx, lookup, steps.slice(0, pick.step.count + 1));
  if (!shadowing) return pick;
  giveUp(bx, span, `\`${shadowing}::${name}\` exists in std, but is not modelled`);
  return null;
}
