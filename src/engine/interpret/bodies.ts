/** Finds the MIR to run. */
import { allBodies, mirOf } from "../mir/index.ts";
import type { Body, LocalId } from "../mir/mir.ts";
import { environmentLocal, returnLocal } from "../mir/mir.ts";
import { localsAcrossYields } from "../mir/saved-values.ts";
import type { BodyOwner, FnDef } from "../resolve/defs.ts";
import { typedBodyOf } from "../types/body/index.ts";
import type { Closure } from "../types/closure.ts";
import { type Program, query } from "../types/program.ts";
import { notModelled } from "./stop.ts";

export function bodyOf(program: Program, owner: BodyOwner): Body {
  const typed = typedBodyOf(program, owner);
  if (typed) return mirOf(program, typed);
  const name = `\`${owner.name}\``;
  if (!owner.hasBody) throw notModelled(owner.crate.isUser ? `the foreign item ${name}` : `the body of ${name}`);
  const problem = program.problems.findLast(({ span }) => span.file === owner.span.file);
  throw notModelled(`the body of ${name} in ${owner.span.file.name}${problem ? ` (${problem.message})` : ""}`);
}

export const closureBodyOf = query((program, closure: Closure): Body => {
  const body = allBodies(bodyOf(program, closure.owner)).find((body) => body.closure === closure);
  if (!body) throw notModelled("a closure that was never built");
  return body;
});

/** The locals that a future stores besides its captures and arguments. */
export const savedLocalsOf = query((_, body: Body): LocalId[] => {
  const saved = new Set([...localsAcrossYields(body).values()].flat());
  const isArgument = (local: LocalId) => local >= environmentLocal && local <= body.argumentCount;
  return [...saved].filter((local) => local !== returnLocal && !isArgument(local)).sort((a, b) => a - b);
});

export function libraryFunction(program: Program, path: string): FnDef {
  const def = program.std.lookup(path);
  if (def?.kind !== "fn") throw notModelled(`\`std::${path}\``);
  return def;
}
