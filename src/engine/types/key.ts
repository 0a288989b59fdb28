import { attached } from "../syntax/attached.ts";
import { LimitExceeded, spend } from "../syntax/effort.ts";
import type { Args, Ty } from "./ty.ts";

const ids = attached<object, number>();
let nextId = 0;

/** A number that stands for a definition, a parameter or a closure in a key. */
export function idOf(thing: object): number {
  let id = ids.get(thing);
  if (id === undefined) {
    id = nextId++;
    ids.set(thing, id);
  }
  return id;
}

/** In characters of a key, which take about as many as the type written out. */
const LARGEST_TYPE = 100_000;

export function argsKey(args: Args): string {
  let key = "";
  for (const arg of args) if (arg.kind !== "region") key += `${tyKey(arg)},`;
  if (key.length > LARGEST_TYPE) throw new LimitExceeded("a type here grows larger than the limit");
  return key;
}

/** Equal for types that are equal but for their regions. All unbound inference variables of a sort look alike. */
export function tyKey(ty: Ty): string {
  spend();
  switch (ty.kind) {
    case "primitive":
      return ty.name;
    case "adt":
    case "fnDef":
    case "projection":
    case "opaque":
      return `${ty.kind[0]}${idOf(ty.def)}<${argsKey(ty.args)}>`;
    case "ref":
      return (ty.mutable ? "&m" : "&") + tyKey(ty.target);
    case "pointer":
      return (ty.mutable ? "*m" : "*") + tyKey(ty.target);
    case "slice":
      return `[${tyKey(ty.element)}]`;
    case "array":
      return `[${tyKey(ty.element)};${tyKey(ty.length)}]`;
    case "tuple":
      return `(${argsKey(ty.elements)})`;
    case "fnPointer":
      return `F${ty.sig.isUnsafe ? "!" : ""}${ty.sig.abi}(${argsKey(ty.sig.inputs)})${tyKey(ty.sig.output)}`;
    case "closure":
      return `c${idOf(ty.closure)}<${argsKey(ty.args)}>`;
    case "dyn": {
      const { principal, args, bindings, autoTraits } = ty.bounds;
      const bound = bindings.map((binding) => `${idOf(binding.def)}=${tyKey(binding.ty)}`).sort();
      return `d${principal ? idOf(principal) : ""}<${argsKey(args)}${bound}+${autoTraits.map(idOf).sort()}>`;
    }
    case "param":
      return `P${idOf(ty.param)}`;
    case "const":
      return `#${ty.value}`;
    case "infer":
      return ty.value ? tyKey(ty.value) : `?${ty.sort}`;
    case "never":
    case "error":
      return ty.kind;
  }
}

export const sameTy = (a: Ty, b: Ty) => a === b || tyKey(a) === tyKey(b);
