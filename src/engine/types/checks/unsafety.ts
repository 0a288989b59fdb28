/** The operations that need `unsafe`. */
import { hasAttribute } from "../../resolve/defs.ts";
import { label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import type { Expr, ExprOf, Pattern } from "../thir/thir.ts";
import { subpatternsOf } from "../thir/walk.ts";
import { isUnion } from "../ty.ts";
import { type BodyCheck, report } from "./context.ts";

function requireUnsafe(check: BodyCheck, span: Span, operation: string): void {
  const needs = span.file.edition >= 2024 ? "unsafe block" : "unsafe function or block";
  report(check.program, span, "E0133", `${operation} is unsafe and requires ${needs}`, label(span, operation));
}

/** Looks at the one operation, which stands outside of `unsafe`. */
export function checkUnsafety(check: BodyCheck, expr: ExprOf<"call" | "deref" | "static" | "field">): void {
  switch (expr.kind) {
    case "call":
      checkCall(check, expr);
      break;
    case "deref":
      if (expr.operand.ty.kind === "pointer") requireUnsafe(check, expr.span, "dereference of raw pointer");
      break;
    case "static":
      if (expr.def.isMutable) requireUnsafe(check, expr.span, "use of mutable static");
      else if (expr.def.isUnsafe) requireUnsafe(check, expr.span, "use of extern static");
      break;
    case "field":
      if (isUnion(expr.base.ty)) requireUnsafe(check, expr.span, "access to union field");
      break;
  }
}

/** Writing to a union's field or taking its address reads nothing. */
export function withoutFields(place: Expr): Expr {
  return place.kind === "field" ? withoutFields(place.base) : place;
}

function checkCall(check: BodyCheck, { callee: { ty }, span, origin }: ExprOf<"call">): void {
  if (ty.kind === "fnPointer" && ty.sig.isUnsafe) requireUnsafe(check, span, "call to unsafe function");
  if (ty.kind !== "fnDef" || ty.def.kind !== "fn" || origin === "await") return;
  if (!ty.def.isUnsafe) {
    const needsFeatures = ty.def.crate.isUser && hasAttribute(ty.def, "target_feature");
    if (needsFeatures && !hasAttribute(check.owner, "target_feature"))
      requireUnsafe(check, span, `call to \`${ty.def.name}\` with \`#[target_feature]\``);
    return;
  }
  if (span.file.edition < 2024 && hasAttribute(ty.def, "safe_before")) return;
  requireUnsafe(check, span, `call to unsafe function \`${ty.def.name}\``);
}

export function checkUnionPatterns(check: BodyCheck, pattern: Pattern, isInUnion: boolean): void {
  if (isInUnion && pattern.kind !== "wildcard" && pattern.kind !== "or") {
    requireUnsafe(check, pattern.span, "access to union field");
    return;
  }
  const entersUnion = isInUnion || (pattern.kind === "fields" && isUnion(pattern.ty));
  for (const part of subpatternsOf(pattern)) checkUnionPatterns(check, part, entersUnion);
}
