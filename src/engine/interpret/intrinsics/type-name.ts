/** `any::type_name`. It shows where an item is defined, so it is known for the commonest library types only. */
import type { Def } from "../../resolve/defs.ts";
import { printTy } from "../../types/print.ts";
import { type Args, isUnit, type Ty } from "../../types/ty.ts";
import type { Machine } from "../machine.ts";
import { notModelled } from "../stop.ts";

const libraryHomes = new Map(
  Object.entries({
    "alloc::boxed": "Box",
    "alloc::rc": "Rc",
    "alloc::string": "String",
    "alloc::sync": "Arc",
    "alloc::vec": "Vec",
    "alloc::borrow": "Cow",
    "alloc::collections::binary_heap": "BinaryHeap",
    "alloc::collections::btree::map": "BTreeMap",
    "alloc::collections::btree::set": "BTreeSet",
    "alloc::collections::linked_list": "LinkedList",
    "alloc::collections::vec_deque": "VecDeque",
    "core::any": "Any",
    "core::cmp": "Reverse",
    "core::convert": "Infallible",
    "core::num::dec2flt": "ParseFloatError",
    "core::num::error": "ParseIntError TryFromIntError",
    "core::str::iter": "Chars",
    "core::time": "Duration",
    "std::collections::hash::map": "HashMap",
    "std::collections::hash::set": "HashSet",
    "std::path": "Path PathBuf",
    "std::sync::poison::mutex": "Mutex",
    "std::sync::poison::rwlock": "RwLock",
    "core::cell": "Cell RefCell UnsafeCell",
    "core::error": "Error",
    "core::fmt": "Debug Display",
    "core::iter::adapters::enumerate": "Enumerate",
    "core::iter::adapters::rev": "Rev",
    "core::marker": "PhantomData PhantomPinned Send Sync",
    "core::ops::range": "Range RangeFrom RangeFull RangeInclusive RangeTo",
    "core::option": "Option",
    "core::pin": "Pin",
    "core::result": "Result",
  }).flatMap(([home, names]) => names.split(" ").map((name) => [name, home])),
);

/** For the names that several modules have, by the file of the model. */
const homesOfFiles = new Map([
  ["std/slice/iter.rs", "core::slice::iter"],
  ["std/vec/iter.rs IntoIter", "alloc::vec::into_iter"],
]);

function homeOf(m: Machine, { crate, name, span }: Def): string | undefined {
  if (crate !== m.program.std) return undefined;
  return libraryHomes.get(name) ?? homesOfFiles.get(span.file.name) ?? homesOfFiles.get(`${span.file.name} ${name}`);
}

/** The one default of a parameter among these types, which a name leaves out. */
const isDefaultHasher = (arg: Args[number]) => arg.kind === "adt" && arg.def.name === "RandomState";

export function typeName(m: Machine, ty: Ty): string {
  const unknown = () => notModelled(`the full name of \`${printTy(ty)}\``);
  const name = (part: Ty) => typeName(m, part);
  const path = (def: Def, args: Args) => {
    // The path of the user's own item starts with the crate's name, which a snippet does not have.
    const home = homeOf(m, def);
    if (!home) throw unknown();
    const written = def.name.startsWith("Hash") && isDefaultHasher(args[args.length - 1]) ? args.slice(0, -1) : args;
    const list = written.map((arg) => (arg.kind === "region" ? "'_" : name(arg))).join(", ");
    return `${home}::${def.name}${list && `<${list}>`}`;
  };
  switch (ty.kind) {
    case "primitive":
    case "never":
    case "const":
      return printTy(ty);
    case "ref":
      return `&${ty.mutable ? "mut " : ""}${name(ty.target)}`;
    case "pointer":
      return `*${ty.mutable ? "mut" : "const"} ${name(ty.target)}`;
    case "slice":
      return `[${name(ty.element)}]`;
    case "array":
      return `[${name(ty.element)}; ${name(ty.length)}]`;
    case "tuple":
      return `(${ty.elements.map(name).join(", ")}${ty.elements.length === 1 ? "," : ""})`;
    case "adt":
      return path(ty.def, ty.args);
    case "fnPointer": {
      const { inputs, output, isUnsafe, abi, binder } = ty.sig;
      if (abi !== "Rust" || binder.length > 0) throw unknown();
      return `${isUnsafe ? "unsafe " : ""}fn(${inputs.map(name).join(", ")})${isUnit(output) ? "" : ` -> ${name(output)}`}`;
    }
    case "dyn": {
      const { principal, args, autoTraits, bindings } = ty.bounds;
      if (!principal || autoTraits.length > 0 || bindings.length > 0) throw unknown();
      return `dyn ${path(principal, args)}`;
    }
    default:
      throw unknown();
  }
}
