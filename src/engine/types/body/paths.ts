/** Paths in expressions and patterns: which item they name, and with which generic arguments. */
import type { AdtDef, ConstDef, FnDef, VariantDef } from "../../resolve/defs.ts";
import type { ExprOf, HirType, Path, QualifiedPath, Segment, TypeRelativePath, Variable } from "../../resolve/hir.ts";
import { type Span, spanText } from "../../syntax/span.ts";
import type { Closure } from "../closure.ts";
import { substitute } from "../fold.ts";
import { typeOf } from "../items.ts";
import { lowerArgs, rejectArgs } from "../lower/arguments.ts";
import { lowerRelativeAssocType } from "../lower/associated.ts";
import { constParamTy, lowerPathType } from "../lower/types.ts";
import { type Args, adtTy, errorTy, fnDefTy, Has, type Ty, tyAt } from "../ty.ts";
import { firstStep } from "./autoderef.ts";
import {
  type BodyContext,
  canSee,
  demandEqual,
  known,
  lowerWritten,
  mustKnow,
  newVar,
  quoted,
  reject,
  requireWellFormed,
  usable,
} from "./context.ts";
import { requirePredicatesOf, type UseSite, usableArgs, userArgsOf } from "./instantiate.ts";
import { lookUpItem } from "./lookup.ts";
import { rejectExplicitDrop } from "./methods.ts";
import { containerArgs } from "./probe.ts";
import type { Value } from "./tables.ts";

export type VariantValue = Value & { kind: "variant" };

const hasArgs = (segment: Segment) => segment.args.length > 0 || segment.lifetimes.length > 0;

function variantValue(
  bx: BodyContext,
  def: VariantDef,
  written: Args,
  site: UseSite,
  args = usableArgs(bx, written, site.span),
): VariantValue {
  requirePredicatesOf(bx, def, args, site);
  return { kind: "variant", def, args, userArgs: userArgsOf(written) };
}

function itemValue(
  bx: BodyContext,
  def: FnDef | ConstDef,
  written: Args,
  site: UseSite,
  userArgs = userArgsOf(written),
): Value {
  const args = usableArgs(bx, written, site.span);
  requirePredicatesOf(bx, def, args, site);
  rejectExplicitDrop(bx, def, site.span);
  return def.kind === "fn" ? { kind: "fn", def, args, userArgs } : { kind: "const", def, args, userArgs };
}

function writtenVariantArgs(bx: BodyContext, adt: AdtDef, { segment, parentSegment }: Path): Args {
  const carrier = parentSegment && adt.form === "enum" && !hasArgs(segment) ? parentSegment : segment;
  return lowerArgs(bx.scope, adt, carrier, [], true);
}

function withoutArgs(segment: Segment): Segment {
  return hasArgs(segment) ? { ...segment, args: [], lifetimes: [], constraints: [] } : segment;
}

function writtenItemArgs(bx: BodyContext, def: FnDef | ConstDef, path: Path): Args {
  let leading: Args = [];
  if (def.container) {
    const selfTy = path.selfType ? lowerWritten(bx, path.selfType).written : newVar(bx);
    const first = def.container.kind === "trait" ? [selfTy] : [];
    leading = lowerArgs(
      bx.scope,
      def.container,
      path.parentSegment ?? withoutArgs(path.segment),
      first,
      !path.selfType,
    );
  }
  return lowerArgs(bx.scope, def, path.segment, leading, true);
}

/** A type at the start of a path may leave out its arguments. */
function lowerBase(bx: BodyContext, base: HirType): { written: Ty; ty: Ty } {
  if (base.kind !== "path" || base.path.kind !== "resolved") return lowerWritten(bx, base);
  const isBracketed = base.span.file.text[base.span.start - 1] === "<";
  const written = lowerPathType(bx.scope, base.path, !isBracketed);
  return { written, ty: usable(bx, written, base.span) };
}

function variantOfType(
  bx: BodyContext,
  base: { written: Ty; ty: Ty },
  variant: VariantDef,
  site: UseSite,
): VariantValue {
  const ty = known(bx, base.ty);
  const args = ty.kind === "adt" ? ty.args : [];
  return variantValue(bx, variant, base.written.kind === "adt" ? base.written.args : args, site, args);
}

const variantNamed = (ty: Ty, name: string) =>
  ty.kind === "adt" && ty.def.form === "enum" ? ty.def.variants.find((variant) => variant.name === name) : undefined;

function resolveRelative(bx: BodyContext, path: TypeRelativePath, site: UseSite): Value | null {
  const base = lowerBase(bx, path.base);
  const selfTy = known(bx, base.ty);
  const variant = variantNamed(selfTy, path.segment.name);
  if (variant) return variantOfType(bx, base, variant, site);
  const pick = lookUpItem(bx, "path", [firstStep(bx, selfTy)], path.segment, path.traits);
  if (!pick) return null;
  const { candidate } = pick;
  if (selfTy.kind === "adt" || selfTy.kind === "dyn") requireWellFormed(bx, selfTy, path.base.span);
  const leading = usableArgs(bx, containerArgs(bx, candidate), path.span);
  const impl = candidate.kind === "inherent" ? candidate.impl : null;
  const declared = impl ? usable(bx, substitute(typeOf(bx.program, impl), leading), path.span) : tyAt(leading, 0);
  demandEqual(bx, path.base.span, declared, selfTy);
  const args = lowerArgs(bx.scope, candidate.item, path.segment, leading, true);
  const userArgs = impl ? userArgsOf(args, { ty: base.written, impl }) : userArgsOf(args.with(0, base.written));
  return itemValue(bx, candidate.item, args, site, userArgs);
}

