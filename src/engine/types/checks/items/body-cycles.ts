/** Values and types that their bodies define in terms of themselves. */
import type { ConstDef, Def, FnDef, OpaqueDef } from "../../../resolve/defs.ts";
import { label } from "../../../syntax/problem.ts";
import { typedBodyOf } from "../../body/index.ts";
import { partsOf } from "../../fold.ts";
import { resolveInstance } from "../../instance.ts";
import { signatureOf } from "../../items.ts";
import { paramEnvOf } from "../../param-env.ts";
import type { Program } from "../../program.ts";
import type { Expr } from "../../thir/thir.ts";
import { forEachChild } from "../../thir/walk.ts";
import { Has, type Ty } from "../../ty.ts";
import { report } from "../context.ts";
import { type Edge, findCycles, inlineParts } from "./cycles.ts";

export function checkBodyCycles(program: Program, defs: readonly Def[]): void {
  const constants: ConstDef[] = [];
  const asyncFns: FnDef[] = [];
  const opaques: OpaqueDef[] = [];
  for (let index = 0; index < defs.length; index++) {
    const def = defs[index];
    const { kind } = def;
    if (kind === "const") constants.push(def);
    if (kind !== "fn") continue;
    if (def.isAsync) asyncFns.push(def);
    else {
      const { output } = signatureOf(program, def);
      if (output.flags & Has.opaque) opaques.push(...opaquesIn(output));
    }
  }
  for (const [{ from, span }] of findCycles(constants, (def) => constantsUsedBy(program, def))) {
    report(
      program,
      from.span,
      "E0391",
      `cycle detected when evaluating \`${from.name}\``,
      label(span, "it needs this value"),
    );
  }
  for (const [{ from, span }] of findCycles(asyncFns, (def) => futuresAwaitedBy(program, def))) {
    report(program, from.span, "E0733", "recursion in an async fn requires boxing", label(span, "recursive call here"));
  }
  for (const [{ from }] of findCycles(opaques, (def) => opaquesHiddenBy(program, def))) {
    report(program, from.span, "E0720", "cannot resolve opaque type: it would contain itself");
  }
}

function edgesIn<Node extends ConstDef | FnDef>(
  program: Program,
  from: Node,
  targetsOf: (expr: Expr) => Node[],
): Edge<Node>[] {
  const edges: Edge<Node>[] = [];
  const visit = (expr: Expr) => {
    for (const to of targetsOf(expr)) if (to.crate.isUser) edges.push({ from, to, span: expr.span });
    // A closure or an async block is a value of its own, which may be boxed or never run.
    if (expr.kind !== "closure" || expr.closure.form === "asyncFn") forEachChild(expr, visit);
  };
  const body = typedBodyOf(program, from);
  if (body) visit(body.value);
  return edges;
}

function constantsUsedBy(program: Program, def: ConstDef): Edge<ConstDef>[] {
  return edgesIn(program, def, (expr) => {
    const used = expr.kind === "const" ? resolveInstance(program, paramEnvOf(program, def), expr.def, expr.args) : null;
    // A generic constant may use itself with other arguments.
    return used?.def.kind === "const" && used.args.length === 0 ? [used.def] : [];
  });
}

function futuresAwaitedBy(program: Program, def: FnDef): Edge<FnDef>[] {
  return edgesIn(program, def, (expr) => {
    const parts = expr.kind === "match" && expr.source === "await" ? inlineParts(program, expr.scrutinee.ty) : [];
    return parts.flatMap((part) =>
      part.kind === "opaque" && part.def.owner.container?.kind !== "trait" ? part.def.owner : [],
    );
  });
}

function opaquesIn(ty: Ty): OpaqueDef[] {
  if (ty.kind === "opaque") return ty.def.crate.isUser && ty.def.owner.container?.kind !== "trait" ? [ty.def] : [];
  if (!(ty.flags & Has.opaque) || ty.kind === "closure") return [];
  return partsOf(ty).flatMap((part) => (part.kind === "region" ? [] : opaquesIn(part)));
}

function opaquesHiddenBy(program: Program, from: OpaqueDef): Edge<OpaqueDef>[] {
  const hidden = program.hiddenTy(from);
  if (!hidden || (hidden.kind === "opaque" && hidden.def === from)) return [];
  return opaquesIn(hidden).map((to) => ({ from, to, span: from.span }));
}
