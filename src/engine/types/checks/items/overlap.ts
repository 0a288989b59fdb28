/** No two impls may apply to one type, now or after any change that another crate is free to make. */
import { type AssocDef, hasAttribute, type ImplDef } from "../../../resolve/defs.ts";
import { label } from "../../../syntax/problem.ts";
import { ownPredicatesOf } from "../../clauses.ts";
import { substituteArgs, substitutePredicates } from "../../fold.ts";
import { freshArgs, type InferContext, newInferContext, probe, resolvePredicate } from "../../infer/context.ts";
import { relateArgs } from "../../infer/relate.ts";
import { implTraitRef, typeOf } from "../../items.ts";
import { makeParamEnv } from "../../param-env.ts";
import type { Predicate, TraitRef } from "../../predicate.ts";
import { printTraitRef, printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { blanketImpls, headOf, implsForHead, isForFnPointers, mayMatch } from "../../solve/impls.ts";
import { traitRefOf } from "../../solve/project.ts";
import { normalize, normalizePredicate, prove } from "../../solve/prove.ts";
import { type Args, flagsOf, Has, tyAt } from "../../ty.ts";
import { report } from "../context.ts";
import { isLocal, uncovered } from "./orphans.ts";
import { newDemands, unmetDemands } from "./outlives.ts";

const deepestCondition = 8;

const headerOf = (program: Program, impl: ImplDef): Args =>
  implTraitRef(program, impl)?.args ?? [typeOf(program, impl)];

function instantiate(cx: InferContext, impl: ImplDef): { header: Args; conditions: Predicate[] } {
  const args = freshArgs(cx, impl);
  const header = substituteArgs(headerOf(cx.program, impl), args).map((arg) =>
    arg.kind === "region" ? arg : normalize(cx, arg),
  );
  return { header, conditions: substitutePredicates(ownPredicatesOf(cx.program, impl), args) };
}

function rivalsOf(program: Program, { trait, args }: TraitRef): readonly ImplDef[] {
  const selfTy = tyAt(args, 0);
  if (headOf(selfTy) === null) return program.crates.flatMap((crate) => crate.traitImpls(trait));
  return implsForHead(program, trait, selfTy).concat(blanketImpls(program, trait));
}

/** Whether no other crate could ever add this impl. */
function isOursToDecide({ trait, args }: TraitRef): boolean {
  if (args.some((arg) => arg.kind !== "region" && uncovered(arg).kind === "infer")) return false;
  return trait.crate.isUser || hasAttribute(trait, "fundamental") || args.some(isLocal);
}

function couldHold(cx: InferContext, written: Predicate, depth: number): boolean {
  if (written.kind !== "trait" && written.kind !== "projection") return true;
  const predicate = resolvePredicate(normalizePredicate(cx, written));
  if (predicate.kind !== "trait" && predicate.kind !== "projection") return true;
  const ref = predicate.kind === "trait" ? predicate : traitRefOf(predicate);
  if (depth > deepestCondition || !isOursToDecide(ref)) return true;
  if (probe(cx, () => prove(cx, predicate)) !== "fails") return true;
  if (predicate.kind === "projection") return false;
  // A struct lacks an auto trait only for the sake of another crate's type, which may gain it.
  const selfTy = tyAt(ref.args, 0);
  if (ref.trait.isAuto && selfTy.kind === "adt" && implsForHead(cx.program, ref.trait, selfTy).length === 0)
    return true;
  return rivalsOf(cx.program, ref).some(
    (impl) =>
      !impl.isNegative &&
      probe(cx, () => {
        const { header, conditions } = instantiate(cx, impl);
        return relateArgs(cx, header, ref.args) && conditions.every((condition) => couldHold(cx, condition, depth + 1));
      }),
  );
}

function overlap(program: Program, a: ImplDef, b: ImplDef): boolean {
  const own = headerOf(program, a);
  if (own[0].kind === "adt" && own[0].def.crate.isUser && isForFnPointers(program, b)) return false;
  const others = headerOf(program, b);
  if ((flagsOf(own) | flagsOf(others)) & Has.error) return false;
  if (!(flagsOf(others) & (Has.param | Has.projection)) && !mayMatch(own, others)) return false;
  const demands = newDemands();
  const cx = newInferContext(program, makeParamEnv(program, []), demands);
  const [first, second] = [instantiate(cx, a), instantiate(cx, b)];
  if (!relateArgs(cx, first.header, second.header)) return false;
  // `for<'a> fn(&'a u8)` is another type than `fn(&'b u8)`, whatever `'b` is.
  if (demands.isPlaceholder.includes(true) && unmetDemands(program, [], demands).length > 0) return false;
  cx.sink = null;
  return [...first.conditions, ...second.conditions].every((condition) => couldHold(cx, condition, 0));
}

/** The later of two impls is the one at fault, and a derived one counts as later. */
export function checkOverlap(program: Program, impls: readonly ImplDef[]): void {
  const earlier = new Set<ImplDef>();
  const inherentItems = new Map<unknown, Map<string, AssocDef[]>>();
  for (const impl of impls.filter((impl) => !impl.isDerived).concat(impls.filter((impl) => impl.isDerived))) {
    const ref = implTraitRef(program, impl);
    if (ref) checkTraitImpl(program, impl, ref, earlier);
    else if (!impl.trait) {
      const head = headOf(typeOf(program, impl));
      const byName = inherentItems.get(head) ?? new Map<string, AssocDef[]>();
      inherentItems.set(head, byName);
      checkInherentItems(program, impl, byName);
    }
    earlier.add(impl);
  }
}

function checkTraitImpl(program: Program, impl: ImplDef, ref: TraitRef, earlier: ReadonlySet<ImplDef>): void {
  if (!ref.trait.crate.isUser && !ref.args.some(isLocal)) return;
  const rival = rivalsOf(program, ref).find(
    (other) => (!other.crate.isUser || earlier.has(other)) && overlap(program, impl, other),
  );
  if (!rival) return;
  const where = rival.crate.isUser ? "" : `: \`${rival.crate.name}\` has one already`;
  const message = `conflicting implementations of trait \`${printTraitRef(ref)}\` for type \`${printTy(tyAt(ref.args, 0))}\`${where}`;
  report(program, impl.span, "E0119", message, label(rival.span, "first implementation here"));
}

function checkInherentItems(program: Program, impl: ImplDef, byName: Map<string, AssocDef[]>): void {
  for (const item of impl.items) {
    const namesakes = byName.get(item.name);
    if (!namesakes) {
      byName.set(item.name, [item]);
      continue;
    }
    const rival = namesakes.find(
      ({ container }) => container === impl || (container?.kind === "impl" && overlap(program, impl, container)),
    );
    namesakes.push(item);
    if (!rival) continue;
    const [blamed, other] = rival.container === impl ? [item, rival] : [rival, item];
    report(
      program,
      blamed.span,
      "E0592",
      `duplicate definitions with name \`${item.name}\``,
      label(other.span, "the other definition"),
    );
  }
}