export function checkVariable(bx: BodyContext, variable: Variable): Ty {
  const declaring = bx.closure && bx.declaringClosure.get(variable);
  for (let closure: Closure | null = bx.closure; closure && closure !== declaring; closure = closure.parent)
    bx.capturingClosures.add(closure);
  return bx.variableTys.get(variable) ?? errorTy;
}

function selfConstructor(bx: BodyContext, path: Path, site: UseSite): Value | null {
  const written = lowerPathType(bx.scope, path, true);
  const ty = known(bx, usable(bx, written, path.span));
  if (ty.kind === "adt" && ty.def.form === "struct" && ty.def.variants[0].shape !== "named") {
    return variantOfType(bx, { written, ty }, ty.def.variants[0], site);
  }
  if (ty.kind !== "error")
    reject(bx, path.span, null, "the `Self` constructor can only be used with tuple or unit structs");
  return null;
}

/** Null if it names nothing, which has been reported. */
export function resolveValue(bx: BodyContext, path: QualifiedPath, site: UseSite): Value | null {
  if (path.kind === "typeRelative") return resolveRelative(bx, path, site);
  const { resolution } = path;
  switch (resolution.kind) {
    case "variable":
      rejectArgs(bx.scope, path.segment, "local variable");
      return { kind: "variable", variable: resolution };
    case "static":
      return { kind: "static", def: resolution };
    case "constParam":
      return { kind: "constParam", param: resolution };
    case "fn":
    case "const": {
      const isTraitPath = resolution.container !== null && !path.selfType && path.span.file.isUser;
      const span = path.selfType?.span ?? site.span;
      return itemValue(bx, resolution, writtenItemArgs(bx, resolution, path), {
        span,
        call: site.call,
        path: site.path ?? (isTraitPath ? "trait" : undefined),
      });
    }
    case "variant":
      return variantValue(bx, resolution, writtenVariantArgs(bx, resolution.adt, path), site);
    case "adt":
    case "selfType":
      return selfConstructor(bx, path, site);
    default:
      return null;
  }
}

export function valueTy(bx: BodyContext, value: Value, span: Span): Ty {
  const { program } = bx;
  switch (value.kind) {
    case "variable":
      return checkVariable(bx, value.variable);
    case "static":
      return usable(bx, typeOf(program, value.def), span);
    case "constParam":
      return constParamTy(program, bx.owner, value.param) ?? errorTy;
    case "const":
      return usable(bx, substitute(typeOf(program, value.def), value.args), span);
    case "fn":
      return fnDefTy(value.def, value.args);
    case "variant":
      if (value.def.shape === "named")
        return reject(bx, span, "E0533", `expected value, found struct variant \`${value.def.name}\``);
      return value.def.shape === "tuple" ? fnDefTy(value.def, value.args) : adtTy(value.def.adt, value.args);
  }
}

export function checkPathExpr(bx: BodyContext, expr: ExprOf<"path">, call: ExprOf<"call"> | null): Ty {
  const value = resolveValue(bx, expr.path, {
    span: expr.span,
    call: call?.desugaring === "await" ? null : call,
    path: call?.desugaring ? "desugared" : undefined,
  });
  if (!value) return errorTy;
  bx.values.set(expr, value);
  const isSelf = expr.path.kind === "resolved" && expr.path.resolution.kind === "selfType";
  if (
    isSelf &&
    value.kind === "variant" &&
    !value.def.fields.every((field) => canSee(bx, field.visibility, expr.span))
  ) {
    reject(bx, expr.span, "E0603", `tuple struct constructor \`${value.def.name}\` is private`);
  }
  return valueTy(bx, value, expr.span);
}

/** The path of a struct expression or pattern. */
export function resolveStructPath(
  bx: BodyContext,
  path: QualifiedPath,
  expr: UseSite["call"] = null,
): VariantValue | null {
  const site: UseSite = { span: path.span, call: expr, path: undefined };
  let written: Ty;
  if (path.kind === "typeRelative") {
    const base = lowerBase(bx, path.base);
    const baseTy = known(bx, base.ty);
    const variant = variantNamed(baseTy, path.segment.name);
    if (variant) return variantOfType(bx, base, variant, site);
    if (baseTy.kind === "adt" && baseTy.def.form === "enum" && spanText(path.base.span) !== "Self") {
      reject(
        bx,
        path.segment.span,
        "E0599",
        `no variant named \`${path.segment.name}\` found for enum ${quoted(baseTy)}`,
      );
      return null;
    }
    written = lowerRelativeAssocType(bx.scope, path, base.written);
  } else if (path.resolution.kind === "variant") {
    return variantValue(bx, path.resolution, writtenVariantArgs(bx, path.resolution.adt, path), site);
  } else written = lowerPathType(bx.scope, path, true);
  const ty = mustKnow(bx, usable(bx, written, path.span), path.span);
  if (ty.kind === "adt" && ty.def.form !== "enum") return variantOfType(bx, { written, ty }, ty.def.variants[0], site);
  if (!(ty.flags & Has.error))
    reject(bx, path.span, "E0071", `expected struct, variant or union type, found ${quoted(ty)}`);
  return null;
}
