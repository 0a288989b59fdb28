/** What using a generic item requires. */

import type { Def, FnDef, VariantDef } from "../../resolve/defs.ts";
import type { ExprOf } from "../../resolve/hir.ts";
import { mapped } from "../../syntax/collections.ts";
import type { Span } from "../../syntax/span.ts";
import { predicatesOf } from "../clauses.ts";
import { chooseErased, erasure, foldArgs, openSig, substitutePredicate, substituteSig } from "../fold.ts";
import { genericParentOf } from "../generics.ts";
import { resolveArgs, resolveTy } from "../infer/context.ts";
import { signatureOf } from "../items.ts";
import type { Predicate } from "../predicate.ts";
import { query } from "../program.ts";
import { isPlainSizeBound } from "../sized.ts";
import type { Cause } from "../solve/obligation.ts";
import type { UserArgs } from "../thir/thir.ts";
import { type Args, type FnSig, flagsOf, type GenericArg, Has, safeSig } from "../ty.ts";
import { partAtFault } from "./blame.ts";
import { type BodyContext, normalized, require } from "./context.ts";
import { staticTarget } from "./same-reference.ts";

/** Where an item is used, with the call or the struct expression if it is given values there. */
export interface UseSite {
  readonly span: Span;
  readonly call: ExprOf<"call" | "methodCall" | "struct"> | null;
  readonly path: Cause["path"];
}

export const plainUse = (span: Span): UseSite => ({ span, call: null, path: undefined });

class UseCause implements Cause {
  readonly span: Span;
  readonly path: Cause["path"];
  private readonly bx: BodyContext;
  private readonly def: Def;
  private readonly declared: Predicate;
  private readonly call: UseSite["call"];

  constructor(bx: BodyContext, def: Def, declared: Predicate, { span, call, path }: UseSite) {
    const isAboutOther = path === "trait" && (declared.kind !== "trait" || declared.trait !== genericParentOf(def));
    this.span = span;
    this.path = isAboutOther ? undefined : path;
    this.bx = bx;
    this.def = def;
    this.declared = declared;
    this.call = call;
  }

  blame(): Span | null {
    return this.call && partAtFault(this.bx.program, this.def, this.declared, this.call);
  }
}

export function requirePredicatesOf(bx: BodyContext, def: Def, args: Args, site: UseSite): void {
  const predicates = predicatesOf(bx.program, def);
  for (let index = 0; index < predicates.length; index++) {
    const declared = predicates[index];
    if ((declared.kind !== "trait" && declared.kind !== "projection") || isPlainSizeBound(bx.program, declared, args))
      continue;
    require(bx, substitutePredicate(declared, args), new UseCause(bx, def, declared, site));
  }
  if (flagsOf(args) & Has.infer) bx.annotationSites.push({ kind: "generics", span: site.span, args });
}

function allNormalized<Arg extends GenericArg>(bx: BodyContext, args: readonly Arg[], span: Span): readonly Arg[];
function allNormalized(bx: BodyContext, args: Args, span: Span): Args {
  return args.map((arg) => (arg.kind === "region" ? arg : normalized(bx, arg, span)));
}

export function usableArgs(bx: BodyContext, written: Args, span: Span): Args {
  const flags = flagsOf(written);
  if (flags & Has.error) bx.isTainted = true;
  const erased = flags & Has.namedRegion ? foldArgs(written, erasure) : written;
  return flags & Has.projection ? allNormalized(bx, erased, span) : erased;
}

/** Written arguments matter to the borrow checker only if they name a lifetime. */
export function userArgsOf(written: Args, self: UserArgs["self"] = null): UserArgs | null {
  return (flagsOf(written) | (self?.ty.flags ?? 0)) & Has.namedRegion ? { args: written, self } : null;
}

function normalizedSig(bx: BodyContext, sig: FnSig, span: Span): FnSig {
  if (!((flagsOf(sig.inputs) | sig.output.flags) & Has.projection)) return sig;
  return safeSig(allNormalized(bx, sig.inputs, span), normalized(bx, sig.output, span));
}

/** The inputs and the output as one call sees them. */
export function openedForCall(bx: BodyContext, declared: FnSig, span: Span): FnSig {
  const { binder, inputs, output } = declared;
  const resolved = binder.length === 0 ? declared : safeSig(inputs.map(resolveTy), resolveTy(output), binder);
  return normalizedSig(bx, openSig(resolved, chooseErased), span);
}

export const openedSignatureOf = query((program, def: FnDef | VariantDef) =>
  openSig(signatureOf(program, def), chooseErased),
);

export function sigForCall(bx: BodyContext, def: FnDef | VariantDef, args: Args, span: Span): FnSig {
  const known = signatureOf(bx.program, def).binder.length > 0 ? resolveArgs(args) : args;
  const declared = openedSignatureOf(bx.program, def);
  const sig = normalizedSig(bx, substituteSig(declared, known), span);
  if (!bx.closure) return sig;
  return { ...sig, inputs: mapped(sig.inputs, (input, index) => staticTarget(bx, input, declared.inputs[index])) };
}
