/** A value is dropped, or its storage ends, while it is lent out. */
import { type Body, instructionAt, type LocalId, type Point } from "../../mir/mir.ts";
import { capturedRoot, isPrefixOf, isWholeLocal, localPlace, prefixTy } from "../../mir/place.ts";
import { describePlace } from "../../mir/place-names.ts";
import { errorAt, type Label, label, type Problem } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { isFuture } from "../../types/closure.ts";
import { accessKey, type Checker, refuse, report } from "../checker.ts";
import type { ConstraintCategory, Loan, LoanReason } from "../facts.ts";
import { whyLive } from "../loans/reasons.ts";
import type { Access } from "../mentions.ts";
import { hasDestructor } from "../moves/move-paths.ts";
import { type AccessSpans, accessSpans, captureAt, closureNoun } from "./access-spans.ts";
import { reasonLabels } from "./later-use.ts";
import { captureHolding } from "./region-names.ts";

interface Dangling {
  readonly checker: Checker;
  readonly loan: Loan;
  readonly end: Access;
  readonly spans: AccessSpans;
  /** Null for a temporary. */
  readonly name: string | null;
  readonly reason: LoanReason;
}

function storyLabels({ checker, loan, end, spans, name, reason }: Dangling): Label[] {
  const owner = checker.body.locals[loan.place.local];
  const subject = name === null ? "the temporary" : `\`${name}\``;
  return [
    ...(owner.variable?.isWritten
      ? [label(owner.span, `\`${owner.variable.name}\` is declared here`, "declaration")]
      : []),
    name === null
      ? label(owner.span, "this makes a temporary, which is borrowed", "loan")
      : label(spans.inner, `${subject} is borrowed here`, "loan"),
    label(end.span, `${subject} is dropped here, while still borrowed`, "drop"),
    ...reasonLabels(checker.body, reason),
  ];
}

/** The loan goes through a field of a value whose destructor can reach what is lent. */
function destructorConflict(dangling: Dangling): Problem | null {
  const { checker, loan, end, spans } = dangling;
  const { place } = loan;
  const isInDestructed = place.projections.some(
    ({ kind }, index) => kind === "field" && hasDestructor(checker.program, prefixTy(checker.body, place, index)),
  );
  if (!isInDestructed || isPrefixOf(place, end.place)) return null;
  return errorAt(spans.inner, "E0713", "borrow may still be in use when destructor runs", storyLabels(dangling));
}

const escapingCategories: readonly ConstraintCategory[] = ["return", "opaqueType", "callArgument", "closureUpvar"];

/** Another closure captures the local, or it is a closure that a `let` has just stored. */
function isUsedAsClosure(body: Body, local: LocalId, point: Point): boolean {
  const { ty } = body.locals[local];
  if (instructionAt(body, point).kind === "fakeRead") return ty.kind === "closure" && !isFuture(ty.closure);
  return captureAt(body, point, (place) => place.local === local) !== null;
}

function escapingCapture(dangling: Dangling): Problem | null {
  const { checker, spans, name, reason } = dangling;
  if (!spans.captured || spans.captured.closure.form === "asyncClosure" || name === null) return null;
  const leavesBlock = reason.kind === "use" && isUsedAsClosure(checker.body, reason.local, reason.point);
  const leavesFunction =
    reason.kind === "outlives" && !reason.blamed.isFromClosure && escapingCategories.includes(reason.blamed.category);
  if (!leavesBlock && !leavesFunction) return null;
  const scope = `the current ${leavesBlock ? "block" : "function"}`;
  const message = `${closureNoun(spans.captured.closure)} may outlive ${scope}, but it borrows \`${name}\`, which is owned by ${scope}`;
  const hint = label(spans.outer, `with \`move\`, this would own \`${name}\` instead`, "conflict");
  return errorAt(spans.outer, "E0373", message, [hint, ...storyLabels(dangling)]);
}

/** A closure stores a reference to its own local in a variable that it has captured. */
function escapingIntoCapture(dangling: Dangling): Problem | null {
  const { checker, reason } = dangling;
  if (reason.kind !== "outlives" || reason.blamed.category !== "assignment" || reason.blamed.isFromClosure) return null;
  const variable = reason.region.name === null ? captureHolding(checker, reason.region.id)?.place.variable : null;
  if (!variable || !checker.body.closure) return null;
  const declared = label(variable.span, `\`${variable.name}\` lives on outside`, "declaration");
  const message = `borrowed data escapes outside of ${closureNoun(checker.body.closure)}`;
  return errorAt(reason.blamed.span, "E0521", message, [declared, ...storyLabels(dangling)]);
}

function describeOwner({ checker: { body }, loan, name }: Dangling): string {
  const { kind } = body.locals[loan.place.local];
  if (name === null) return kind === "argument" ? "function parameter" : "temporary value";
  if (capturedRoot(body, loan.place) || !isWholeLocal(loan.place)) return `local data \`${name}\``;
  return `${kind === "argument" ? "function parameter" : "local variable"} \`${name}\``;
}

const sameRange = (a: Span, b: Span) => a.start === b.start && a.end === b.end;

function returnedReference(dangling: Dangling): Problem | null {
  const { reason, spans } = dangling;
  if (reason.kind !== "outlives" || reason.blamed.category !== "return" || reason.blamed.isFromClosure) return null;
  const { span } = reason.blamed;
  const what = sameRange(span, spans.inner) ? "reference to" : "value referencing";
  return errorAt(span, "E0515", `cannot return ${what} ${describeOwner(dangling)}`, storyLabels(dangling));
}

function shortLivedValue(dangling: Dangling): Problem {
  const { checker, loan, spans, name } = dangling;
  const labels = storyLabels(dangling);
  if (name !== null) return errorAt(spans.inner, "E0597", `\`${name}\` does not live long enough`, labels);
  return errorAt(checker.body.locals[loan.place.local].span, "E0716", "temporary value dropped while borrowed", labels);
}

export function reportDanglingLoan(checker: Checker, end: Access, loan: Loan): void {
  const { body } = checker;
  const spans = accessSpans(body, loan);
  const key = accessKey({ place: localPlace(loan.place.local), span: spans.inner });
  if (!refuse(checker, key)) return;
  // The variables of a library's macro, such as `pin!`, are temporaries to the user.
  const name = body.locals[loan.place.local].span.file.isUser ? describePlace(body, loan.place) : null;
  const dangling = {
    checker,
    loan,
    end,
    spans,
    name,
    reason: whyLive(checker, loan, end.point),
  };
  const problem =
    destructorConflict(dangling) ??
    escapingCapture(dangling) ??
    escapingIntoCapture(dangling) ??
    returnedReference(dangling) ??
    shortLivedValue(dangling);
  report(checker, problem, end, loan);
}
