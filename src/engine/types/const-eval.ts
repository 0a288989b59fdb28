/** Computes the integer constants that types need: array lengths, const arguments and discriminants. */

import type { AdtDef, AnonConstDef, ConstDef, FnDef, VariantDef } from "../resolve/defs.ts";
import type { Literal, Variable } from "../resolve/hir.ts";
import { spend } from "../syntax/effort.ts";
import { bodyProblemsOf, typedBodyOf } from "./body/index.ts";
import { substitute, substituteArgs } from "./fold.ts";
import { resolveInstance } from "./instance.ts";
import { calculate, wrapped } from "./integers.ts";
import { constArgumentTys } from "./items.ts";
import { revealingEnv } from "./param-env.ts";
import { type Program, query } from "./program.ts";
import type { Expr, ExprOf } from "./thir/thir.ts";
import { type Args, flagsOf, Has, isIntegral, paramTy, type Ty } from "./ty.ts";

interface Frame {
  readonly program: Program;
  readonly args: Args;
  readonly variables: Map<Variable, bigint>;
  readonly depth: number;
}

const deepestCall = 64;

function literalValue(literal: Literal): bigint | null {
  return literal.kind === "int" || literal.kind === "bool" || literal.kind === "char" ? BigInt(literal.value) : null;
}

function evaluateBinary(frame: Frame, expr: ExprOf<"binary" | "assignOp">): bigint | null {
  const exact = calculate(expr.operator, evaluate(frame, expr.left), evaluate(frame, expr.right));
  const value = wrapped(exact, expr.ty);
  return value === exact || expr.operator === "<<" ? value : null;
}

function evaluateItem(frame: Frame, def: FnDef | ConstDef, written: Args, inputs: readonly Expr[]): bigint | null {
  const { program, depth } = frame;
  const args = substituteArgs(written, frame.args);
  if (depth > deepestCall || flagsOf(args) & Has.param) return null;
  const instance = resolveInstance(program, revealingEnv, def, args);
  const body = instance?.kind === "item" ? typedBodyOf(program, instance.def) : null;
  if (!instance || !body) return null;
  const variables = new Map<Variable, bigint>();
  for (const [index, { pattern }] of body.params.entries()) {
    const value = evaluate(frame, inputs[index]);
    if (value === null || pattern.kind !== "binding") return null;
    variables.set(pattern.variable, value);
  }
  return evaluate({ program, args: instance.args, variables, depth: depth + 1 }, body.value);
}

function evaluateBlock(frame: Frame, { statements, tail }: ExprOf<"block">): bigint | null {
  for (const statement of statements) {
    const value = statement.kind === "let" && statement.value ? evaluate(frame, statement.value) : null;
    if (value === null || statement.kind !== "let" || statement.pattern.kind !== "binding") return null;
    frame.variables.set(statement.pattern.variable, value);
  }
  return tail && evaluate(frame, tail);
}

function evaluate(frame: Frame, expr: Expr): bigint | null {
  spend();
  switch (expr.kind) {
    case "literal":
      return literalValue(expr.literal);
    case "variable":
      return frame.variables.get(expr.variable) ?? null;
    case "constParam": {
      const arg = substitute(paramTy(expr.param), frame.args);
      return arg.kind === "const" ? arg.value : null;
    }
    case "const":
      return evaluateItem(frame, expr.def, expr.args, []);
    case "call": {
      const { ty } = expr.callee;
      return ty.kind === "fnDef" && ty.def.kind === "fn" ? evaluateItem(frame, ty.def, ty.args, expr.args) : null;
    }
    case "adt":
      if (expr.variant.adt.form !== "enum" || expr.fields.length > 0) return null;
      return discriminantOf(frame.program, expr.variant);
    case "unary":
    case "cast": {
      const value = evaluate(frame, expr.operand);
      if (value === null || expr.ty.kind !== "primitive" || expr.ty.name[0] === "f") return null;
      if (expr.kind === "cast") return wrapped(value, expr.ty) ?? value;
      return expr.operator === "-" ? -value : wrapped(~value, expr.ty);
    }
    case "binary":
      return evaluateBinary(frame, expr);
    case "logical": {
      const left = evaluate(frame, expr.left);
      return left === BigInt(expr.operator === "&&") ? evaluate(frame, expr.right) : left;
    }
    case "if": {
      const condition = evaluate(frame, expr.condition);
      const branch = condition === null ? null : condition ? expr.consequent : expr.alternative;
      return branch && evaluate(frame, branch);
    }
    case "block":
      return evaluateBlock(frame, expr);
    case "constBlock":
      return evaluate(frame, expr.body);
    default:
      return null;
  }
}

/** Null where the constant is no integer, has errors, or takes more than arithmetic and simple calls. */
export const evaluateConst = query(
  (program, def: ConstDef | AnonConstDef): bigint | null => {
    const body = typedBodyOf(program, def);
    if (body?.value.ty.kind !== "primitive") return null;
    return (
      evaluate({ program, args: [], variables: new Map(), depth: 0 }, body.value) ?? program.runConst?.(def) ?? null
    );
  },
  () => null,
);

/** "broken": its body has errors, which have been reported. */
export function evaluateConstArgument(
  program: Program,
  def: ConstDef | AnonConstDef,
  ty: Ty,
): bigint | "broken" | "unknown" {
  if (def.kind === "anonConst") constArgumentTys.set(def, ty);
  const written = def.body?.value;
  if (written?.kind === "literal" && written.literal.kind === "int" && isIntegral(ty)) return written.literal.value;
  return (
    evaluateConst(program, def) ?? (bodyProblemsOf(program, def).length > 0 || def.body?.flaw ? "broken" : "unknown")
  );
}

function discriminantOf(program: Program, { adt, index }: VariantDef): bigint | null {
  const written = adt.variants.findLast((variant) => variant.index <= index && variant.discriminant);
  const start = written?.discriminant ? evaluateConst(program, written.discriminant) : 0n;
  return start === null ? null : start + BigInt(index - (written?.index ?? 0));
}

export const discriminantsOf = query(
  (program, adt: AdtDef): readonly (bigint | null)[] => adt.variants.map((variant) => discriminantOf(program, variant)),
  (_, adt) => adt.variants.map(() => null),
);
