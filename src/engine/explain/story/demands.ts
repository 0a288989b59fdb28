/** What asks a reference to last for a lifetime of the signature, and what keeps that lifetime from shrinking. */
import type { Constraint, RegionId } from "../../borrowck/facts.ts";
import { demandOf } from "../../borrowck/report/later-use.ts";
import { instructionAt } from "../../mir/mir.ts";
import { predicatesOf } from "../../types/clauses.ts";
import { freeRegionsOf, partsOf } from "../../types/fold.ts";
import { signatureOf } from "../../types/items.ts";
import { printPredicate } from "../../types/print.ts";
import type { GenericArg } from "../../types/ty.ts";
import { variancesOf } from "../../types/variance.ts";
import { type Scene, variableBehind } from "../trace.ts";
import { calleeName, calleeOf, code, placeName, quote, typeName } from "../words.ts";
import { type Step, step } from "./step.ts";

/** The bound or the parameter type by which a callee asks for `'static`. */
function staticDemand({ program, body }: Scene, { point, shorter }: Constraint): string | null {
  const call = point === null || shorter !== 0 ? null : instructionAt(body, point);
  const def = call?.kind === "call" ? calleeOf(call) : null;
  if (call?.kind !== "call" || !def) return null;
  const bound = predicatesOf(program, def).find((one) => one.kind === "typeOutlives" && one.region.sort === "static");
  if (bound?.kind === "typeOutlives" && bound.ty.kind === "param" && bound.ty.param.origin === "implTrait")
    return `the ${typeName(bound.ty)} that ${calleeName(call)} takes`;
  if (bound) return `the bound ${code(printPredicate(bound))} of ${calleeName(call)}`;
  const input = signatureOf(program, def).inputs.find((ty) => freeRegionsOf(ty).some(({ sort }) => sort === "static"));
  return input ? `the ${typeName(input)} that ${calleeName(call)} takes` : null;
}

/** The subject of "… requires". */
export function demandSubject(scene: Scene, blamed: Constraint, chain: readonly Constraint[]): string {
  const { category, span, point, isFromClosure } = blamed;
  const last = chain.at(-1);
  const instruction = point === null || isFromClosure ? null : instructionAt(scene.body, point);
  if (category === "return") return quote(span).includes("…") ? "returning this value" : `returning ${quote(span)}`;
  if (category === "annotation") return `the annotation ${quote(span)}`;
  if (category === "assignment" && instruction?.kind === "assign")
    return `storing it in ${placeName(scene.body, instruction.place)}`;
  if (instruction?.kind !== "call" || category === "assignment") return demandOf(category);
  return (last && staticDemand(scene, last)) ?? `the call of ${calleeName(instruction)}`;
}

/** The outermost part of a type that keeps a region within it from shrinking, and why it does. */
function rigidPart(scene: Scene, ty: GenericArg, region: RegionId): string | null {
  if (ty.kind === "region") return null;
  const holds = (part: GenericArg) =>
    (part.kind === "region" ? [part] : freeRegionsOf(part)).some((one) => one.sort === "var" && one.id === region);
  if (ty.kind === "closure" || !holds(ty)) return null;
  if ((ty.kind === "ref" || ty.kind === "pointer") && ty.mutable && holds(ty.target))
    return `${typeName(ty)} is invariant in what it points to, as that can be written through it`;
  if (ty.kind === "adt") {
    const variances = variancesOf(scene.program, ty.def);
    const variance = variances.find((one, index) => one !== "covariant" && holds(ty.args[index]));
    if (variance) return `${typeName(ty)} is ${variance} in that lifetime`;
  }
  if (ty.kind === "fnPointer" && ty.sig.inputs.some(holds)) return `${typeName(ty)} is contravariant in its arguments`;
  if (ty.kind === "dyn" && !holds(ty.region)) return `${typeName(ty)} is invariant in its trait's arguments`;
  return partsOf(ty).flatMap((part) => rigidPart(scene, part, region) ?? [])[0] ?? null;
}

/** Constraints follow the data, unless variance turns one round. Then this is the region of the value's local. */
function againstTheData(scene: Scene, { longer, shorter, point, category }: Constraint): RegionId | null {
  const { body } = scene;
  const from = scene.facts.localOfRegion(longer);
  const to = scene.facts.localOfRegion(shorter);
  if (point === null) return category === "boringNoLocation" && from && from <= body.argumentCount ? longer : null;
  const instruction = instructionAt(body, point);
  if (instruction.kind !== "assign" && instruction.kind !== "call") return null;
  if (instruction.kind === "call" && instruction.args.some((arg) => arg.kind !== "constant" && arg.place.local === to))
    return shorter;
  const stored = instruction.kind === "assign" ? instruction.place : instruction.destination;
  return stored.local === from && stored.projections.length === 0 ? longer : null;
}

function invarianceStep(scene: Scene, chain: readonly Constraint[]): Step | null {
  for (const constraint of chain) {
    const region = againstTheData(scene, constraint);
    const local = region === null ? undefined : scene.facts.localOfRegion(region);
    if (region === null || local === undefined) continue;
    const reason = rigidPart(scene, scene.facts.tyOfLocal(local), region);
    if (!reason) continue;
    const name = variableBehind(scene, local);
    const sentence = `the lifetime ${name ? `inside ${name} ` : ""}cannot shrink to fit: ${reason}`;
    return step("note", constraint.span, "this lifetime cannot shrink", sentence);
  }
  return null;
}

/** The `'static` of a boxed trait object is usually not written anywhere. */
function objectStep(chain: readonly Constraint[]): Step | null {
  const cast = chain.at(-1)?.shorter === 0 && chain.find(({ makesOwnedObject }) => makesOwnedObject);
  const sentence = "this becomes a trait object, and `dyn Trait` here means `dyn Trait + 'static`";
  return cast ? step("note", cast.span, "this `dyn` is `'static`", sentence) : null;
}

/** What the types along a chain add to it without saying so. */
export function hiddenDemands(scene: Scene, chain: readonly Constraint[]): Step[] {
  const found = objectStep(chain) ?? invarianceStep(scene, chain);
  return found ? [found] : [];
}
