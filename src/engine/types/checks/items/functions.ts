/** Signatures of functions, and the types of constants and statics. */
import type { ConstDef, Container, FnDef, StaticDef } from "../../../resolve/defs.ts";
import { openSig } from "../../fold.ts";
import type { InferContext } from "../../infer/context.ts";
import { unify } from "../../infer/relate.ts";
import { signatureOf, typeOf } from "../../items.ts";
import { sameTy } from "../../key.ts";
import { assocTypeOf } from "../../lang.ts";
import { traitPredicate } from "../../predicate.ts";
import { printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { normalize, prove } from "../../solve/prove.ts";
import { Has, paramRegion, paramTy, projectionTy, type Ty } from "../../ty.ts";
import { report } from "../context.ts";
import { checkGenerics } from "./generics.ts";
import { checkInside, type ItemCheck, requirePredicate, withRegions } from "./require.ts";
import { checkWrittenTy } from "./written-types.ts";

export function checkFn(program: Program, def: FnDef): void {
  const check = checkInside(program, def);
  const { inputs, output } = openSig(signatureOf(program, def), paramRegion);
  checkGenerics(check, def);
  for (const [index, input] of inputs.entries()) checkWrittenTy(check, def, def.signature.inputs[index], input);
  checkWrittenTy(check, def, def.signature.output, output);
  if (def.hasSelf && def.container) checkReceiver(check, def, def.container, inputs[0]);
  if (def.isConst && def.container && (def.container.kind === "trait" || def.container.trait)) {
    report(program, def.span, "E0379", "functions in traits and their impls cannot be declared const");
  }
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

export function checkMain(program: Program, main: FnDef): void {
  const { generics, signature } = main;
  const [param] = [...generics.params, ...generics.lateBound].filter(({ origin }) => origin !== "elided");
  const termination = program.std.lookup("process::Termination");
  if (param) report(program, param.span, "E0131", "`main` function is not allowed to have generic parameters");
  else if (generics.predicates.length > 0) {
    report(program, generics.predicates[0].span, "E0646", "`main` function is not allowed to have a `where` clause");
  } else if (main.isAsync) report(program, main.span, "E0752", "`main` function is not allowed to be `async`");
  else if (signature.inputs.length > 0 || main.isUnsafe || main.abi !== "Rust") {
    report(program, main.span, "E0308", "`main` function has wrong type: it must be a plain `fn` without parameters");
  } else if (signature.hasWrittenOutput && termination?.kind === "trait") {
    const { output } = signatureOf(program, main);
    requirePredicate(checkInside(program, main), traitPredicate(termination, [output]), signature.output.span);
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
