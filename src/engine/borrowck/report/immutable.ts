/** A place is changed that is not mutable. */
import { environmentLocal, instructionAt, type Place } from "../../mir/mir.ts";
import { capturedRoot, isWholeLocal, prefixOf, prefixTy } from "../../mir/place.ts";
import { describePlace } from "../../mir/place-names.ts";
import { errorAt, type Label, label } from "../../syntax/problem.ts";
import { type Checker, groupedError, report, reportInGroup } from "../checker.ts";
import type { Access } from "../mentions.ts";
import { assignmentsTo } from "../moves/history.ts";
import { accessLabels, accessSpans, quotePlace } from "./access-spans.ts";
import { describeOverloaded } from "./pointers.ts";

export function reportReassignment(checker: Checker, access: Access): void {
  const { body, moves } = checker;
  const local = body.locals[access.place.local];
  const name = quotePlace(body, access.place);
  const root = moves.roots[local.id];
  const isArgument = local.kind === "argument";
  const [first] = root && !isArgument ? assignmentsTo(moves, root) : [];
  const labels = [
    label(local.span, `${name} is declared without \`mut\``, "declaration"),
    ...(first === undefined || first === access.point
      ? []
      : [label(instructionAt(body, first).span, `${name} gets its value here`)]),
    label(access.span, `${name} may already have a value here`, "conflict"),
  ];
  const message = isArgument
    ? `cannot assign to immutable argument ${name}`
    : `cannot assign twice to immutable variable ${name}`;
  report(checker, errorAt(access.span, "E0384", message, labels), access);
}

/** What is changed, and the clause that says why it must not be. */
function describe(checker: Checker, place: Place, culprit: Place): [subject: string, reason: string] {
  const { body } = checker;
  const name = quotePlace(body, place);
  const { kind, staticDef } = body.locals[place.local];
  const { length } = culprit.projections;
  const captured = capturedRoot(body, place);
  if (length === 1 && staticDef) {
    const isWhole = place.projections.length === 1;
    return isWhole
      ? [`immutable static item ${name}`, ""]
      : [name, `, as \`${staticDef.name}\` is an immutable static item`];
  }
  if (length === 1 && kind === "guardReference") return [name, ", as it is immutable for the pattern guard"];
  const isBehindPointer = culprit.projections.at(-1)?.kind === "deref";
  if (captured && isBehindPointer && length <= captured.length)
    return [name, ", as it is a captured variable in a `Fn` closure"];
  if (!isBehindPointer) {
    const owner = quotePlace(body, captured ? prefixOf(place, captured.length) : culprit);
    return [name, `, as ${owner === name ? "it" : owner} is not declared as mutable`];
  }
  const pointer = prefixTy(body, culprit, length - 1).kind === "ref" ? "a `&` reference" : "a `*const` pointer";
  if (describePlace(body, place) !== null) return [name, `, as it is behind ${pointer}`];
  return [
    `data in ${describeOverloaded(checker, prefixOf(culprit, length - 1))?.replace(/^index/, "an index") ?? pointer}`,
    "",
  ];
}

function declarationLabels({ body }: Checker, culprit: Place): Label[] {
  const captured = capturedRoot(body, culprit);
  const variable = captured ? body.captures[captured.index].place.variable : body.locals[culprit.local].variable;
  if (!variable?.isWritten) return [];
  const lacksMut = culprit.projections.at(-1)?.kind !== "deref";
  return [
    label(variable.span, `\`${variable.name}\` is declared ${lacksMut ? "without `mut`" : "here"}`, "declaration"),
  ];
}

export function reportImmutable(checker: Checker, access: Access, culprit: Place, change: "assign" | "borrow"): void {
  const { body } = checker;
  const [subject, reason] = describe(checker, access.place, culprit);
  const spans = accessSpans(body, access);
  const refused = accessLabels(spans, change === "assign" ? "assigned here" : "borrowed as mutable here", "conflict");
  const labels = [...declarationLabels(checker, culprit), ...refused];
  // The future of an async closure borrows from the closure whatever it changes.
  if (
    body.closure?.form === "asyncClosure" &&
    body.closure.callKind !== "FnOnce" &&
    culprit.local === environmentLocal &&
    culprit.projections.length === 1
  ) {
    report(
      checker,
      errorAt(body.closure.headerSpan, "E0596", `cannot borrow ${subject} as mutable${reason}`, labels),
      access,
    );
    return;
  }
  if (change === "assign") {
    const message = `cannot assign to ${subject}${reason.replace("as it is behind", "which is behind")}`;
    report(checker, errorAt(access.span, "E0594", message, labels), access);
    return;
  }
  const problem = errorAt(spans.outer, "E0596", `cannot borrow ${subject} as mutable${reason}`, labels);
  const local = body.locals[culprit.local];
  if (!isWholeLocal(culprit) || isBoundByReference(checker, local.id)) {
    report(checker, problem, access);
    return;
  }
  // Several borrows of a variable that only lacks its `mut` are one error, at the variable.
  const group = `immutable ${local.id}`;
  const earlier = groupedError(checker, group);
  const merged =
    earlier &&
    errorAt(local.span, earlier.problem.code, earlier.problem.message, [...earlier.problem.labels, ...refused]);
  reportInGroup(checker, group, merged ?? problem, earlier ?? access);
}

/** A `ref` binding or a `&self`, where there is no place to write a `mut`. */
function isBoundByReference({ body, mentions }: Checker, local: number): boolean {
  const { variable, ty } = body.locals[local];
  if (variable?.name === "self" && ty.kind === "ref") return true;
  return mentions.pointsOf(local, "definition").some((point) => {
    const instruction = instructionAt(body, point);
    const isBinding = instruction.cause === "binding" || instruction.cause === "implicitBinding";
    return isBinding && instruction.kind === "assign" && instruction.rvalue.kind === "ref";
  });
}
