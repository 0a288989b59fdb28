/** An access to a place that is lent out. */
import type { BorrowKind } from "../../mir/mir.ts";
import { errorAt } from "../../syntax/problem.ts";
import type { Action } from "../actions.ts";
import { type Checker, report } from "../checker.ts";
import type { Loan } from "../facts.ts";
import { whyLive } from "../loans/reasons.ts";
import type { Access } from "../mentions.ts";
import { accessLabels, accessSpans, quotePlace } from "./access-spans.ts";
import { reasonLabels } from "./later-use.ts";

/** The code, the headline, and the label at the refused access. */
type Wording = readonly [code: string, message: string, refused: string];

const adjectives: Record<BorrowKind, string> = {
  shared: "immutable",
  fake: "immutable",
  mutable: "mutable",
  unique: "unique",
};

function borrowWording(name: string, wanted: BorrowKind, loan: Loan): Wording {
  const refused = `${wanted === loan.kind ? "second " : ""}${adjectives[wanted]} borrow starts here`;
  if (wanted === "unique") {
    return loan.kind === "unique"
      ? ["E0524", `two closures require unique access to ${name} at the same time`, refused]
      : ["E0500", `closure requires unique access to ${name} but it is already borrowed`, refused];
  }
  const attempt = `cannot borrow ${name} as ${adjectives[wanted]}`;
  if (loan.kind === "unique") return ["E0501", `${attempt} because previous closure requires unique access`, refused];
  if (wanted === loan.kind) return ["E0499", `${attempt} more than once at a time`, refused];
  return ["E0502", `${attempt} because it is also borrowed as ${adjectives[loan.kind]}`, refused];
}

function wordingOf(name: string, action: Action, loan: Loan): Wording {
  if (loan.kind === "fake") {
    const verb = action.borrow ? "mutably borrow" : "assign";
    const section = loan.cause === "guard" ? "match guard" : "indexing expression";
    return ["E0510", `cannot ${verb} ${name} in ${section}`, "this could change what has been tested"];
  }
  if (action.borrow) return borrowWording(name, action.borrow, loan);
  if (action.kind === "copy")
    return ["E0503", `cannot use ${name} because it was mutably borrowed`, `${name} is read here`];
  if (action.kind === "move")
    return ["E0505", `cannot move out of ${name} because it is borrowed`, `${name} is moved here`];
  return ["E0506", `cannot assign to ${name} because it is borrowed`, `${name} is assigned here`];
}

export function reportConflict(checker: Checker, access: Access, action: Action, loan: Loan): void {
  const { body } = checker;
  const [code, message, refused] = wordingOf(quotePlace(body, access.place), action, loan);
  const spans = accessSpans(body, access);
  const lent = quotePlace(body, loan.place);
  const isFake = loan.kind === "fake";
  const issued = isFake ? `${lent} is tested here` : `${adjectives[loan.kind]} borrow of ${lent} starts here`;
  const labels = [
    ...accessLabels(
      accessSpans(body, loan),
      loan.point === access.point ? `${issued}, in an earlier turn of the loop` : issued,
      "loan",
    ),
    ...accessLabels(spans, refused, "conflict"),
    ...(isFake ? [] : reasonLabels(body, whyLive(checker, loan, access.point))),
  ];
  report(checker, errorAt(code === "E0503" ? spans.inner : spans.outer, code, message, labels), access, loan);
}
