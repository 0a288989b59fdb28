/** Branches, loops and jumps. */
import { enabledOnly } from "../expand/cfg.ts";
import type * as ast from "../syntax/ast.ts";
import { errorAt } from "../syntax/problem.ts";
import { joinSpans, nameSpan, subspan, type Token } from "../syntax/token.ts";
import type { Arm, BreakTarget, Expr } from "./hir.ts";
import {
  arm,
  bind,
  block,
  borrow,
  call,
  hiddenVariable,
  read,
  statement,
  stdPattern,
  stdValue,
} from "./hir-builder.ts";
import { lowerBlock } from "./lower-blocks.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { declarePattern } from "./lower-patterns.ts";
import { type Context, isSameName, type Jump, type LocalsRib, nested, reject, withJumps, withLocals } from "./scope.ts";

type Breakable = Extract<Jump, { readonly target: BreakTarget }>;

function breakable(cx: Context, kind: Breakable["kind"], label: Token | null): Breakable {
  return {
    kind,
    parent: cx.jumps,
    target: { label: label?.text ?? null },
    hygiene: label?.hygiene ?? null,
    time: ++cx.crate.clock,
  };
}

/** The variables of its `let`s join the innermost scope. */
function lowerCondition(cx: Context & { readonly rib: LocalsRib }, expr: ast.Expr, allowsLet = true): Expr {
  const { span } = expr;
  if (expr.kind === "let") {
    if (!allowsLet) cx.crate.problems.push(errorAt(span, null, "let chains are only allowed in Rust 2024 or later"));
    const value = lowerExpr(cx, expr.value);
    return { kind: "let", span, pattern: declarePattern(cx, expr.pattern, "let"), value };
  }
  if (expr.kind !== "binary" || expr.operator.kind !== "&&") return lowerExpr(cx, expr);
  const allowsChain = allowsLet && span.file.edition >= 2024;
  return nested(cx, expr, (): Expr => {
    const left = lowerCondition(cx, expr.left, allowsChain);
    return { kind: "logical", span, operator: "&&", left, right: lowerCondition(cx, expr.right, allowsChain) };
  });
}

/** Guards take chains of `let` in every edition. */
function lowerGuard(cx: Context & { readonly rib: LocalsRib }, expr: ast.Expr): Expr {
  if (expr.kind !== "binary" || expr.operator.kind !== "&&") return lowerCondition(cx, expr);
  return nested(cx, expr, (): Expr => {
    const left = lowerGuard(cx, expr.left);
    return { kind: "logical", span: expr.span, operator: "&&", left, right: lowerGuard(cx, expr.right) };
  });
}

export function lowerIf(outer: Context, expr: ast.ExprOf<"if">): Expr {
  const cx = withLocals(outer);
  const condition = lowerCondition(cx, expr.condition);
  const consequent = lowerBlock(cx, expr.block);
  return {
    kind: "if",
    span: expr.span,
    condition,
    consequent,
    alternative: expr.alternative && lowerExpr(outer, expr.alternative),
  };
}

export function lowerMatch(outer: Context, expr: ast.ExprOf<"match">): Expr {
  const scrutinee = lowerExpr(outer, expr.scrutinee);
  const arms = enabledOnly(expr.arms).map((written): Arm => {
    const cx = withLocals(outer);
    const pattern = declarePattern(cx, written.pattern, "match");
    const guard = written.guard && lowerGuard(cx, written.guard);
    return { span: written.span, pattern, guard, body: lowerExpr(cx, written.body) };
  });
  return { kind: "match", span: expr.span, scrutinee, arms, source: "match" };
}

export function lowerLabelledBlock(cx: Context, { span, label, isUnsafe, block: written }: ast.ExprOf<"block">): Expr {
  const jumps = label && breakable(cx, "block", label);
  const { statements, tail } = lowerBlock(jumps ? withJumps(cx, jumps) : cx, written);
  return { kind: "block", span, statements, tail, isUnsafe, target: jumps?.target ?? null };
}

export function lowerLoop(cx: Context, expr: ast.ExprOf<"loop">): Expr {
  const jumps = breakable(cx, "loop", expr.label);
  return {
    kind: "loop",
    span: expr.span,
    body: lowerBlock(withJumps(cx, jumps), expr.block),
    target: jumps.target,
    source: "loop",
  };
}

