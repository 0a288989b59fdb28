/** Words for why a loan or a lifetime has to last. */
import { type Body, instructionAt } from "../../mir/mir.ts";
import { type Label, label } from "../../syntax/problem.ts";
import type { ConstraintCategory, LoanReason, UniversalRegion } from "../facts.ts";

const demands: Partial<Record<ConstraintCategory, string>> = {
  return: "returning this value",
  useAsConst: "being the value of a constant",
  useAsStatic: "being the value of a static",
  annotation: "this type annotation",
  genericArgument: "this generic argument",
  cast: "this conversion",
  callArgument: "this call",
  copyBound: "copying this value",
  assignment: "this assignment",
  opaqueType: "the `impl Trait` that is returned",
  closureUpvar: "this capture",
  predicate: "a bound on what is used here",
};

/** The subject of "… requires". */
export const demandOf = (category: ConstraintCategory) => demands[category] ?? "this use";

function regionPhrase({ name, kind }: UniversalRegion): string {
  if (name) return `\`${name}\``;
  if (kind === "environment") return "one call of the closure";
  return kind === "external" ? "a lifetime from outside the closure" : "a lifetime that the caller chooses";
}

export function reasonLabels(body: Body, reason: LoanReason): Label[] {
  switch (reason.kind) {
    case "use": {
      const when = reason.isInLaterIteration ? "in the next turn of the loop" : "later";
      const verb = instructionAt(body, reason.point).kind === "fakeRead" ? "stored" : "used";
      return [label(reason.span, `the borrow is ${verb} here ${when}`, "laterUse")];
    }
    case "drop": {
      const { variable, span } = body.locals[reason.local];
      const holder = variable?.isWritten ? `\`${variable.name}\`` : "a temporary";
      const dropped = label(
        reason.span,
        `${holder} is dropped here, and its destructor may use the borrow`,
        "laterUse",
      );
      return variable?.isWritten ? [dropped] : [dropped, label(span, "this temporary holds the borrow")];
    }
    case "outlives": {
      const { blamed, region } = reason;
      const demand = label(
        blamed.span,
        `${demandOf(blamed.category)} needs the borrow to last for ${regionPhrase(region)}`,
        "laterUse",
      );
      return region.span ? [demand, label(region.span, "that lifetime comes from here", "declaration")] : [demand];
    }
    case "unexplained":
      return [];
  }
}
