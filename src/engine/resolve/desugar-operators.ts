/** Ranges, `?` and `.await`. */
import type * as ast from "../syntax/ast.ts";
import type { BreakTarget, Expr } from "./hir.ts";
import {
  arm,
  bind,
  block,
  borrow,
  call,
  hiddenVariable,
  read,
  statement,
  stdMember,
  stdPattern,
  stdStruct,
  stdValue,
} from "./hir-builder.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { type Context, reject } from "./scope.ts";

export function lowerRange(cx: Context, { span, low, high, isInclusive }: ast.ExprOf<"range">): Expr {
  const start = low && lowerExpr(cx, low);
  const end = high && lowerExpr(cx, high);
  if (start && end && isInclusive) return call(span, stdMember(cx, span, "ops::RangeInclusive", "new"), [start, end]);
  const suffix = start ? (end ? "" : "From") : !end ? "Full" : isInclusive ? "ToInclusive" : "To";
  return stdStruct(cx, span, `ops::Range${suffix}`, { start, end });
}

/** `match branch(OPERAND) { Break(residual) => return from_residual(residual), Continue(value) => value }` */
export function lowerTry(cx: Context, { span, operand, operatorSpan }: ast.ExprOf<"try" | "await">): Expr {
  const scrutinee = call(span, stdValue(cx, span, "ops::Try::branch"), [lowerExpr(cx, operand)], "try");
  const residual = hiddenVariable("residual", operatorSpan);
  const value = hiddenVariable("val", span);
  const converted = call(span, stdValue(cx, operatorSpan, "ops::FromResidual::from_residual"), [read(residual)], "try");
  const arms = [
    arm(stdPattern(cx, operatorSpan, "ops::ControlFlow::Break", bind(residual)), {
      kind: "return",
      span,
      value: converted,
    }),
    arm(stdPattern(cx, span, "ops::ControlFlow::Continue", bind(value)), read(value)),
  ];
  return { kind: "match", span, scrutinee, arms, source: "try" };
}

/** `match into_future(OPERAND) { mut future => loop { match poll(…) { Ready(result) => break result, Pending => {} } yield } }` */
export function lowerAwait(
  cx: Context,
  { span: whole, operand, operatorSpan: span }: ast.ExprOf<"try" | "await">,
): Expr {
  const awaited = lowerExpr(cx, operand);
  if (!cx.isAsync) return reject(cx, span, "E0728", "`await` is only allowed inside `async` functions and blocks");
  const future = hiddenVariable("__awaitee", whole);
  const result = hiddenVariable("result", whole);
  const target: BreakTarget = { label: null };
  const pinned = call(
    span,
    stdMember(cx, span, "pin::Pin", "new_unchecked"),
    [borrow(span, read(future, span), true)],
    "await",
  );
  const context = call(span, stdValue(cx, span, "intrinsics::task_context"), [], "await");
  const poll = call(span, stdValue(cx, span, "future::Future::poll"), [pinned, context], "await");
  const arms = [
    arm(stdPattern(cx, span, "task::Poll::Ready", bind(result)), { kind: "break", span, target, value: read(result) }),
    arm(stdPattern(cx, span, "task::Poll::Pending"), block(span, [], null)),
  ];
  const step: Expr = { kind: "match", span, scrutinee: block(span, [], poll, true), arms, source: "await" };
  const body = block(span, [statement(step, false), statement({ kind: "yield", span })], null);
  const loop: Expr = { kind: "loop", span, body, target, source: "await" };
  const scrutinee = call(span, stdValue(cx, span, "future::IntoFuture::into_future"), [awaited], "await");
  return { kind: "match", span: whole, scrutinee, arms: [arm(bind(future, true), loop)], source: "await" };
}
