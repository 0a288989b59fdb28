import type { BodyOwner } from "../../resolve/defs.ts";
import type { Span } from "../../syntax/span.ts";
import type { Closure } from "../../types/closure.ts";
import { chooseErased, openSig } from "../../types/fold.ts";
import { typeOf } from "../../types/items.ts";
import { type ParamEnv, paramEnvOf } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import { normalizeErased } from "../../types/properties.ts";
import type { Expr, ExprOf, Parameter, TypedBody } from "../../types/thir/thir.ts";
import { erasedRegion, type FnSig, refTy } from "../../types/ty.ts";
import { type Body, environmentLocal, returnLocal } from "../mir.ts";
import { localPlace } from "../place.ts";
import { declareVariable, declareVariables, isPlainBinding } from "./bindings.ts";
import { type Builder, goto, newBlock, newLocal, terminate } from "./builder.ts";
import { lowerConstant, lowerTerminating } from "./expressions.ts";
import { finishGraph, reachedWaypoints } from "./graph.ts";
import { newTerminator } from "./instructions.ts";
import { matchOnePattern } from "./matches.ts";
import { endOf, newScope, popScopes, pushScope, scheduleDrop } from "./scopes.ts";

export function lowerItemBody(program: Program, { owner, params, value }: TypedBody): Body {
  const outputSpan =
    owner.kind === "fn" ? owner.signature.output.span : owner.kind === "anonConst" ? owner.span : owner.type.span;
  const b = newBuilder(program, paramEnvOf(program, owner), owner, null, owner.fullSpan);
  // A value that is no block keeps its own type, which may be a subtype: `fn(&u8)` for `fn(&'a u8)`.
  const isConstant = (owner.kind === "const" || owner.kind === "static") && value.ty.flags !== 0;
  newLocal(b, "return", isConstant ? normalizeErased(program, b.env, typeOf(program, owner)) : value.ty, outputSpan);
  return lowerBody(b, params, value, null);
}

export function lowerClosureBody({ program, env, owner }: Builder, expr: ExprOf<"closure">): Body {
  const { closure, body, ty } = expr;
  const b = newBuilder(program, env, owner, closure, expr.span);
  const environment = closure.callKind === "FnOnce" ? ty : refTy(erasedRegion, closure.callKind === "FnMut", ty);
  const isPlain = closure.form === "closure" && ty.kind === "closure" && body.ty.flags !== 0;
  newLocal(b, "return", isPlain ? openSig(ty.sig, chooseErased).output : body.ty, expr.outputSpan);
  newLocal(b, "argument", environment, closure.headerSpan);
  return lowerBody(b, expr.params, body, expr.userSig);
}

function newBuilder(program: Program, env: ParamEnv, owner: BodyOwner, closure: Closure | null, span: Span): Builder {
  const b: Builder = {
    program,
    env,
    owner,
    closure,
    span,
    locals: [],
    blocks: [],
    current: 0,
    finishedBlockCount: 0,
    isAtGap: false,
    scope: newScope(null, span),
    temporaryScope: null,
    extended: null,
    extendedBlocks: null,
    variables: new Map(),
    guardReferences: null,
    outerVariables: [],
    breakable: null,
    returnBlock: null,
    unwindEnd: null,
    futureDropEnd: null,
    isConstant: false,
    annotations: [],
    localAnnotations: [],
    waypoints: [],
    nested: null,
    derefs: null,
  };
  newBlock(b);
  return b;
}

function lowerParameters(b: Builder, params: readonly Parameter[]): void {
  const { scope } = b;
  if (b.closure) scheduleDrop(b, scope, environmentLocal, "value");
  const first = b.locals.length;
  for (let index = 0; index < params.length; index++) {
    const { pattern } = params[index];
    if (isPlainBinding(pattern)) declareVariable(b, "argument", pattern);
    else newLocal(b, "argument", pattern.ty, pattern.span);
  }
  for (let index = 0; index < params.length; index++) {
    const { pattern } = params[index];
    scheduleDrop(b, scope, first + index, "value");
    if (isPlainBinding(pattern) || pattern.kind === "wildcard") continue;
    declareVariables(b, pattern, pattern.span);
    matchOnePattern(b, { place: localPlace(first + index), span: pattern.span }, pattern, null, scope, null);
  }
}

const none: readonly never[] = [];

/** The return place and the environment have been declared. */
function lowerBody(b: Builder, params: readonly Parameter[], value: Expr, userSig: FnSig | null): Body {
  const { owner, closure } = b;
  const argumentCount = b.locals.length - 1 + params.length;
  const scope = pushScope(b, value.span);
  b.temporaryScope = scope;
  lowerParameters(b, params);
  (closure || owner.kind === "fn" ? lowerTerminating : lowerConstant)(b, localPlace(returnLocal), value);
  popScopes(b, scope);
  if (b.returnBlock !== null) goto(b, b.returnBlock, endOf(scope));
  terminate(b, newTerminator("return", endOf(scope), "scopeEnd"), b.current);
  const { blocks, edgeTargets, blockOfPoint, instructions } = finishGraph(b);
  return {
    owner,
    closure,
    captures: closure?.captures ?? none,
    userSig,
    locals: b.locals,
    argumentCount,
    parameters: params,
    blocks,
    pointCount: blockOfPoint.length,
    edgeTargets,
    blockOfPoint,
    instructions,
    annotations: b.annotations,
    localAnnotations: b.localAnnotations,
    waypoints: reachedWaypoints(b),
    nested: b.nested ? [...b.nested.values()] : none,
    span: b.span,
    attachments: undefined,
  };
}
