import type * as hir from "../../resolve/hir.ts";
import { mapped } from "../../syntax/collections.ts";
import { elementIndex } from "../body/patterns.ts";
import type { BindingMode } from "../body/tables.ts";
import type { Ty } from "../ty.ts";
import { buildExpr } from "./build.ts";
import { buildValue, variantUserTy } from "./build-calls.ts";
import { type Builder, finalTy } from "./builder.ts";
import type { Pattern } from "./thir.ts";

function buildNamed(b: Builder, pattern: hir.PatternOf<"path" | "tupleStruct" | "struct">, ty: Ty): Pattern {
  const { span } = pattern;
  const value = b.bx.values.get(pattern);
  if (value?.kind !== "variant") return { kind: "constant", ty, span, value: buildValue(b, value, ty, span) };
  const declared = value.def.fields;
  const fields =
    pattern.kind === "struct"
      ? pattern.fields.map((field) => ({
          index: declared.findIndex(({ name }) => name === field.name.text),
          pattern: buildPattern(b, field.pattern),
        }))
      : pattern.kind === "tupleStruct"
        ? buildElements(b, pattern, declared.length)
        : [];
  return { kind: "fields", ty, span, variant: value.def, fields, userTy: variantUserTy(b, value) };
}

function buildElements(b: Builder, pattern: hir.PatternOf<"tuple" | "tupleStruct">, count: number) {
  return mapped(pattern.elements, (element, position) => ({
    index: elementIndex(pattern, position, count),
    pattern: buildPattern(b, element),
  }));
}

const buildAll = (b: Builder, parts: readonly hir.Pattern[]) => parts.map((part) => buildPattern(b, part));

const byValue: BindingMode = { mode: "value", isImplicit: false };

function buildUnpeeled(b: Builder, pattern: hir.Pattern, ty: Ty): Pattern {
  const { span } = pattern;
  switch (pattern.kind) {
    case "binding": {
      const { variable, isMutable } = pattern;
      const { mode, isImplicit } = b.bx.bindingModes.get(pattern) ?? byValue;
      if (isMutable) b.mutableVariables.add(variable);
      const variableTy = finalTy(b, b.bx.variableTys.get(variable));
      const subpattern = pattern.subpattern && buildPattern(b, pattern.subpattern);
      return {
        kind: "binding",
        ty,
        span,
        variable,
        variableTy,
        mode,
        isModeImplicit: isImplicit,
        isMutable,
        subpattern,
      };
    }
    case "literal":
      return { kind: "constant", ty, span, value: buildExpr(b, pattern.value) };
    case "range": {
      const [low, high] = [pattern.low, pattern.high].map((end) => end && buildExpr(b, end));
      return { kind: "range", ty, span, low, high, isInclusive: pattern.isInclusive };
    }
    case "tuple": {
      const fields = buildElements(b, pattern, ty.kind === "tuple" ? ty.elements.length : 0);
      return { kind: "fields", ty, span, variant: null, fields, userTy: null };
    }
    case "path":
    case "tupleStruct":
    case "struct":
      return buildNamed(b, pattern, ty);
    case "ref":
      return { kind: "deref", ty, span, target: buildPattern(b, pattern.target), isImplicit: false };
    case "slice": {
      const rest = pattern.rest && buildPattern(b, pattern.rest);
      return { kind: "slice", ty, span, before: buildAll(b, pattern.before), rest, after: buildAll(b, pattern.after) };
    }
    case "or":
      return { kind: "or", ty, span, alternatives: buildAll(b, pattern.alternatives) };
    case "wildcard":
    case "error":
      return { kind: pattern.kind, ty, span };
  }
}

export function buildPattern(b: Builder, pattern: hir.Pattern): Pattern {
  const { span } = pattern;
  b.span = span;
  let result = buildUnpeeled(b, pattern, finalTy(b, b.bx.tys.get(pattern)));
  const peeled = b.bx.peeledRefs.get(pattern);
  for (let index = (peeled?.length ?? 0) - 1; index >= 0; index--) {
    result = { kind: "deref", ty: finalTy(b, peeled?.[index]), span, target: result, isImplicit: true };
  }
  return result;
}
