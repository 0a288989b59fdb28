/** Lowers an expression into a destination, with all the control flow but that of patterns. */
import type { Span } from "../../syntax/span.ts";
import type { Expr, ExprOf } from "../../types/thir/thir.ts";
import { isUnit } from "../../types/ty.ts";
import { type Cause, type Place, type Rvalue, returnLocal } from "../mir.ts";
import { localPlace } from "../place.ts";
import { spanOfValue, withoutIdleReborrow } from "./adjustments.ts";
import { lowerBlock } from "./blocks.ts";
import {
  assign,
  type Builder,
  branch,
  consume,
  type Exit,
  goto,
  newBlock,
  newTemporary,
  terminate,
  unreachable,
} from "./builder.ts";
import { extendInitializer } from "./extension.ts";
import { boolOperand, copyOf, falseEdge, newTerminator, unitOperand, use } from "./instructions.ts";
import { lowerLetCondition, lowerMatch } from "./matches.ts";
import { lowerPlace, lowerPlaceTemporary } from "./places.ts";
import {
  beginTemporaries,
  endTemporaries,
  futureDropTarget,
  leave,
  popScopes,
  pushScope,
  unwindTarget,
} from "./scopes.ts";
import { checkedBinary, lowerAssignment, lowerBorrow, lowerCall, lowerOperand, lowerRvalue } from "./values.ts";

/** Null where the value is `()` or `!` and nobody needs it. */
export type Destination = Place | null;

export function assignUnit(b: Builder, destination: Destination, span: Span): void {
  if (destination) assign(b, destination, use(unitOperand(span)), span, "desugaring");
}

/** Lowers an expression at whose end its temporaries are dropped. */
export function lowerTerminating(b: Builder, destination: Destination, expr: Expr): void {
  const temporaries = beginTemporaries(b, expr.span);
  lowerInto(b, destination, expr);
  endTemporaries(b, temporaries);
}

export function lowerForEffect(b: Builder, expr: Expr): void {
  if (isUnit(expr.ty) || expr.ty.kind === "never") lowerInto(b, null, expr);
  else lowerPlaceTemporary(b, expr, null);
}

export function lowerInto(b: Builder, destination: Destination, expr: Expr): void {
  const { span } = expr;
  switch (expr.kind) {
    case "variable":
    case "field":
    case "index":
    case "static":
      store(b, destination, expr, use(consume(b, lowerPlace(b, expr))), span, "written");
      return;
    case "deref":
      store(b, destination, expr, use(consume(b, lowerPlace(b, expr))), spanOfValue(expr), "written");
      return;
    case "borrow": {
      const value = withoutIdleReborrow(b, expr);
      if (value === expr) store(b, destination, expr, lowerBorrow(b, expr), spanOfValue(expr), expr.cause);
      else lowerInto(b, destination, value);
      return;
    }
    case "block":
      lowerBlock(b, destination, expr);
      return;
    case "constBlock":
      lowerConstant(b, destination, expr.body);
      return;
    case "dropTemporaries":
      lowerTerminating(b, destination, expr.operand);
      return;
    case "if":
      lowerIf(b, destination, expr);
      return;
    case "logical":
    case "let":
      lowerTruthValue(b, destination ?? newTemporary(b, expr.ty, span), expr);
      return;
    case "match":
      lowerMatch(b, destination, expr);
      return;
    case "loop":
      lowerLoop(b, destination, expr);
      return;
    case "break":
    case "continue":
    case "return":
      lowerJump(b, expr);
      return;
    case "call":
      lowerCall(b, destination ?? newTemporary(b, expr.ty, span), expr);
      return;
    case "assign":
      lowerAssignment(b, expr);
      assignUnit(b, destination, span);
      return;
    case "assignOp": {
      const right = lowerOperand(b, expr.right);
      const place = lowerPlace(b, expr.left);
      assign(b, place, checkedBinary(b, expr, copyOf(place), right), span);
      assignUnit(b, destination, span);
      return;
    }
    case "yield": {
      const target = newBlock(b);
      const suspension = newTerminator("yield", span, "desugaring", target);
      suspension.drop = futureDropTarget(b);
      terminate(b, suspension, target);
      assignUnit(b, destination, span);
      return;
    }
    default:
      lowerValue(b, destination, expr);
  }
}

function store(b: Builder, destination: Destination, expr: Expr, rvalue: Rvalue, span: Span, cause: Cause): void {
  assign(b, destination ?? newTemporary(b, expr.ty, span), rvalue, span, cause);
}

function lowerValue(b: Builder, destination: Destination, expr: Expr): void {
  const span = spanOfValue(expr);
  const rvalue = lowerRvalue(b, expr);
  if (rvalue) {
    store(b, destination, expr, rvalue, span, expr.kind === "rawBorrow" ? expr.cause : "written");
    return;
  }
  if (expr.kind === "coerce") lowerInto(b, null, expr.operand);
  unreachable(b, span, newBlock(b));
}

