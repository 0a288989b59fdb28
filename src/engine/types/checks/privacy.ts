/** A public function may hand out a private type, but code outside that type's module may not hold a value of it. */
import { type AdtDef, type BodyOwner, type Crate, isVisibleFrom } from "../../resolve/defs.ts";
import { NONE } from "../../syntax/ast.ts";
import type { Problem } from "../../syntax/problem.ts";
import { errorAt } from "../../syntax/problem.ts";
import { partsOf } from "../fold.ts";
import { signatureOf } from "../items.ts";
import { type Program, query } from "../program.ts";
import type { Expr, TypedBody } from "../thir/thir.ts";
import { forEachChild } from "../thir/walk.ts";
import type { GenericArg } from "../ty.ts";

function hiddenIn(program: Program, arg: GenericArg, owner: BodyOwner): AdtDef | undefined {
  if (arg.kind === "region" || arg.kind === "closure") return undefined;
  if (arg.kind === "adt" && arg.def.crate.isUser && !isVisibleFrom(arg.def.visibility, owner.module)) return arg.def;
  const sig = arg.kind === "fnDef" && arg.def.crate.isUser ? signatureOf(program, arg.def) : null;
  for (const part of sig ? [...partsOf(arg), ...sig.inputs, sig.output] : partsOf(arg)) {
    const hidden = hiddenIn(program, part, owner);
    if (hidden) return hidden;
  }
  return undefined;
}

const hasPrivateTypes = query((_, crate: Crate) =>
  crate.allDefs().some((def) => def.kind === "adt" && !isVisibleFrom(def.visibility, crate.root)),
);

export function privateTypesIn(program: Program, { owner, value }: TypedBody): readonly Problem[] {
  if (!hasPrivateTypes(program, program.user)) return NONE;
  const problems: Problem[] = [];
  const visit = (expr: Expr): void => {
    const hidden = expr.span.file.isUser ? hiddenIn(program, expr.ty, owner) : undefined;
    if (hidden) problems.push(errorAt(expr.span, null, `type \`${hidden.name}\` is private`));
    else forEachChild(expr, visit);
  };
  visit(value);
  return problems;
}
