/** An operator is looked up as a trait. Those that turn out to be on primitives become built-in in the typed tree. */

import type { TraitDef } from "../../resolve/defs.ts";
import type { BinaryOperator, Expr, ExprOf } from "../../resolve/hir.ts";
import { shallow } from "../infer/context.ts";
import { unify } from "../infer/relate.ts";
import { assocTypeOf, type LangTrait, methodOf } from "../lang.ts";
import { traitPredicate } from "../predicate.ts";
import { remedyLabels } from "../solve/advice.ts";
import { rootObligation } from "../solve/obligation.ts";
import { mayHold } from "../solve/prove.ts";
import { mayBeUnmodelled } from "../solve/unmodelled.ts";
import {
  type Args,
  boolTy,
  errorTy,
  isFloating,
  isIntegral,
  isNumeric,
  isUnsignedInt,
  projectionTy,
  type Ty,
  unitTy,
} from "../ty.ts";
import { demandCoerce } from "./coerce.ts";
import {
  type BodyContext,
  demandEqual,
  giveUp,
  hasError,
  known,
  mustKnow,
  newVar,
  normalized,
  quoted,
  reject,
  require,
  requireSized,
  settle,
} from "./context.ts";
import { type Expectation, expectTy } from "./expectation.ts";
import { checkCoerced, checkExpr } from "./expressions.ts";
import { isPlaceExpr } from "./places.ts";

/** The trait and its method, and the same for the form that assigns. */
type OperatorItems = readonly [LangTrait, string, LangTrait?, string?];

const operatorItems: Readonly<Record<BinaryOperator, OperatorItems>> = {
  "+": ["Add", "add", "AddAssign", "add_assign"],
  "-": ["Sub", "sub", "SubAssign", "sub_assign"],
  "*": ["Mul", "mul", "MulAssign", "mul_assign"],
  "/": ["Div", "div", "DivAssign", "div_assign"],
  "%": ["Rem", "rem", "RemAssign", "rem_assign"],
  "&": ["BitAnd", "bitand", "BitAndAssign", "bitand_assign"],
  "|": ["BitOr", "bitor", "BitOrAssign", "bitor_assign"],
  "^": ["BitXor", "bitxor", "BitXorAssign", "bitxor_assign"],
  "<<": ["Shl", "shl", "ShlAssign", "shl_assign"],
  ">>": ["Shr", "shr", "ShrAssign", "shr_assign"],
  "==": ["PartialEq", "eq"],
  "!=": ["PartialEq", "ne"],
  "<": ["PartialOrd", "lt"],
  "<=": ["PartialOrd", "le"],
  ">": ["PartialOrd", "gt"],
  ">=": ["PartialOrd", "ge"],
};

export const isComparison = (operator: BinaryOperator) => operatorItems[operator].length === 2;

export const isScalar = (ty: Ty) =>
  (ty.kind === "primitive" && ty.name !== "str") || isNumeric(ty) || ty.kind === "pointer" || ty.kind === "fnPointer";

function behindSharedRef(ty: Ty): Ty {
  const outer = shallow(ty);
  return outer.kind === "ref" && !outer.mutable ? shallow(outer.target) : outer;
}

/** `1 + x` has the type of `x` long before an impl can be chosen. Returns the result, if the operands are primitive. */
function applyPrimitiveRule(bx: BodyContext, expr: ExprOf<"binary" | "assignOp">, leftTy: Ty, rightTy: Ty): Ty | null {
  const { operator } = expr;
  const left = behindSharedRef(leftTy);
  const right = behindSharedRef(rightTy);
  const areIntegers = isIntegral(left) && isIntegral(right);
  if (operator === "<<" || operator === ">>") return areIntegers ? left : null;
  const isBitwise = operator === "&" || operator === "|" || operator === "^";
  const applies = isComparison(operator)
    ? isScalar(left) && isScalar(right)
    : areIntegers || (isBitwise ? left === boolTy && right === boolTy : isFloating(left) && isFloating(right));
  if (!applies) return null;
  demandEqual(bx, expr.right.span, left, right);
  return isComparison(operator) ? boolTy : left;
}

function combineAsNumbers(bx: BodyContext, operator: BinaryOperator, left: Ty, right: Ty): boolean {
  return operator === "<<" || operator === ">>" ? isIntegral(right) : isNumeric(right) && unify(bx.infer, left, right);
}

function recordOperator(bx: BodyContext, expr: Expr, trait: TraitDef, method: string, args: Args): void {
  bx.values.set(expr, { kind: "fn", def: methodOf(trait, method), args, userArgs: null });
}

