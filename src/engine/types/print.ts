/** Types as rustc writes them in its messages. */

import type { AssocTypeDef, Def, TraitDef } from "../resolve/defs.ts";
import { mapped } from "../syntax/collections.ts";
import { spend } from "../syntax/effort.ts";
import { positionOf } from "../syntax/lines.ts";
import { spanText, userSpan } from "../syntax/span.ts";
import { allParams } from "./generics.ts";
import { shallow } from "./infer/context.ts";
import type { Predicate, TraitRef } from "./predicate.ts";
import { type Args, type Binder, type FnSig, type GenericArg, isUnit, type Region, type Ty, type TyOf } from "./ty.ts";

export function printRegion(region: Region): string {
  if (region.sort === "static") return "'static";
  if (region.sort === "infer" && region.value) return printRegion(region.value);
  return region.sort === "param" ? region.param.name : "'_";
}

const printArg = (arg: GenericArg) => (arg.kind === "region" ? printRegion(arg) : printTy(arg));
const angled = (parts: readonly string[]) => (parts.length > 0 ? `<${parts.join(", ")}>` : "");
const printOutput = (output: Ty) => (isUnit(shallow(output)) ? "" : ` -> ${printTy(output)}`);

function printBinder(binder: Binder): string {
  const names = binder.map((param) => param.name).filter((name) => name !== "'_" && !name.startsWith("'__"));
  return names.length > 0 ? `for<${names.join(", ")}> ` : "";
}

function printSig(sig: FnSig): string {
  const qualifiers = (sig.isUnsafe ? "unsafe " : "") + (sig.abi === "Rust" ? "" : `extern "${sig.abi}" `);
  return `${printBinder(sig.binder)}${qualifiers}fn(${sig.inputs.map(printTy).join(", ")})${printOutput(sig.output)}`;
}

/** Leaves out trailing arguments that spell their parameter's default, as in `HashMap<K, V>`. */
function printArgs(def: Def, args: Args, from = 0): string[] {
  const printed = mapped(args, printArg);
  const params = allParams(def);
  while (printed.length > from) {
    const written = params[printed.length - 1]?.default;
    const text = written && spanText(written.span);
    if ((text === "Self" ? printed[0] : text) !== printed.at(-1)) break;
    printed.pop();
  }
  return printed.slice(from);
}

function printTrait(trait: TraitDef, args: Args, bindings: readonly { def: AssocTypeDef; ty: Ty }[]): string {
  const inputs = args[1]?.kind === "region" ? undefined : args[1] && shallow(args[1]);
  if (!trait.crate.isUser && /^(Async)?Fn(Mut|Once)?$/.test(trait.name) && inputs?.kind === "tuple") {
    return `${trait.name}(${inputs.elements.map(printTy).join(", ")})${bindings[0] ? printOutput(bindings[0].ty) : ""}`;
  }
  const bound = bindings.map(({ def, ty }) => `${def.name} = ${printTy(ty)}`);
  return trait.name + angled([...printArgs(trait, args, 1), ...bound]);
}

/** The trait with its arguments, without the self type: `From<u8>`. */
export const printTraitRef = ({ trait, args }: TraitRef) => printTrait(trait, args, []);

function printDyn(ty: TyOf<"dyn">): string {
  const { principal, args, bindings, autoTraits, binder } = ty.bounds;
  const parts = autoTraits.map((trait) => trait.name);
  if (principal) parts.unshift(printBinder(binder) + printTrait(principal, [ty.region, ...args], bindings));
  return `dyn ${parts.join(" + ")}`;
}

function printProjection(def: AssocTypeDef, args: Args): string {
  const count = allParams(def.container).length;
  const trait = def.container.kind === "trait" ? printTrait(def.container, args.slice(0, count), []) : "_";
  return `<${printArg(args[0])} as ${trait}>::${def.name}${angled(args.slice(count).map(printArg))}`;
}

function printClosure({ closure }: TyOf<"closure">): string {
  const names = { closure: "closure", asyncClosure: "async closure", asyncBlock: "async block", asyncFn: "async fn" };
  const { file, start } = userSpan(closure.span);
  return file.isUser ? `{${names[closure.form]} on line ${positionOf(file, start).line}}` : `{${names[closure.form]}}`;
}

/** As it is written, with the arguments in the place of its function's type parameters. */
function printOpaque({ def: { isAsyncReturn, owner, span }, args }: TyOf<"opaque">): string {
  if (isAsyncReturn) return `impl Future /* of ${owner.name} */`;
  const params = allParams(owner);
  const filledIn = (word: string) => {
    const arg = args[params.findIndex(({ name }) => name === word)];
    return arg ? printArg(arg) : word;
  };
  return spanText(span)
    .replace(/\s+/g, " ")
    .replace(/(?<![':\w])\w+/g, filledIn);
}

function printTarget(target: Ty): string {
  const text = printTy(target);
  return target.kind !== "adt" && /^(dyn|impl) .* \+ /.test(text) ? `(${text})` : text;
}

export function printTy(ty: Ty): string {
  spend(4);
  switch (ty.kind) {
    case "primitive":
      return ty.name;
    case "never":
      return "!";
    case "adt":
      return ty.args.length === 0 ? ty.def.name : ty.def.name + angled(printArgs(ty.def, ty.args));
    case "ref": {
      const region = printRegion(ty.region);
      return `&${region === "'_" ? "" : `${region} `}${ty.mutable ? "mut " : ""}${printTarget(ty.target)}`;
    }
    case "pointer":
      return `*${ty.mutable ? "mut" : "const"} ${printTarget(ty.target)}`;
    case "slice":
      return `[${printTy(ty.element)}]`;
    case "array":
      return `[${printTy(ty.element)}; ${printTy(ty.length)}]`;
    case "tuple":
      return `(${mapped(ty.elements, printTy).join(", ")}${ty.elements.length === 1 ? "," : ""})`;
    case "fnDef":
      return `fn item {${ty.def.name}}`;
    case "fnPointer":
      return printSig(ty.sig);
    case "closure":
      return printClosure(ty);
    case "dyn":
      return printDyn(ty);
    case "param":
      return ty.param.name;
    case "projection":
      return printProjection(ty.def, ty.args);
    case "opaque":
      return printOpaque(ty);
    case "const":
      return String(ty.value);
    case "infer":
      return ty.value ? printTy(ty.value) : { general: "_", int: "{integer}", float: "{float}" }[ty.sort];
    case "error":
      return "{unknown}";
  }
}

export function printPredicate(predicate: Predicate): string {
  const binder = printBinder(predicate.binder);
  switch (predicate.kind) {
    case "trait":
      return `${binder}${printArg(predicate.args[0])}: ${printTraitRef(predicate)}`;
    case "projection":
      return `${binder}${printProjection(predicate.def, predicate.args)} == ${printTy(predicate.ty)}`;
    case "typeOutlives":
      return `${binder}${printTy(predicate.ty)}: ${printRegion(predicate.region)}`;
    case "regionOutlives":
      return `${printRegion(predicate.longer)}: ${printRegion(predicate.shorter)}`;
    case "wellFormed":
      return `${printTy(predicate.ty)} is well-formed`;
  }
}
