/** Holds the code that runs at compile time to what can be done there. */
import { label } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { checkCalls, checkEscapingBorrows } from "../../types/checks/const-context.ts";
import { type BodyCheck, reject } from "../../types/checks/context.ts";
import { printTy } from "../../types/print.ts";
import type { Expr, TypedBody } from "../../types/thir/thir.ts";
import { isAddress, isIntegral, strTy } from "../../types/ty.ts";
import { allBodies, mirOf } from "../index.ts";
import type { Body, Statement, Terminator } from "../mir.ts";
import { operandTy } from "../place.ts";
import { runningDrops } from "./drops.ts";

function checkOperation(check: BodyCheck, body: Body, instruction: Statement | Terminator): void {
  const refuse = (code: string | null, what: string) =>
    reject(check, instruction.span, code, `cannot ${what} at compile time`);
  if (instruction.kind === "call" && instruction.origin === "pattern") {
    const compared = operandTy(body, instruction.args[0]);
    if (compared.kind === "ref" && compared.target === strTy) refuse("E0658", "match on a string");
  }
  if (instruction.kind !== "assign") return;
  const { rvalue } = instruction;
  if (rvalue.kind === "binary" && isAddress(operandTy(body, rvalue.left))) refuse(null, "compare pointers");
  else if (rvalue.kind === "cast" && isIntegral(rvalue.ty) && isAddress(operandTy(body, rvalue.operand)))
    refuse(null, "cast a pointer to an integer");
  else if (rvalue.kind === "aggregate" && rvalue.aggregate.kind === "closure") {
    if (rvalue.aggregate.body.closure?.form === "asyncBlock") refuse("E0658", "make an `async` block");
  }
}

function checkInstructions(check: BodyCheck, body: Body, isConstant: (span: Span) => boolean): void {
  for (const instruction of body.instructions)
    if (isConstant(instruction.span)) checkOperation(check, body, instruction);
  for (const { point, ty, span } of runningDrops(check.program, body)) {
    const drop = body.instructions[point];
    if (!isConstant(drop.span)) continue;
    const why = drop.cause === "overwrite" ? "an assignment drops the value that it replaces" : "this value is dropped";
    const message = `destructor of \`${printTy(ty)}\` cannot be evaluated at compile-time`;
    reject(check, span, "E0493", message, label(span, why, "drop"));
  }
}

function encloses(outer: Span, inner: Span): boolean {
  for (let span: Span | undefined = inner; span; span = span.expansion?.callSite) {
    if (span.file === outer.file && span.expansion === outer.expansion)
      return outer.start <= span.start && span.end <= outer.end;
  }
  return false;
}

/** `blocks` are the bodies of its `const { … }` blocks. */
export function checkConstantCode(check: BodyCheck, typed: TypedBody, blocks: readonly Expr[]): void {
  const { owner, value } = typed;
  const isWhole = owner.kind !== "fn" || owner.isConst;
  const context = owner.kind === "fn" ? "constant functions" : owner.kind === "static" ? "statics" : "constants";
  if (isWhole) checkCalls(check, value, context);
  for (const block of blocks) checkCalls(check, block, "constants");
  if (!check.canCheckBorrows) return;
  for (const body of allBodies(mirOf(check.program, typed))) {
    const own = blocks.filter(({ span }) => encloses(body.span, span));
    if (isWhole && !body.closure) checkInstructions(check, body, () => true);
    else if (own.length > 0) checkInstructions(check, body, (at) => own.some(({ span }) => encloses(span, at)));
  }
  if (owner.kind !== "fn") checkEscapingBorrows(check, value);
}
