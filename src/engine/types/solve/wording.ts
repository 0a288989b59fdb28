/** Words for obligations that failed. */

import { errorAt, label, type Problem, unsupportedAt } from "../../syntax/problem.ts";
import type { Span } from "../../syntax/span.ts";
import { calledAsyncClosure } from "../async-call.ts";
import { isFuture } from "../closure.ts";
import { resolvePredicate, resolveTy } from "../infer/context.ts";
import { counted } from "../lower/arguments.ts";
import type { Predicate, PredicateOf } from "../predicate.ts";
import { printPredicate, printTraitRef, printTy } from "../print.ts";
import type { Program } from "../program.ts";
import { type Ty, tyAt } from "../ty.ts";
import { adviceFor, traitWords } from "./advice.ts";
import { callableSig, callTraitOf } from "./callable.ts";
import { type Failure, type Obligation, rootOf } from "./obligation.ts";
import { mayBeUnmodelled } from "./unmodelled.ts";

const operatorPhrases: Readonly<Record<string, (left: string, right: string) => string>> = {
  Add: (left, right) => `cannot add ${right} to ${left}`,
  Sub: (left, right) => `cannot subtract ${right} from ${left}`,
  Mul: (left, right) => `cannot multiply ${left} by ${right}`,
  Div: (left, right) => `cannot divide ${left} by ${right}`,
  AddAssign: (left, right) => `cannot add-assign ${right} to ${left}`,
  PartialEq: (left, right) => `can't compare ${left} with ${right}`,
  PartialOrd: (left, right) => `can't compare ${left} with ${right}`,
  Index: (left, right) => `the type ${left} cannot be indexed by ${right}`,
  SliceIndex: (left, right) => `the type ${right} cannot be indexed by ${left}`,
  FromIterator: (left, right) => `a value of type ${left} cannot be built from an iterator over ${right}`,
  Sized: (ty) => `the size for values of type ${ty} cannot be known at compilation time`,
  Send: (ty) => `${ty} cannot be sent between threads safely`,
  Sync: (ty) => `${ty} cannot be shared between threads safely`,
  Unpin: (ty) => `${ty} cannot be unpinned`,
  Display: (ty) => `${ty} doesn't implement \`std::fmt::Display\``,
  Debug: (ty) => `${ty} doesn't implement \`Debug\``,
  Iterator: (ty) => `${ty} is not an iterator`,
  Future: (ty) => `${ty} is not a future`,
  Try: (ty) => `the \`?\` operator cannot be applied to ${ty}`,
};

const quoted = (ty: Ty) => `\`${printTy(ty)}\``;

function unsatisfiedMessage(predicate: PredicateOf<"trait">): string {
  const phrase = predicate.trait.crate.isUser ? undefined : operatorPhrases[predicate.trait.name];
  const [left, right] = [0, 1].map((index) => quoted(tyAt(predicate.args, index)));
  const [own] = traitWords(predicate, "message");
  return own ?? phrase?.(left, right) ?? `the trait bound \`${printPredicate(predicate)}\` is not satisfied`;
}

function callProblem(program: Program, goal: Obligation, predicate: PredicateOf<"trait">, span: Span): Problem {
  const callee = tyAt(predicate.args, 0);
  const wanted = tyAt(predicate.args, 1);
  const noun = callee.kind === "closure" ? "closure" : "function";
  if (goal.stage === "closureKind" && callee.kind === "closure") {
    const { callKind, kindOrigin, headerSpan, form } = callee.closure;
    const { name } = predicate.trait;
    if (form === "asyncClosure" && callKind !== "FnOnce" && !name.startsWith("Async")) {
      const message = `this async closure is not \`${name}\`, because its future needs what it has captured`;
      return errorAt(headerSpan, null, message, [label(span, `ask for \`Async${name}\` instead`)]);
    }
    const verb = callKind === "FnOnce" ? "moves" : "mutates";
    const why =
      kindOrigin && `closure is \`${callKind}\` because it ${verb} \`${kindOrigin.place.variable.name}\` here`;
    const labels = [label(span, `the requirement to implement \`${name}\` derives from here`)];
    if (kindOrigin && why) labels.push(label(kindOrigin.span, why));
    const message = `expected a closure that implements the \`${name}\` trait, but this closure only implements \`${callKind}\``;
    return errorAt(headerSpan, "E0525", message, labels);
  }
  const sig = callableSig(program, callee);
  if (!sig || sig.isUnsafe || sig.abi !== "Rust" || wanted.kind !== "tuple") {
    return errorAt(span, "E0277", `expected a \`${printTraitRef(predicate)}\` closure, found ${quoted(callee)}`);
  }
  if (sig.inputs.length !== wanted.elements.length) {
    const message = `${noun} is expected to take ${counted(wanted.elements.length, "argument")}, but it takes ${sig.inputs.length}`;
    return errorAt(span, "E0593", message);
  }
  const message = `type mismatch in ${noun} arguments: it is called with ${quoted(wanted)}`;
  return errorAt(span, "E0631", message);
}

