/** Writes the model's types and predicates as Rust that names the real `std`. */
import type { Def, GenericParam } from "../../src/engine/resolve/defs.ts";
import { idOf } from "../../src/engine/types/key.ts";
import type { Predicate, TraitRef } from "../../src/engine/types/predicate.ts";
import type { Args, Binder, GenericArg, TyOf } from "../../src/engine/types/ty.ts";
import { realPathOf } from "./model.ts";

/** The text would have to name something that only the model has. */
export class Unnameable extends Error {
  readonly def: Def | null;

  constructor(what: string, def: Def | null = null) {
    super(what);
    this.def = def;
  }
}

export function pathText(def: Def): string {
  const path = realPathOf(def);
  if (path === undefined) throw new Unnameable(def.name, def);
  return path;
}

export function paramName(param: GenericParam): string {
  if (param.origin === "written") return param.name;
  return `${param.kind === "lifetimeParam" ? "'e" : "P"}${idOf(param)}`;
}

export const angled = (parts: readonly string[]) => (parts.length > 0 ? `<${parts.join(", ")}>` : "");
const binderText = (binder: Binder) => (binder.length > 0 ? `for${angled(binder.map(paramName))} ` : "");

function appliedText(def: Def, args: Args, bindings: readonly string[] = []): string {
  return pathText(def) + angled([...args.map(argText), ...bindings]);
}

export const traitText = (ref: TraitRef) => appliedText(ref.trait, ref.args.slice(1));

function dynText({ bounds, region }: TyOf<"dyn">): string {
  const bindings = bounds.bindings.map(({ def, ty }) => `${def.name} = ${argText(ty)}`);
  const principal =
    bounds.principal && binderText(bounds.binder) + appliedText(bounds.principal, bounds.args, bindings);
  return `(dyn ${[...(principal ? [principal] : []), ...bounds.autoTraits.map(pathText), argText(region)].join(" + ")})`;
}

export function argText(arg: GenericArg): string {
  switch (arg.kind) {
    case "region":
      return arg.sort === "param" ? paramName(arg.param) : arg.sort === "static" ? "'static" : "'_";
    case "primitive":
      return arg.name;
    case "never":
      return "!";
    case "param":
      return paramName(arg.param);
    case "const":
      return String(arg.value);
    case "adt":
      return appliedText(arg.def, arg.args);
    case "ref":
      return `&${argText(arg.region)} ${arg.mutable ? "mut " : ""}${argText(arg.target)}`;
    case "pointer":
      return `*${arg.mutable ? "mut" : "const"} ${argText(arg.target)}`;
    case "slice":
      return `[${argText(arg.element)}]`;
    case "array":
      return `[${argText(arg.element)}; ${argText(arg.length)}]`;
    case "tuple":
      return `(${arg.elements.map((element) => `${argText(element)},`).join(" ")})`;
    case "dyn":
      return dynText(arg);
    case "fnPointer": {
      const { binder, isUnsafe, abi, inputs, output } = arg.sig;
      const qualifiers = `${isUnsafe ? "unsafe " : ""}${abi === "Rust" ? "" : `extern "${abi}" `}`;
      return `${binderText(binder)}${qualifiers}fn(${inputs.map(argText).join(", ")}) -> ${argText(output)}`;
    }
    case "projection": {
      const count = arg.def.container.generics.params.length;
      const trait = appliedText(arg.def.container, arg.args.slice(1, count));
      return `<${argText(arg.args[0])} as ${trait}>::${arg.def.name}${angled(arg.args.slice(count).map(argText))}`;
    }
    default:
      throw new Unnameable(`${arg.kind} type`);
  }
}

/** The model's `Fn` traits leave out the bound that their arguments are a tuple. */
function tupleBound({ trait, args }: TraitRef): string {
  const isOpen = /^(Async)?Fn(Mut|Once)?$/.test(trait.name) && args[1].kind === "param";
  return isOpen ? `, ${argText(args[1])}: std::marker::Tuple` : "";
}

export function predicateText(predicate: Predicate): string {
  const binder = binderText(predicate.binder);
  switch (predicate.kind) {
    case "trait":
      return `${binder}${argText(predicate.args[0])}: ${traitText(predicate)}${tupleBound(predicate)}`;
    case "projection": {
      const { def, args, ty } = predicate;
      return `${binder}${argText(args[0])}: ${appliedText(def.container, args.slice(1), [`${def.name} = ${argText(ty)}`])}`;
    }
    case "typeOutlives":
      return `${binder}${argText(predicate.ty)}: ${argText(predicate.region)}`;
    case "regionOutlives":
      return `${argText(predicate.longer)}: ${argText(predicate.shorter)}`;
    case "wellFormed":
      return `${argText(predicate.ty)}:`;
  }
}

/** The generics of a function that is written to test an item. */
export interface Scope {
  readonly params: readonly GenericParam[];
  readonly predicates: readonly Predicate[];
  /** The types whose implied bounds hold in it. */
  readonly implied: Args;
}

const isLifetime = (param: GenericParam) => param.kind === "lifetimeParam";
const lifetimesFirst = (params: Binder) => [...params.filter(isLifetime), ...params.filter((p) => !isLifetime(p))];

/** Each lifetime outlives itself, which makes it early-bound, so that a caller can name it. */
function declaration(param: GenericParam): string {
  const name = paramName(param);
  if (param.kind === "lifetimeParam") return `${name}: ${name}`;
  return param.kind === "typeParam" ? `${name}: ?Sized` : `const ${name}: usize`;
}

export const genericsText = (params: Binder) => angled(lifetimesFirst(params).map(declaration));
export const turbofish = (params: Binder) => `::<${lifetimesFirst(params).map(paramName).join(", ")}>`;
export const whereText = (predicates: readonly Predicate[]) => `where ${predicates.map(predicateText).join(", ")}`;

function headerText(name: string, scope: Scope, bounds: string): string {
  const implied = scope.implied.flatMap((arg) =>
    arg.kind === "region" || arg.kind === "const" || (arg.kind === "param" && arg.param.kind === "constParam")
      ? []
      : [`_: *const ${argText(arg)}`],
  );
  return `fn ${name}${genericsText(scope.params)}(${implied.join(", ")}) ${bounds}`;
}

export function checkText(scope: Scope, body: string): string {
  return `${headerText("check", scope, whereText(scope.predicates))} { ${body} }`;
}

/** A function that compiles only where the goals follow from the scope. */
export function demandText(scope: Scope, goals: readonly Predicate[]): string {
  const need = headerText("need", scope, whereText([...scope.predicates, ...goals]));
  return checkText(scope, `${need} {} need${turbofish(scope.params)};`);
}