export function lowerWhile(outer: Context, expr: ast.ExprOf<"while">): Expr {
  const jumps = breakable(outer, "while", expr.label);
  const { target } = jumps;
  const cx = withLocals(withJumps(outer, { ...jumps, kind: "condition" }));
  const condition = lowerCondition(cx, expr.condition);
  const consequent = lowerBlock(withJumps(cx, jumps), expr.block);
  const { span } = expr;
  const head = joinSpans(
    subspan(span, span.start, span.start),
    condition.span.expansion === span.expansion ? condition.span : span,
  );
  const alternative = block(head, [statement({ kind: "break", span: head, target, value: null })], null);
  const body = block(expr.block.span, [], { kind: "if", span, condition, consequent, alternative });
  return { kind: "loop", span, body, target, source: "while" };
}

/** `match into_iter(HEAD) { mut iter => loop { match next(&mut iter) { None => break, Some(PATTERN) => BODY } } }` */
export function lowerFor(outer: Context, expr: ast.ExprOf<"for">): Expr {
  const { span } = expr;
  const iterated = lowerExpr(outer, expr.iterated);
  const head = iterated.span;
  const jumps = breakable(outer, "for", expr.label);
  const { target } = jumps;
  const cx = withLocals(withJumps(outer, jumps));
  const pattern = declarePattern(cx, expr.pattern, "for");
  const arms = [
    arm(stdPattern(cx, head, "option::Option::None"), { kind: "break", span: head, target, value: null }),
    arm(stdPattern(cx, pattern.span, "option::Option::Some", pattern), lowerBlock(cx, expr.block)),
  ];
  const iterator = hiddenVariable("iter", head);
  const next = call(head, stdValue(cx, head, "iter::Iterator::next"), [borrow(head, read(iterator), true)], "for");
  const step: Expr = { kind: "match", span: head, scrutinee: next, arms, source: "forItem" };
  const loop: Expr = { kind: "loop", span, body: block(span, [statement(step, false)], null), target, source: "for" };
  const scrutinee = call(head, stdValue(cx, head, "iter::IntoIterator::into_iter"), [iterated], "for");
  const operand: Expr = { kind: "match", span, scrutinee, arms: [arm(bind(iterator, true), loop)], source: "forLoop" };
  return { kind: "dropTemporaries", span, operand };
}

function labelledTarget(cx: Context, label: Token, { kind, span }: ast.Expr): Breakable | null {
  let isReachable = true;
  for (let jump = cx.jumps; jump; jump = jump.parent) {
    if (!("target" in jump)) isReachable = false;
    else if (jump.target.label === label.text && isSameName(cx.crate, label, jump)) {
      if (isReachable) return jump;
      reject(cx, span, "E0267", `\`${kind}\` inside of a closure or an async block`);
      reject(
        cx,
        nameSpan(label),
        "E0767",
        `use of unreachable label \`${label.text}\`: a jump cannot leave a closure or an async block`,
      );
      return null;
    }
  }
  reject(cx, nameSpan(label), "E0426", `use of undeclared label \`${label.text}\``);
  return null;
}

function innermostTarget(cx: Context, { kind, span }: ast.ExprOf<"break" | "continue">): Breakable | null {
  const jump = cx.jumps;
  if (!jump || jump.kind === "constant") reject(cx, span, "E0268", `\`${kind}\` outside of a loop`);
  else if (!("target" in jump))
    reject(cx, span, "E0267", `\`${kind}\` inside ${jump.kind === "closure" ? "a" : "an"} ${jump.kind}`);
  else if (jump.kind === "block") reject(cx, span, "E0695", `unlabeled \`${kind}\` inside of a labeled block`);
  else if (jump.kind === "condition")
    reject(cx, span, "E0590", `\`${kind}\` with no label in the condition of a \`while\` loop`);
  else return jump;
  return null;
}

export function lowerJump(cx: Context, expr: ast.ExprOf<"break" | "continue">): Expr {
  const { span } = expr;
  const jump = expr.label ? labelledTarget(cx, expr.label, expr) : innermostTarget(cx, expr);
  const value = expr.value && lowerExpr(cx, expr.value);
  if (!jump) return { kind: "error", span };
  const { target } = jump;
  if (expr.kind === "continue") {
    return jump.kind === "block"
      ? reject(cx, span, "E0696", "`continue` pointing to a labeled block")
      : { kind: "continue", span, target };
  }
  if (!value || jump.kind === "loop" || jump.kind === "block") return { kind: "break", span, target, value };
  return reject(
    cx,
    span,
    "E0571",
    `\`break\` with value from a \`${jump.kind === "for" ? "for" : "while"}\` loop: only \`loop\` has a value`,
  );
}
