import { enabledOnly, isEnabled } from "../expand/cfg.ts";
import type * as ast from "../syntax/ast.ts";
import { NONE, soleName } from "../syntax/ast.ts";
import { appended, mapped } from "../syntax/collections.ts";
import { literalValue } from "../syntax/literal.ts";
import { type Span, withSpan } from "../syntax/span.ts";
import { nameSpan, subspan } from "../syntax/token.ts";
import { checkAttributes } from "./attributes.ts";
import { lowerAssignment } from "./desugar-assignment.ts";
import { lowerFormatArgs } from "./desugar-format.ts";
import { lowerAwait, lowerRange, lowerTry } from "./desugar-operators.ts";
import type { BinaryOperator, Expr, HirType } from "./hir.ts";
import { lowerBlock } from "./lower-blocks.ts";
import {
  lowerFor,
  lowerIf,
  lowerJump,
  lowerLabelledBlock,
  lowerLoop,
  lowerMatch,
  lowerWhile,
} from "./lower-control.ts";
import { lowerParameters } from "./lower-patterns.ts";
import { lowerConstArgument, lowerResultType, lowerSegment, lowerType } from "./lower-types.ts";
import { lowerExpansion, parseExpandedExpr, resolveMacro } from "./macros.ts";
import { lowerPath, variableInSight } from "./paths.ts";
import { type Context, markFlaw, nested, reject, withJumps, withLocals, withRib } from "./scope.ts";
import { traitScopeOf } from "./traits-in-scope.ts";

const OPERATORS: readonly BinaryOperator[] = [
  "+",
  "-",
  "*",
  "/",
  "%",
  "&",
  "|",
  "^",
  "<<",
  ">>",
  "==",
  "!=",
  "<",
  "<=",
  ">",
  ">=",
];
const BINARY_OPERATORS = new Map<string, BinaryOperator>(OPERATORS.map((operator) => [operator, operator]));

export function lowerExpr(cx: Context, expr: ast.Expr): Expr {
  return nested(cx, expr, lowerExprHere);
}

function lowerAll(cx: Context, written: readonly ast.Expr[]): readonly Expr[] {
  let lowered: readonly Expr[] = NONE;
  for (let index = 0; index < written.length; index++) {
    const expr = written[index];
    if (expr.kind !== "attributed" || isEnabled(expr)) lowered = appended(lowered, lowerExpr(cx, expr));
  }
  return lowered;
}

function lowerValuePath(cx: Context, written: ast.Path, span: Span, role: "value" | "callee"): Expr {
  const name = soleName(written);
  const variable = name && variableInSight(cx, name);
  return variable ? { kind: "variable", span, variable } : { kind: "path", span, path: lowerPath(cx, written, role) };
}

function lowerBinary(cx: Context, expr: ast.ExprOf<"binary">): Expr {
  const { span, operator: operatorSpan } = expr;
  const { kind } = operatorSpan;
  if (kind === "=") return lowerAssignment(cx, expr);
  const left = lowerExpr(cx, expr.left);
  const right = lowerExpr(cx, expr.right);
  if (kind === "&&" || kind === "||") return { kind: "logical", span, operator: kind, left, right };
  const plain = BINARY_OPERATORS.get(kind);
  const operator = plain ?? BINARY_OPERATORS.get(kind.slice(0, -1));
  if (!operator) return reject(cx, operatorSpan, null, `\`${kind}\` is not an operator`);
  return { kind: plain ? "binary" : "assignOp", span, operator, operatorSpan, left, right };
}

function lowerStruct(cx: Context, expr: ast.ExprOf<"struct">, span: Span): Expr {
  const path = lowerPath(cx, expr.path, "struct");
  const fields = mapped(enabledOnly(expr.fields), ({ name, value }) => ({
    name: { text: name.text, span: nameSpan(name) },
    value: lowerExpr(cx, value),
  }));
  const base = expr.rest
    ? reject(cx, expr.rest, "E0797", "base expression required after `..`")
    : expr.base && lowerExpr(cx, expr.base);
  return { kind: "struct", span, path, fields, base };
}

function lowerClosure(outer: Context, expr: ast.ExprOf<"closure">): Expr {
  const { span, headerSpan, isMove, isAsync } = expr;
  const cx = withLocals(withJumps(outer, { kind: "closure", parent: outer.jumps }, isAsync));
  const written = enabledOnly(expr.params);
  const inputs = mapped(
    written,
    (param): HirType => (param.type ? lowerType(cx, param.type) : { kind: "infer", span: param.span }),
  );
  const params = lowerParameters(cx, written);
  const output: HirType = expr.output
    ? lowerResultType(cx, expr.output)
    : { kind: "infer", span: subspan(headerSpan, headerSpan.end, headerSpan.end) };
  return { kind: "closure", span, headerSpan, isMove, isAsync, params, inputs, output, body: lowerExpr(cx, expr.body) };
}

function lowerMacroCall(cx: Context, call: ast.MacroCall): Expr {
  const macro = resolveMacro(cx, call.path);
  if (macro.kind === "macro" && macro.form === "formatArgs") return lowerFormatArgs(cx, call);
  return lowerExpansion(cx, call, parseExpandedExpr, lowerExpr, macro);
}

