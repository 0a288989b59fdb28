import { typedBodyOf } from "../types/body/index.ts";
import type { Closure } from "../types/closure.ts";
import { type Program, query, type SavedValue } from "../types/program.ts";
import type { TypedBody } from "../types/thir/thir.ts";
import { lowerItemBody } from "./lower/body.ts";
import type { Body } from "./mir.ts";
import { savedValuesIn } from "./saved-values.ts";

/** The MIR of an item's body. Those of its closures and async blocks are among its `nested`. */
export const mirOf: (program: Program, body: TypedBody) => Body = query(lowerItemBody);

/** A body and all that are nested in it, parents first. */
export function allBodies(body: Body): Body[] {
  return body.nested.length === 0 ? [body] : [body].concat(...body.nested.map(allBodies));
}

const savedValues = query((_, body: Body) => savedValuesIn(body));

/** Null while the future's owner is being checked, or if it has errors. */
export function savedValuesOf(program: Program, future: Closure): SavedValue[] | null {
  const typed = typedBodyOf(program, future.owner);
  const body = typed && allBodies(mirOf(program, typed)).find(({ closure }) => closure === future);
  return body ? savedValues(program, body) : null;
}
