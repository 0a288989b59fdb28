/** Why a type lacks a trait that is decided by its parts: an auto trait, or one whose impl bounds the parts. */
import type { TraitDef } from "../resolve/defs.ts";
import { isFuture } from "../types/closure.ts";
import { foldTy, substitute, upvarTys } from "../types/fold.ts";
import { newInferContext, resolveTy } from "../types/infer/context.ts";
import { aliasSubstitution, fieldTysOf } from "../types/items.ts";
import { sameTy, tyKey } from "../types/key.ts";
import type { ParamEnv } from "../types/param-env.ts";
import { traitPredicate } from "../types/predicate.ts";
import type { Program } from "../types/program.ts";
import { implementsTrait, normalizeErased } from "../types/properties.ts";
import { implsForHead } from "../types/solve/impls.ts";
import { rootObligation } from "../types/solve/obligation.ts";
import { select } from "../types/solve/select.ts";
import { type Ty, tyAt } from "../types/ty.ts";

export interface Part {
  /** "inner": an element, a pointee, or a private part of a library's type. */
  readonly kind: "field" | "capture" | "saved" | "inner";
  readonly name: string | null;
  readonly ty: Ty;
}

export interface WhyNot {
  /** From the type that was asked about down to the culprit. Empty if that is the type itself. */
  readonly path: readonly Part[];
  readonly culprit: Ty;
  /** "optsOut": by a negative impl. "unbounded": a parameter or a trait object that does not promise the trait. */
  readonly cause: "optsOut" | "future" | "unbounded" | "noImpl";
}

interface Question {
  readonly program: Program;
  readonly env: ParamEnv;
  readonly trait: TraitDef;
}

const inner = (ty: Ty): Part => ({ kind: "inner", name: null, ty });

function partsOf({ program, trait }: Question, ty: Ty): Part[] {
  switch (ty.kind) {
    case "adt":
      if (ty.def === program.lang.PhantomData) return [inner(tyAt(ty.args, 0))];
      return ty.def.variants.flatMap((variant) =>
        fieldTysOf(program, variant).map((declared, index): Part => {
          const field = substitute(declared, ty.args);
          if (!ty.def.crate.isUser) return inner(field);
          const { name } = variant.fields[index];
          return { kind: "field", name: ty.def.form === "enum" ? `${variant.name}.${name}` : name, ty: field };
        }),
      );
    case "tuple":
      return ty.elements.map((element, index) => ({ kind: "field", name: `${index}`, ty: element }));
    case "array":
    case "slice":
      return [inner(ty.element)];
    case "ref":
    case "pointer":
      return [inner(ty.target)];
    case "closure": {
      const { closure, args } = ty;
      if (isFuture(closure) && trait === program.lang.Unpin) return [];
      const saved = (isFuture(closure) && program.savedValues(closure)) || [];
      return [
        ...(upvarTys(ty) ?? []).map((upvar, index): Part => {
          return { kind: "capture", name: closure.captures?.[index].place.variable.name ?? null, ty: upvar };
        }),
        ...saved.map((value): Part => ({ kind: "saved", name: value.name, ty: substitute(value.ty, args) })),
      ];
    }
    case "opaque": {
      const hidden = trait.isAuto && program.hiddenTy(ty.def);
      return hidden ? [inner(foldTy(hidden, aliasSubstitution(ty)))] : [];
    }
    default:
      return [];
  }
}

/** What a written impl asks of other types, each as the field of that type where there is one. */
function boundedParts(question: Question, ty: Ty): Part[] {
  const { program, env, trait } = question;
  const goal = traitPredicate(trait, [ty]);
  const selection = select(newInferContext(program, env), goal, rootObligation(goal, null));
  if (selection === null || selection === "ambiguous") return [];
  const parts = partsOf(question, ty);
  return selection.nested.flatMap(({ predicate }) => {
    if (predicate.kind !== "trait" || predicate.trait !== trait) return [];
    const bounded = resolveTy(tyAt(predicate.args, 0));
    return parts.find((part) => sameTy(part.ty, bounded)) ?? inner(bounded);
  });
}

function causeOf({ program, trait }: Question, ty: Ty): WhyNot["cause"] {
  if (implsForHead(program, trait, ty).some((impl) => impl.isNegative)) return "optsOut";
  if (ty.kind === "closure" && isFuture(ty.closure)) return "future";
  return ["param", "projection", "dyn", "opaque"].includes(ty.kind) ? "unbounded" : "noImpl";
}

const LONGEST_PATH = 32;

/** Null if the type has the trait. */
export function whyNot(program: Program, env: ParamEnv, trait: TraitDef, root: Ty): WhyNot | null {
  const question = { program, env, trait };
  const lacks = (ty: Ty) => !implementsTrait(program, env, trait, [ty]);
  const seen = new Set<string>();
  // A part that only leads back to a type on the way here is no cause, so the next one is tried.
  const search = (ty: Ty, depth: number): WhyNot | null => {
    if (seen.has(tyKey(ty))) return null;
    seen.add(tyKey(ty));
    const isStructural = trait.isAuto && implsForHead(program, trait, ty).length === 0;
    const parts = (isStructural ? partsOf(question, ty) : boundedParts(question, ty))
      .map((part) => ({ ...part, ty: normalizeErased(program, env, part.ty) }))
      .filter((part) => lacks(part.ty));
    if (parts.length === 0 || depth === LONGEST_PATH) return { path: [], culprit: ty, cause: causeOf(question, ty) };
    for (const part of parts) {
      const rest = search(part.ty, depth + 1);
      if (!rest) continue;
      // A library's insides are of no use to the reader: only where they lead is.
      return part.kind === "inner" && rest.path[0]?.kind === "inner" ? rest : { ...rest, path: [part, ...rest.path] };
    }
    return null;
  };
  return lacks(root) ? (search(root, 0) ?? { path: [], culprit: root, cause: "noImpl" }) : null;
}