/** The kinds that `lowerExprHere` turns into one node with the span that it is given. */
const TAKES_SPAN = [
  "path",
  "tuple",
  "array",
  "struct",
  "call",
  "methodCall",
  "field",
  "index",
  "unary",
  "borrow",
  "cast",
];

const isBeside = (a: Span, b: Span) => a.file === b.file && a.expansion === b.expansion;

function lowerParenthesized(cx: Context, written: ast.Expr, span: Span): Expr {
  if (TAKES_SPAN.includes(written.kind) && isBeside(written.span, span))
    return nested(cx, written, () => lowerExprHere(cx, written, span));
  const inner = lowerExpr(cx, written);
  return isBeside(inner.span, span) ? withSpan(inner, span) : inner;
}

function lowerExprHere(cx: Context, expr: ast.Expr, span = expr.span): Expr {
  switch (expr.kind) {
    case "literal": {
      const literal = literalValue(expr.text);
      return literal.kind === "invalid" ? reject(cx, span, null, literal.message) : { kind: "literal", span, literal };
    }
    case "path":
      return lowerValuePath(cx, expr.path, span, "value");
    case "paren":
      return lowerParenthesized(cx, expr.inner, span);
    case "attributed":
      if (!isEnabled(expr)) return reject(cx, span, null, "removing an expression is not supported in this position");
      if (!checkAttributes(cx.crate, expr.attributes)) markFlaw(cx, true);
      return lowerExpr(cx, expr.inner);
    case "tuple":
    case "array":
      return { kind: expr.kind, span, elements: lowerAll(cx, expr.elements) };
    case "repeat":
      return {
        kind: "repeat",
        span,
        element: lowerExpr(cx, expr.element),
        length: lowerConstArgument(cx, expr.length, "length"),
      };
    case "struct":
      return lowerStruct(cx, expr, span);
    case "call": {
      const written = expr.callee;
      const callee =
        written.kind === "path" ? lowerValuePath(cx, written.path, written.span, "callee") : lowerExpr(cx, written);
      return { kind: "call", span, callee, args: lowerAll(cx, expr.args), desugaring: null };
    }
    case "methodCall": {
      const receiver = lowerExpr(cx, expr.receiver);
      const segment = lowerSegment(cx, expr.segment, null, true);
      return { kind: "methodCall", span, receiver, segment, args: lowerAll(cx, expr.args), traits: traitScopeOf(cx) };
    }
    case "field":
      return {
        kind: "field",
        span,
        base: lowerExpr(cx, expr.base),
        name: { text: expr.name.text, span: nameSpan(expr.name) },
      };
    case "index":
      return {
        kind: "index",
        span,
        base: lowerExpr(cx, expr.base),
        index: lowerExpr(cx, expr.index),
        bracketsSpan: expr.bracketsSpan,
      };
    case "unary": {
      const operand = lowerExpr(cx, expr.operand);
      return expr.operator === "*"
        ? { kind: "deref", span, operand }
        : { kind: "unary", span, operator: expr.operator, operand };
    }
    case "borrow":
      return { kind: "borrow", span, mutable: expr.mutable, isRaw: expr.isRaw, operand: lowerExpr(cx, expr.operand) };
    case "binary":
      return lowerBinary(cx, expr);
    case "range":
      return lowerRange(cx, expr);
    case "cast":
      return { kind: "cast", span, operand: lowerExpr(cx, expr.operand), type: lowerType(cx, expr.type) };
    case "try":
      return lowerTry(cx, expr);
    case "await":
      return lowerAwait(cx, expr);
    case "block":
      return lowerLabelledBlock(cx, expr);
    case "constBlock": {
      const inner = withJumps(
        withRib(cx, { kind: "constBlock", parent: cx.rib }),
        { kind: "constant", parent: cx.jumps },
        false,
      );
      return { kind: "constBlock", span, body: lowerBlock(inner, expr.block) };
    }
    case "async": {
      const body = lowerBlock(withJumps(cx, { kind: "async block", parent: cx.jumps }, true), expr.block);
      return { kind: "async", span, headerSpan: expr.headerSpan, isMove: expr.isMove, source: "block", body };
    }
    case "if":
      return lowerIf(cx, expr);
    case "match":
      return lowerMatch(cx, expr);
    case "loop":
      return lowerLoop(cx, expr);
    case "while":
      return lowerWhile(cx, expr);
    case "for":
      return lowerFor(cx, expr);
    case "break":
    case "continue":
      return lowerJump(cx, expr);
    case "return":
      return { kind: "return", span, value: expr.value && lowerExpr(cx, expr.value) };
    case "closure":
      return lowerClosure(cx, expr);
    case "macro":
      return lowerMacroCall(cx, expr);
    case "let":
      return reject(
        cx,
        span,
        null,
        "expected expression, found `let` statement: it can stand only in the condition of an `if` or `while`",
      );
    case "underscore":
      return reject(cx, span, null, "in expressions, `_` can only be used on the left-hand side of an assignment");
  }
}