function rejectBinary(bx: BodyContext, expr: ExprOf<"binary" | "assignOp">, trait: TraitDef, left: Ty, right: Ty): Ty {
  if (hasError(left) || hasError(right)) return errorTy;
  const operands = `${quoted(left)} and ${quoted(right)}`;
  if (mayBeUnmodelled(bx.program, { trait, args: [left, right] })) {
    return giveUp(bx, expr.operatorSpan, `\`${trait.name}\` for ${operands} is not modelled`);
  }
  if (expr.kind === "binary") {
    return reject(
      bx,
      expr.operatorSpan,
      "E0369",
      `binary operation \`${expr.operator}\` cannot be applied to ${operands}`,
      remedyLabels({ trait, args: [left, right] }, expr.operatorSpan),
    );
  }
  return reject(
    bx,
    expr.span,
    "E0368",
    `binary assignment operation \`${expr.operator}=\` cannot be applied to ${operands}`,
  );
}

export function checkBinary(bx: BodyContext, expr: ExprOf<"binary" | "assignOp">, foundLeft: Ty): Ty {
  const { left, right, operatorSpan: span } = expr;
  let leftTy = foundLeft;
  if (expr.kind === "binary" && shallow(leftTy).kind === "never") {
    const anything = newVar(bx);
    demandCoerce(bx, left, leftTy, anything);
    leftTy = anything;
  }
  leftTy = known(bx, leftTy);
  if (expr.kind === "assignOp" && !isPlaceExpr(left)) reject(bx, span, "E0067", "invalid left-hand side of assignment");
  const items = operatorItems[expr.operator];
  const trait = bx.program.lang[(expr.kind === "assignOp" && items[2]) || items[0]];
  const method = (expr.kind === "assignOp" && items[3]) || items[1];
  const rightTy = newVar(bx);
  const args = [leftTy, rightTy];
  const predicate = traitPredicate(trait, args);
  const isNumber = isNumeric(leftTy) && (isIntegral(leftTy) || !/^(Bit|Sh)/.test(trait.name));
  if (leftTy.kind === "error" || !(isNumber || mayHold(bx.infer, predicate))) {
    return rejectBinary(bx, expr, trait, leftTy, checkExpr(bx, right, null));
  }
  const goal = rootObligation(predicate, { span });
  // Several impls suit a number until the other operand is known, and then the trait need seldom be asked.
  const canWait = isNumber && (leftTy.kind === "infer" || !isComparison(expr.operator));
  if (!canWait) bx.work.ready.push(goal);
  settle(bx);
  checkCoerced(bx, right, rightTy);
  if (canWait) {
    if (combineAsNumbers(bx, expr.operator, shallow(leftTy), shallow(rightTy))) {
      return expr.kind === "assignOp" ? unitTy : isComparison(expr.operator) ? boolTy : leftTy;
    }
    bx.work.ready.push(goal);
  }
  recordOperator(bx, expr, trait, method, args);
  const primitive = applyPrimitiveRule(bx, expr, leftTy, known(bx, rightTy));
  if (expr.kind === "assignOp") return unitTy;
  if (isComparison(expr.operator)) return boolTy;
  const output = normalized(bx, projectionTy(assocTypeOf(trait, "Output"), args), span);
  if (primitive) unify(bx.infer, output, primitive);
  return output;
}

export function checkUnary(bx: BodyContext, expr: ExprOf<"unary">, expected: Expectation): Ty {
  const { operator, span } = expr;
  const ty = mustKnow(bx, checkExpr(bx, expr.operand, expected), expr.operand.span);
  if (hasError(ty)) return errorTy;
  const [trait, method] = operator === "-" ? [bx.program.lang.Neg, "neg"] : [bx.program.lang.Not, "not"];
  const predicate = traitPredicate(trait, [ty]);
  if (!mayHold(bx.infer, predicate)) {
    if (!isUnsignedInt(ty) && mayBeUnmodelled(bx.program, predicate))
      return giveUp(bx, span, `\`${trait.name}\` for ${quoted(ty)} is not modelled`);
    return reject(bx, span, "E0600", `cannot apply unary operator \`${operator}\` to type ${quoted(ty)}`);
  }
  require(bx, predicate, { span });
  recordOperator(bx, expr, trait, method, [ty]);
  return isScalar(ty) ? ty : normalized(bx, projectionTy(assocTypeOf(trait, "Output"), [ty]), span);
}

export function checkAssign(bx: BodyContext, { left, right, operatorSpan }: ExprOf<"assign">): Ty {
  const placeTy = checkExpr(bx, left, null);
  demandCoerce(bx, right, checkExpr(bx, right, expectTy(placeTy)), placeTy);
  if (!isPlaceExpr(left)) reject(bx, operatorSpan, "E0070", "invalid left-hand side of assignment");
  requireSized(bx, placeTy, left.span);
  return unitTy;
}
