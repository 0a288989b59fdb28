/** Turns written types into types. Nothing is normalized here. */

import type { Def, GenericParam, OpaqueDef } from "../../resolve/defs.ts";
import type { HirType, Path } from "../../resolve/hir.ts";
import { unsupportedAt } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { evaluateConstArgument } from "../const-eval.ts";
import { substitute } from "../fold.ts";
import { allParams } from "../generics.ts";
import { lateCaptures, typeOf } from "../items.ts";
import type { Program } from "../program.ts";
import {
  adtTy,
  arrayTy,
  constTy,
  errorTy,
  fnPointerTy,
  neverTy,
  opaqueTy,
  paramArg,
  paramTy,
  pointerTy,
  primitiveTy,
  type Region,
  refTy,
  sliceTy,
  staticRegion,
  type Ty,
  tupleTy,
  usizeTy,
} from "../ty.ts";
import { lowerArgs, rejectArgs, rejectConstraints } from "./arguments.ts";
import { lowerQualifiedAssocType, lowerRelativeAssocType } from "./associated.ts";
import { lowerDyn } from "./objects.ts";
import { itemScope, lowerLifetime, rejectTy, type TypeScope } from "./scope.ts";

/** `objectRegion` is the lifetime that a `dyn` without one takes at this place. */
export function lowerType(scope: TypeScope, type: HirType, objectRegion: Region | null = null): Ty {
  switch (type.kind) {
    case "path":
      return type.path.kind === "resolved" ? lowerPathType(scope, type.path) : lowerRelativeAssocType(scope, type.path);
    case "ref": {
      const region = lowerLifetime(scope, type.lifetime);
      return refTy(region, type.mutable, lowerType(scope, type.target, region));
    }
    case "pointer":
      return pointerTy(type.mutable, lowerType(scope, type.target, objectRegion));
    case "slice":
      return sliceTy(lowerType(scope, type.element, objectRegion));
    case "array":
      return arrayTy(lowerType(scope, type.element, objectRegion), lowerConst(scope, type.length, usizeTy));
    case "tuple":
      return tupleTy(lowerTypes(scope, type.elements, objectRegion));
    case "fnPointer": {
      const { binder, isUnsafe, abi } = type;
      const inputs = lowerTypes(scope, type.inputs);
      return fnPointerTy({ binder, inputs, output: lowerType(scope, type.output), isUnsafe, abi });
    }
    case "dyn":
      return lowerDyn(scope, type, objectRegion);
    case "opaque":
      return identityOpaque(type.def);
    case "const":
      return rejectTy(scope, type.span, "E0747", "constant provided when a type was expected");
    case "never":
      return neverTy;
    case "infer":
      if (scope.inferTy) return scope.inferTy(type.span);
      return rejectTy(scope, type.span, "E0121", "the placeholder `_` is not allowed within types on item signatures");
    case "error":
      return errorTy;
  }
}

export function lowerTypes(scope: TypeScope, types: readonly HirType[], objectRegion: Region | null = null): Ty[] {
  const tys = new Array<Ty>(types.length);
  for (let index = 0; index < types.length; index++) tys[index] = lowerType(scope, types[index], objectRegion);
  return tys;
}

/** An `impl Trait` as the function that returns it sees it. */
export function identityOpaque(def: OpaqueDef): Ty {
  const early = allParams(def).map((param) =>
    param.kind === "lifetimeParam" && !def.captures.includes(param) ? staticRegion : paramArg(param),
  );
  return opaqueTy(def, [...early, ...lateCaptures(def).map(paramArg)]);
}

/** The declared type of a const parameter that `def` can name. Null for any other parameter. */
export const constParamTy = (program: Program, def: Def, { constType }: GenericParam) =>
  constType && lowerType(itemScope(program, def), constType);

function lowerConstParam(scope: TypeScope, param: GenericParam, expected: Ty, span: Span): Ty {
  const { constType } = param;
  // Any other type is refused where it is declared, and might name this very parameter.
  const isName =
    constType?.kind === "path" && constType.path.kind === "resolved" && constType.path.segment.args.length === 0;
  const declared = isName ? lowerType({ ...scope, problems: [] }, constType) : null;
  if (declared?.kind !== "primitive" || expected.kind !== "primitive" || declared === expected) return paramTy(param);
  return rejectTy(scope, span, null, `the constant \`${param.name}\` is not of type \`${expected.name}\``);
}

export function lowerConst(scope: TypeScope, type: HirType, expected: Ty): Ty {
  if (type.kind === "infer" || type.kind === "error") return lowerType(scope, type);
  const named = type.kind === "path" && type.path.kind === "resolved" ? type.path.resolution : null;
  if (named?.kind === "constParam") return lowerConstParam(scope, named, expected, type.span);
  if (named?.kind === "error") return errorTy;
  const def = type.kind === "const" ? type.def : named?.kind === "const" ? named : null;
  if (!def) return rejectTy(scope, type.span, "E0747", "type provided when a constant was expected");
  const value = evaluateConstArgument(scope.program, def, expected);
  if (typeof value === "bigint") return constTy(value);
  if (value === "unknown") scope.problems.push(unsupportedAt(type.span, "the value of this constant is not computed"));
  return errorTy;
}

/** With `inferMissing`, the path is the start of an expression, as `Vec` is in `Vec::new`. */
export function lowerPathType(scope: TypeScope, path: Path, inferMissing = false): Ty {
  const { resolution, segment } = path;
  if (resolution.kind !== "error") rejectConstraints(scope, segment);
  switch (resolution.kind) {
    case "adt":
      return adtTy(resolution, lowerArgs(scope, resolution, segment, [], inferMissing));
    case "typeAlias":
      return substitute(typeOf(scope.program, resolution), lowerArgs(scope, resolution, segment, [], inferMissing));
    case "assocType":
      return lowerQualifiedAssocType(scope, path, resolution);
    case "primitive":
      rejectArgs(scope, segment, "builtin type", resolution.name);
      return primitiveTy(resolution.name);
    case "typeParam":
      rejectArgs(scope, segment, "type parameter", resolution.name);
      return paramTy(resolution);
    case "selfType":
      rejectArgs(scope, segment, "self type");
      return typeOf(scope.program, resolution.owner);
    case "constParam":
      return rejectTy(scope, path.span, "E0747", "constant provided when a type was expected");
    case "trait":
      return lowerBareTrait(scope, path);
    case "error":
      return errorTy;
    default:
      return rejectTy(scope, path.span, "E0573", `expected type, found \`${segment.name}\``);
  }
}

function lowerBareTrait(scope: TypeScope, path: Path): Ty {
  const { span } = path;
  if (span.file.edition >= 2021) return rejectTy(scope, span, "E0782", "expected a type, found a trait: add `dyn`");
  return lowerDyn(
    scope,
    { kind: "dyn", span, lifetime: null, bounds: [{ kind: "trait", span, binder: [], path }] },
    null,
  );
}