/** rustc words a failed `Send` or `Sync` inside a future in its own way, and gives it no code. */
function isInsideFuture(program: Program, goal: Obligation): boolean {
  for (let ancestor = goal.parent; ancestor; ancestor = ancestor.parent) {
    const { predicate } = ancestor;
    const ty = predicate.kind === "trait" ? resolveTy(tyAt(predicate.args, 0)) : null;
    if (ty?.kind === "closure" && isFuture(ty.closure) && ty.closure.owner.crate.isUser) return true;
    if (ty && calledAsyncClosure(program, ty)) return true;
  }
  return false;
}

const needing = (bound: Predicate, span: Span) => [label(span, `that needs \`${printPredicate(bound)}\``)];

/** `early` says that the function's result can be made from what `?` returns early. */
function questionMarkMessage(early: PredicateOf<"trait">, failed: PredicateOf<"trait">): string {
  const [result, residual] = [tyAt(early.args, 0), tyAt(early.args, 1)];
  const [wanted, given] = [result, residual].map((ty) => (ty.kind === "adt" ? ty.def.name : ""));
  if (failed.trait !== early.trait && wanted === "Result" && result.kind === "adt" && residual.kind === "adt")
    return `\`?\` cannot convert the error ${quoted(tyAt(residual.args, 1))} into ${quoted(tyAt(result.args, 1))}`;
  let advice = `make it return ${given === "Option" ? "an" : "a"} \`${given}\``;
  if (wanted === "Option" && given === "Result") advice = "convert it with `.ok()`";
  if (wanted === "Result" && given === "Option") advice = "convert it with `.ok_or(…)`";
  const refusal = `\`?\` cannot pass on this \`${given}\` from a function that returns ${quoted(result)}`;
  return given === "" || given === wanted
    ? `\`?\` cannot be used here for a result of ${quoted(result)}`
    : `${refusal}: ${advice}`;
}

function traitProblem(program: Program, goal: Obligation, predicate: PredicateOf<"trait">, span: Span): Problem {
  const { lang } = program;
  if (callTraitOf(lang, predicate.trait)) {
    // Closures are patterns, but a value that is no function was hardly meant as one.
    const served = goal.parent && resolvePredicate(goal.parent.predicate);
    const isCallable = callableSig(program, tyAt(predicate.args, 0)) !== null;
    if (isCallable || served?.kind !== "trait" || served.trait.name !== "Pattern")
      return callProblem(program, goal, predicate, span);
    return errorAt(span, "E0277", unsatisfiedMessage(served));
  }
  if (mayBeUnmodelled(program, predicate)) {
    return unsupportedAt(
      span,
      `whether \`${printPredicate(predicate)}\` holds depends on an impl that is not modelled`,
    );
  }
  const root = resolvePredicate(rootOf(goal).predicate);
  if (root.kind === "trait" && root.trait.name === "FromResidual" && !root.trait.crate.isUser)
    return errorAt(span, "E0277", questionMarkMessage(root, predicate), goal.parent ? needing(predicate, span) : []);
  const message = unsatisfiedMessage(predicate);
  if ((predicate.trait === lang.Send || predicate.trait === lang.Sync) && isInsideFuture(program, goal)) {
    return errorAt(span, null, `future cannot be sent between threads safely: ${message}`);
  }
  const isCoercion = root.kind === "trait" && (root.trait === lang.CoerceUnsized || root.trait === lang.Unsize);
  const isIndirect = goal.parent !== null && root.kind === "trait" && !isCoercion;
  const purpose = isIndirect ? [label(span, `required for \`${printPredicate(root)}\``)] : [];
  return errorAt(span, "E0277", message, [...purpose, ...adviceFor(program, goal, span)]);
}

export function describeFailure(program: Program, { failed, reason }: Failure, fallback: Span): Problem {
  const span = failed.cause?.blame?.() ?? failed.cause?.span ?? fallback;
  const predicate = resolvePredicate(failed.predicate);
  if (reason === "overflow") {
    const root = printPredicate(resolvePredicate(rootOf(failed).predicate));
    return unsupportedAt(span, `proving \`${root}\` goes round in a circle or deeper than the limit`);
  }
  if (predicate.kind === "trait") return traitProblem(program, failed, predicate, span);
  const callee =
    predicate.kind === "projection" && predicate.def.container === program.lang.FnOnce && predicate.args[0];
  if (callee && callee.kind === "closure" && callee.closure.resultSpan.file.isUser) {
    const message = `expected this closure to return ${quoted(predicate.ty)}, but it returns ${quoted(resolveTy(callee.sig.output))}`;
    return errorAt(callee.closure.resultSpan, "E0271", message, [label(span, "required here")]);
  }
  return errorAt(span, "E0271", `type mismatch resolving \`${printPredicate(predicate)}\``);
}