/** The value of a const, a static or a const block: what its outermost borrows borrow lasts forever. */
export function lowerConstant(b: Builder, destination: Destination, expr: Expr): void {
  const wasConstant = b.isConstant;
  b.isConstant = true;
  extendInitializer(b, null, expr, null);
  lowerTerminating(b, destination, expr);
  b.isConstant = wasConstant;
}

/** Goes on where the condition holds, and leaves for `otherwise` where it does not. */
export function lowerCondition(b: Builder, expr: Expr, otherwise: Exit): void {
  const { span } = expr;
  const { depth } = b.scope;
  if (expr.kind === "let") {
    lowerLetCondition(b, expr, otherwise);
  } else if (expr.kind === "logical" && expr.operator === "&&") {
    lowerCondition(b, expr.left, otherwise);
    lowerCondition(b, expr.right, otherwise);
  } else if (expr.kind === "logical") {
    const tryRight = newBlock(b);
    const holds = newBlock(b);
    lowerCondition(b, expr.left, { block: tryRight, depth });
    goto(b, holds, span, tryRight);
    lowerCondition(b, expr.right, otherwise);
    goto(b, holds, span);
  } else if (expr.kind === "unary") {
    const holds = newBlock(b);
    lowerCondition(b, expr.operand, { block: holds, depth });
    leave(b, otherwise, span, false, holds);
  } else {
    const value = newTemporary(b, expr.ty, span);
    lowerTerminating(b, value, expr);
    const holds = newBlock(b);
    const fails = newBlock(b);
    branch(b, copyOf(value), holds, fails, span);
    b.current = fails;
    leave(b, otherwise, span, false, holds);
  }
}

function lowerTruthValue(b: Builder, destination: Place, expr: ExprOf<"logical" | "let">): void {
  const { span } = expr;
  const fails = newBlock(b);
  const end = newBlock(b);
  const isOr = expr.kind === "logical" && expr.operator === "||";
  const lowerRest = (isDecided: boolean) => {
    if (isDecided || expr.kind === "let") assign(b, destination, use(boolOperand(isOr || !isDecided, span)), span);
    else lowerTerminating(b, destination, expr.right);
  };
  lowerCondition(b, expr.kind === "let" ? expr : expr.left, { block: fails, depth: b.scope.depth });
  lowerRest(isOr);
  goto(b, end, span, fails);
  lowerRest(!isOr);
  goto(b, end, span);
}

function lowerIf(b: Builder, destination: Destination, expr: ExprOf<"if">): void {
  const otherwise = { block: newBlock(b), depth: b.scope.depth };
  const end = newBlock(b);
  const outer = b.temporaryScope;
  const scope = pushScope(b, expr.consequent.span);
  // Since edition 2024, the temporaries of an `if let` are gone before the `else`.
  if (expr.span.file.edition >= 2024) b.temporaryScope = scope;
  lowerCondition(b, expr.condition, otherwise);
  b.temporaryScope = outer;
  lowerTerminating(b, destination, expr.consequent);
  popScopes(b, scope);
  goto(b, end, expr.span, otherwise.block);
  if (expr.alternative) lowerTerminating(b, destination, expr.alternative);
  else assignUnit(b, destination, expr.span);
  goto(b, end, expr.span);
}

function lowerLoop(b: Builder, destination: Destination, expr: ExprOf<"loop">): void {
  const { span } = expr;
  const { depth } = b.scope;
  const head = newBlock(b);
  const body = newBlock(b);
  const end = newBlock(b);
  const outer = b.breakable;
  b.breakable = {
    target: expr.target,
    outer,
    onBreak: { block: end, depth },
    onContinue: { block: head, depth },
    destination,
  };
  goto(b, head, span);
  // Even a loop without an exit may be left by a panic, so that the drops after it still count.
  terminate(b, falseEdge(body, unwindTarget(b), span), body);
  lowerTerminating(b, null, expr.body);
  b.breakable = outer;
  goto(b, head, span, end);
}

function lowerJump(b: Builder, expr: ExprOf<"break" | "continue" | "return">): void {
  let exit: Exit | null;
  let destination: Destination;
  if (expr.kind === "return") {
    b.returnBlock ??= newBlock(b);
    exit = { block: b.returnBlock, depth: 0 };
    destination = localPlace(returnLocal);
  } else {
    let { breakable } = b;
    while (breakable && breakable.target !== expr.target) breakable = breakable.outer;
    exit = breakable && (expr.kind === "break" ? breakable.onBreak : breakable.onContinue);
    destination = breakable?.destination ?? null;
  }
  if (!exit) throw new Error(`\`${expr.kind}\` has nowhere to go`);
  if (expr.kind !== "continue") {
    if (expr.value) lowerInto(b, destination, expr.value);
    else assignUnit(b, destination, expr.span);
  }
  leave(b, exit, expr.span, true, newBlock(b));
}
