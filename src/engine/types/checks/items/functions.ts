/** Signatures of functions, and the types of constants and statics. */
import type { ConstDef, Container, FnDef, StaticDef } from "../../../resolve/defs.ts";
import { errorAt, type Problem } from "../../../syntax/problem.ts";
import { aliasBounds } from "../../clauses.ts";
import type { InferContext } from "../../infer/context.ts";
import { unify } from "../../infer/relate.ts";
import { signatureOf, typeOf } from "../../items.ts";
import { sameTy } from "../../key.ts";
import { assocTypeOf } from "../../lang.ts";
import { predicateParts, traitPredicate } from "../../predicate.ts";
import { printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { normalize, prove } from "../../solve/prove.ts";
import { type Args, Has, paramTy, projectionTy, type Ty } from "../../ty.ts";
import { report } from "../context.ts";
import { checkGenerics } from "./generics.ts";
import {
  assumedTys,
  checkAssuming,
  checkInside,
  type ItemCheck,
  problemProving,
  requirePredicate,
  withRegions,
} from "./require.ts";
import { checkClauses, checkWrittenTy, nestedTys } from "./written-types.ts";

export function checkFn(program: Program, def: FnDef): void {
  const check = checkInside(program, def);
  const { inputs, output } = signatureOf(program, def);
  checkGenerics(check, def);
  const written = def.signature;
  for (let index = 0; index < inputs.length; index++)
    checkWrittenTy(check, def, written.inputs[index], inputs[index], true);
  checkWrittenTy(check, def, written.output, output, true);
  if (output.flags & Has.opaque) checkOpaques(check, def, output);
  if (def.hasSelf && def.container) checkReceiver(check, def, def.container, inputs[0]);
}

const receiverPointers = new Set(["Box", "Rc", "Arc", "Pin"]);
const longestReceiver = 16;

/** The types that `Deref` leads through from the receiver, up to `Self` or to where it ends. */
function derefChain(cx: InferContext, receiver: Ty, selfTy: Ty): Ty[] {
  const { Deref } = cx.program.lang;
  const chain = [normalize(cx, receiver)];
  for (const ty of chain) {
    if (sameTy(ty, selfTy) || chain.length > longestReceiver) break;
    if (ty.kind === "ref" || ty.kind === "pointer") chain.push(ty.target);
    else if (prove(cx, traitPredicate(Deref, [ty])) === "holds") {
      chain.push(normalize(cx, projectionTy(assocTypeOf(Deref, "Target"), [ty])));
    }
  }
  return chain;
}

function checkReceiver(check: ItemCheck, def: FnDef, container: Container, receiver: Ty): void {
  const { program } = check;
  const declared = container.kind === "impl" ? typeOf(program, container) : paramTy(container.generics.params[0]);
  if ((receiver.flags | declared.flags) & Has.error) return;
  const target = receiver.kind === "ref" ? receiver.target : receiver;
  if (target === declared || (!(target.flags & Has.namedRegion) && sameTy(target, declared))) return;
  const [pointers, unmet] = withRegions(check, (cx) => {
    const selfTy = normalize(cx, declared);
    const chain = derefChain(cx, receiver, selfTy);
    return unify(cx, chain[chain.length - 1], selfTy) ? chain.slice(0, -1) : null;
  });
  const { span } = def.signature.inputs[0];
  const text = `\`${printTy(receiver)}\``;
  const isStable = (ty: Ty) =>
    ty.kind === "ref" || (ty.kind === "adt" && !ty.def.crate.isUser && receiverPointers.has(ty.def.name));
  if (pointers?.some((ty) => ty.kind === "param" && def.generics.params.includes(ty.param))) {
    report(program, span, "E0801", `invalid generic \`self\` parameter type: ${text}`);
  } else if (!pointers) report(program, span, "E0307", `invalid \`self\` parameter type: ${text}`);
  else if (!pointers.every(isStable))
    report(program, span, "E0658", `${text} cannot be the type of \`self\` in stable Rust`);
  else if (unmet.length > 0)
    report(program, span, "E0308", "mismatched `self` parameter type: its lifetimes are not those of `Self`");
}

function mainProblem(program: Program, main: FnDef): Problem | null {
  const { generics, signature, span } = main;
  const param = generics.params.concat(generics.lateBound).find(({ origin }) => origin !== "elided");
  const clause = generics.predicates.at(0);
  if (param) return errorAt(param.span, "E0131", "`main` function is not allowed to have generic parameters");
  if (clause) return errorAt(clause.span, "E0646", "`main` function is not allowed to have a `where` clause");
  if (main.isAsync) return errorAt(span, "E0752", "`main` function is not allowed to be `async`");
  if (signature.inputs.length > 0 || main.isUnsafe || main.abi !== "Rust") {
    return errorAt(span, "E0308", "`main` function has wrong type: it must be a plain `fn` without parameters");
  }
  const termination = signature.hasWrittenOutput ? program.std.lookup("process::Termination") : undefined;
  if (termination?.kind !== "trait") return null;
  const { output } = signatureOf(program, main);
  return problemProving(checkInside(program, main), traitPredicate(termination, [output]), signature.output.span);
}

/** A source is judged as a library, where `main` is a function like any other. So these are only warnings. */
export function checkMain(program: Program, main: FnDef): void {
  const problem = mainProblem(program, main);
  if (problem?.severity !== "error") return;
  program.problems.push({
    ...problem,
    severity: "warning",
    code: null,
    message: `this builds as a library, but not as a program: ${problem.message}`,
  });
}

/** The `impl Trait` types of a result, those inside the bounds of others too. */
function checkOpaques(check: ItemCheck, def: FnDef, output: Ty): void {
  const opaquesIn = (args: Args) =>
    args.flatMap(nestedTys).flatMap((ty) => (ty.kind === "opaque" && ty.def.owner === def ? ty.def : []));
  const opaques = new Set(opaquesIn([output]));
  for (const opaque of opaques) {
    const bounds = aliasBounds(check.program, opaque);
    // rustc holds these bounds to their traits, but takes what their types imply of lifetimes for granted.
    const named = bounds.flatMap(predicateParts).filter((arg) => arg.kind !== "region");
    const assumed = [...assumedTys(check.program, def), ...named];
    checkClauses(checkAssuming(check.program, check.env, assumed), bounds, opaque.span);
    for (const inner of opaquesIn(bounds.flatMap(predicateParts))) opaques.add(inner);
  }
}

export function checkConstant(program: Program, def: ConstDef | StaticDef): void {
  const check = checkInside(program, def);
  const ty = typeOf(program, def);
  checkWrittenTy(check, def, def.type, ty);
  if (!def.hasBody) return;
  const isSized = requirePredicate(check, traitPredicate(program.lang.Sized, [ty]), def.type.span);
  if (isSized && def.kind === "static" && !def.isMutable) {
    requirePredicate(check, traitPredicate(program.lang.Sync, [ty]), def.type.span);
  }
}
