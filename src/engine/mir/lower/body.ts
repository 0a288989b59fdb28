import type { BodyOwner } from "../../resolve/defs.ts";
import { lastCharacter, type Span } from "../../syntax/span.ts";
import type { Closure } from "../../types/closure.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import type { Program } from "../../types/program.ts";
import type { Expr, ExprOf, Parameter, TypedBody } from "../../types/thir/thir.ts";
import { erasedRegion, type FnSig, refTy, type Ty } from "../../types/ty.ts";
import { at, type Body, returnLocal } from "../mir.ts";
import { localPlace } from "../place.ts";
import { declareVariables, isPlainBinding } from "./bindings.ts";
import { type Builder, goto, newBlock, newLocal, terminate } from "./builder.ts";
import { lowerConstant, lowerTerminating } from "./expressions.ts";
import { finishGraph } from "./graph.ts";
import { matchOnePattern } from "./matches.ts";
import { popScopes, pushScope, scheduleDrop } from "./scopes.ts";

interface BodySource {
  readonly owner: BodyOwner;
  readonly closure: Closure | null;
  readonly environment: Ty | null;
  readonly userSig: FnSig | null;
  readonly params: readonly Parameter[];
  readonly value: Expr;
  readonly span: Span;
  readonly outputSpan: Span;
}

export function lowerItemBody(program: Program, { owner, params, value }: TypedBody): Body {
  const outputSpan =
    owner.kind === "fn" ? owner.signature.output.span : owner.kind === "anonConst" ? owner.span : owner.type.span;
  const span = owner.fullSpan;
  return lowerBody(program, {
    owner,
    closure: null,
    environment: null,
    userSig: null,
    params,
    value,
    span,
    outputSpan,
  });
}

export function lowerClosureBody(parent: Builder, expr: ExprOf<"closure">): Body {
  const { closure, userSig, params, body: value, span, outputSpan, ty } = expr;
  const environment = closure.callKind === "FnOnce" ? ty : refTy(erasedRegion, closure.callKind === "FnMut", ty);
  return lowerBody(parent.program, {
    owner: parent.owner,
    closure,
    environment,
    userSig,
    params,
    value,
    span,
    outputSpan,
  });
}

function newBuilder(program: Program, { owner, closure, span }: BodySource): Builder {
  const b: Builder = {
    program,
    env: paramEnvOf(program, owner),
    owner,
    closure,
    span,
    locals: [],
    blocks: [],
    current: 0,
    finishedBlockCount: 0,
    scopes: [],
    temporaryScope: null,
    extended: new Map(),
    extendedBlocks: new Map(),
    variables: new Map(),
    guardReferences: new Map(),
    outerVariables: [],
    breakables: new Map(),
    returnBlock: 1,
    cleanupEnds: {},
    isConstant: false,
    annotations: [],
    localAnnotations: [],
    waypoints: [],
    nested: new Map(),
  };
  newBlock(b);
  newBlock(b);
  return b;
}

function lowerParameters(b: Builder, { environment, params, value, span }: BodySource): number {
  const scope = pushScope(b, value.span);
  b.temporaryScope = scope;
  if (environment) scheduleDrop(b, scope, newLocal(b, "argument", environment, b.closure?.headerSpan ?? span), "value");
  const locals = params.map(({ pattern }) => {
    if (!isPlainBinding(pattern)) return newLocal(b, "argument", pattern.ty, pattern.span);
    const { variable, isMutable } = pattern;
    const local = newLocal(b, "argument", pattern.ty, pattern.span, { variable, isMutable });
    b.variables.set(variable, local);
    return local;
  });
  const argumentCount = b.locals.length - 1;
  for (const [index, { pattern }] of params.entries()) {
    const local = at(locals, index);
    scheduleDrop(b, scope, local, "value");
    if (isPlainBinding(pattern)) continue;
    declareVariables(b, pattern, pattern.span);
    matchOnePattern(b, { place: localPlace(local), span: pattern.span }, pattern, null, scope, null);
  }
  return argumentCount;
}

function lowerBody(program: Program, source: BodySource): Body {
  const { owner, closure, userSig, params, value, span } = source;
  const b = newBuilder(program, source);
  newLocal(b, "return", value.ty, source.outputSpan);
  const argumentCount = lowerParameters(b, source);
  (owner.kind === "fn" || closure ? lowerTerminating : lowerConstant)(b, localPlace(returnLocal), value);
  popScopes(b, 0);
  const end = lastCharacter(value.span);
  goto(b, b.returnBlock, end);
  terminate(b, { kind: "return", span: end, cause: "scopeEnd" }, b.returnBlock);
  return {
    owner,
    closure,
    captures: closure?.captures ?? [],
    userSig,
    locals: b.locals,
    argumentCount,
    parameters: params.map(({ span, typeSpan }) => ({ span, typeSpan })),
    ...finishGraph(b),
    annotations: b.annotations,
    localAnnotations: b.localAnnotations,
    nested: [...b.nested.values()],
    span,
  };
}
