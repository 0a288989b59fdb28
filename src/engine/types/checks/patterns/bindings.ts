/** In `outer @ Some(inner)`, both names refer to the same value, so their modes must agree. */
import { label } from "../../../syntax/problem.ts";
import { isCopy } from "../../properties.ts";
import type { Pattern, PatternOf } from "../../thir/thir.ts";
import { forEachBinding } from "../../thir/walk.ts";
import { type BodyCheck, report } from "../context.ts";

type Binding = PatternOf<"binding">;

const verbs: Record<Binding["mode"], string> = {
  value: "moved into",
  shared: "borrowed by",
  mutable: "mutably borrowed by",
};

export function checkBindingConflicts(check: BodyCheck, pattern: Pattern): void {
  forEachBinding(pattern, (outer) => {
    if (!outer.subpattern) return;
    const isCopied = (binding: Binding) => binding.mode === "value" && isCopy(check.program, check.env, binding.ty);
    if (isCopied(outer)) return;
    const conflicts: Binding[] = [];
    forEachBinding(outer.subpattern, (inner) => {
      if (!isCopied(inner) && (inner.mode !== outer.mode || inner.mode === "mutable")) conflicts.push(inner);
    });
    if (conflicts.length === 0) return;
    const labels = [outer, ...conflicts].map(({ span, mode, variable }) =>
      label(span, `value is ${verbs[mode]} \`${variable.name}\` here`, mode === "value" ? "move" : "loan"),
    );
    report(check.program, outer.span, null, describe(outer, conflicts), ...labels);
  });
}

function describe(outer: Binding, conflicts: readonly Binding[]): string {
  const has = (mode: Binding["mode"]) => conflicts.some((inner) => inner.mode === mode);
  if (outer.mode === "value") return "borrow of moved value";
  if (has("mutable")) {
    return outer.mode === "mutable"
      ? "cannot borrow value as mutable more than once at a time"
      : "cannot borrow value as mutable because it is also borrowed as immutable";
  }
  return has("shared")
    ? "cannot borrow value as immutable because it is also borrowed as mutable"
    : "cannot move out of value because it is borrowed";
}
