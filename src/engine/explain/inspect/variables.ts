/** The variable that is named at a position. */
import type { Variable } from "../../resolve/hir.ts";
import { positionOf, rangeOf } from "../../syntax/lines.ts";
import { type Span, spanText } from "../../syntax/span.ts";
import { printTy } from "../../types/print.ts";
import type { Expr } from "../../types/thir/thir.ts";
import { childrenOf } from "../../types/thir/walk.ts";
import { captureSentence } from "../hints/closures.ts";
import type { VariableInfo } from "../model.ts";
import type { Scene } from "../trace.ts";
import { holdingsOf } from "./holdings.ts";
import { permissionsOf } from "./permissions.ts";
import { holds, localsInScope, stopAfterDeclaration, stopAt } from "./position.ts";

type Mention = Pick<Expr, "ty"> & { readonly variable: Variable; readonly span: Span };

function mentionAt(root: Expr, offset: number): Mention | null {
  const pending = [root];
  for (let expr = pending.pop(); expr; expr = pending.pop()) {
    const isHere = expr.kind === "variable" && expr.variable.isWritten && holds(expr.span, offset);
    if (isHere && expr.kind === "variable" && spanText(expr.span).includes(expr.variable.name)) return expr;
    for (const child of childrenOf(expr)) pending.push(child);
  }
  return null;
}

export function variableInfo(scene: Scene, value: Expr, offset: number): VariableInfo | null {
  const { body } = scene;
  const locals = body.locals.filter(({ variable, kind }) => variable?.isWritten && kind !== "guardReference");
  const declared = locals.find(({ variable }) => variable && holds(variable.span, offset));
  const mention = declared?.variable
    ? { ...declared, variable: declared.variable, span: declared.variable.span }
    : mentionAt(value, offset);
  if (!mention) return null;
  const { variable, ty, span } = mention;
  const local = locals.find((one) => one.variable === variable);
  const here = stopAt(body, span.start);
  const isEarly = local && (declared || !localsInScope(body, here.point).has(local.id));
  const { point, position } = isEarly ? stopAfterDeclaration(body, local) : here;
  const captures = body.captures.filter(({ place }) => place.variable === variable);
  return {
    name: variable.name,
    type: printTy(ty),
    span: rangeOf(span),
    before: positionOf(span.file, position),
    places: local ? permissionsOf(scene, local.id, point, holdingsOf(scene, local.id, point)) : [],
    capture: body.closure && !local && captures.length > 0 ? captureSentence(body.closure, captures) : null,
  };
}
