/** What the analysis asks about types, remembered for one parameter environment. */
import { type AdtDef, hasAttribute } from "../resolve/defs.ts";
import { alignmentOf, reprWords } from "../types/checks/layout.ts";
import { isFuture } from "../types/closure.ts";
import { partsOf, substitute, upvarTys } from "../types/fold.ts";
import { fieldTysOf } from "../types/items.ts";
import { tyKey } from "../types/key.ts";
import type { ParamEnv } from "../types/param-env.ts";
import { type Program, query } from "../types/program.ts";
import { implementsTrait, isFreeze, needsDrop, normalizeErased } from "../types/properties.ts";
import { intBits, isNumeric, type Ty } from "../types/ty.ts";
import type { Step } from "./cells.ts";
import { isPin } from "./pin-type.ts";

export interface Field {
  readonly step: Step & { readonly kind: "field" };
  readonly ty: Ty;
}

export interface TypeQuestions {
  isUnpin(ty: Ty): boolean;
  needsDrop(ty: Ty): boolean;
  isFreeze(ty: Ty): boolean;
  /** Whether a value of the type can be, hold or lead to something whose pin matters. */
  concernsPins(ty: Ty): boolean;
  /** Of all variants. */
  fieldsOf(ty: Ty): readonly Field[];
}

/** The field that a `#[repr(transparent)]` struct shares its cell with. */
export const transparentField = query((program, def: AdtDef): number | null => {
  if (def.form !== "struct" || !reprWords(def).includes("transparent")) return null;
  const isMarker = (ty: Ty) => ty.kind === "adt" && ty.def.variants.every(({ fields }) => fields.length === 0);
  return Math.max(
    0,
    fieldTysOf(program, def.variants[0]).findIndex((ty) => !isMarker(ty)),
  );
});

/** `whileOpen` answers for a type that is met again inside itself. */
function remembered<Answer>(compute: (ty: Ty) => Answer, whileOpen?: Answer): (ty: Ty) => Answer {
  const byIdentity = new WeakMap<Ty, Answer>();
  const byKey = new Map<string, Answer | undefined>();
  return (ty) => {
    const known = byIdentity.get(ty);
    if (known !== undefined) return known;
    const key = tyKey(ty);
    const earlier = byKey.get(key);
    if (earlier !== undefined) return earlier;
    byKey.set(key, whileOpen);
    const answer = compute(ty);
    byKey.set(key, answer);
    byIdentity.set(ty, answer);
    return answer;
  };
}

function fieldsOf(program: Program, env: ParamEnv, ty: Ty): Field[] {
  if (ty.kind === "adt") {
    return ty.def.variants.flatMap((variant) =>
      fieldTysOf(program, variant).map((field, index) => ({
        step: { kind: "field", variant, index, name: variant.fields[index].name, fieldCount: variant.fields.length },
        ty: normalizeErased(program, env, substitute(field, ty.args)),
      })),
    );
  }
  const tys = ty.kind === "tuple" ? ty.elements : (ty.kind === "closure" && upvarTys(ty)) || [];
  return tys.map((field, index) => ({
    step: { kind: "field", variant: null, index, name: `${index}`, fieldCount: tys.length },
    ty: normalizeErased(program, env, field),
  }));
}

/** A type such as `struct Nest<T>(Option<Box<Nest<(T,)>>>)` has parts without end. */
const DEEPEST_TYPE = 24;

export function typeQuestions(program: Program, env: ParamEnv): TypeQuestions {
  let depth = 0;
  const partsConcernPins = (ty: Ty): boolean => {
    if (isPin(program, ty) || (ty.kind === "adt" && hasAttribute(ty.def, "unchecked_reference"))) return true;
    if (ty.kind === "closure" && isFuture(ty.closure)) return true;
    const isOpen = ty.kind === "closure" || (ty.kind === "adt" && ty.def.crate !== program.std);
    if (isOpen && questions.fieldsOf(ty).some((field) => questions.concernsPins(field.ty))) return true;
    return partsOf(ty).some((part) => part.kind !== "region" && questions.concernsPins(part)) || !questions.isUnpin(ty);
  };
  const questions: TypeQuestions = {
    isUnpin: remembered((ty) => implementsTrait(program, env, program.lang.Unpin, [ty])),
    needsDrop: remembered((ty) => needsDrop(program, env, ty)),
    isFreeze: remembered((ty) => isFreeze(program, env, ty)),
    fieldsOf: remembered((ty) => fieldsOf(program, env, ty)),
    concernsPins: remembered((ty) => {
      if (ty.kind === "primitive" || ty.kind === "const" || depth > DEEPEST_TYPE) return false;
      depth++;
      const answer = partsConcernPins(ty);
      depth--;
      return answer;
    }, false),
  };
  return questions;
}

/** Integers and std's small wrappers of them, such as a range: what loop counters and indices are made of. */
export function isCounting(program: Program, ty: Ty): boolean {
  if (ty.kind === "primitive") return ty.name !== "str";
  if (ty.kind === "ref") return isCounting(program, ty.target);
  if (ty.kind !== "adt" || ty.def.crate !== program.std || ty.args.length !== 1) return false;
  const [argument] = ty.args;
  const isFlat = ty.def.variants.every((variant) =>
    fieldTysOf(program, variant).every(({ kind }) => kind === "param" || kind === "primitive"),
  );
  return isFlat && argument.kind === "primitive";
}

/** Near enough to the real size for a collection to choose its first capacity by. Null for a generic type. */
export function roughSizeOf(program: Program, types: TypeQuestions, ty: Ty): number | null {
  if (ty.kind === "primitive") return isNumeric(ty) ? intBits(ty.name) / 8 : alignmentOf(program, ty);
  if (ty.kind === "ref" || ty.kind === "pointer" || ty.kind === "fnPointer") return 8;
  if (ty.kind === "array") {
    const element = roughSizeOf(program, types, ty.element);
    return element === null || ty.length.kind !== "const" ? null : element * Number(ty.length.value);
  }
  if (ty.kind !== "adt" && ty.kind !== "tuple" && ty.kind !== "closure") return null;
  let size = ty.kind === "closure" && isFuture(ty.closure) ? 8 : ty.kind === "adt" && ty.def.form === "enum" ? 1 : 0;
  for (const field of types.fieldsOf(ty)) {
    const part = roughSizeOf(program, types, field.ty);
    if (part === null) return null;
    size += part;
  }
  return size;
}
