import type { AdtDef, AssocDef, AssocTypeDef, Crate, FnDef, TraitDef } from "../resolve/defs.ts";
import { attached } from "../syntax/attached.ts";

const traitModules = {
  marker: ["Sized", "Copy", "Send", "Sync", "Unpin", "Unsize", "FnPtr"],
  clone: ["Clone"],
  cmp: ["PartialEq", "PartialOrd"],
  future: ["Future"],
  ops: [
    ...["Drop", "Deref", "DerefMut", "Index", "IndexMut", "CoerceUnsized", "Neg", "Not"],
    ...["Fn", "FnMut", "FnOnce", "AsyncFn", "AsyncFnMut", "AsyncFnOnce"],
    ...["Add", "Sub", "Mul", "Div", "Rem", "BitAnd", "BitOr", "BitXor", "Shl", "Shr"],
    ...["AddAssign", "SubAssign", "MulAssign", "DivAssign", "RemAssign"],
    ...["BitAndAssign", "BitOrAssign", "BitXorAssign", "ShlAssign", "ShrAssign"],
  ],
} as const;

const typeModules = {
  boxed: ["Box"],
  marker: ["PhantomData"],
  mem: ["ManuallyDrop"],
  cell: ["UnsafeCell"],
  pin: ["Pin"],
  option: ["Option"],
  ffi: ["CStr"],
  ops: ["AsyncCall"],
} as const;

export type LangTrait = (typeof traitModules)[keyof typeof traitModules][number];
type LangType = (typeof typeModules)[keyof typeof typeModules][number];

/** The items of the std model that the language itself refers to. */
export type Lang = Readonly<Record<LangTrait, TraitDef> & Record<LangType, AdtDef>>;

const langByCrate = attached<Crate, Lang>();

export function langOf(std: Crate): Lang {
  const known = langByCrate.get(std);
  if (known) return known;
  const entries = [...Object.entries(traitModules), ...Object.entries(typeModules)].flatMap(([module, names]) =>
    names.map((name) => [name, std.lookup(`${module}::${name}`)]),
  );
  const lang = Object.fromEntries(entries) as Lang;
  langByCrate.set(std, lang);
  return lang;
}

function itemOf<Kind extends AssocDef["kind"]>(trait: TraitDef, kind: Kind, name: string) {
  for (const item of trait.membersNamed(name)) if (item.kind === kind) return item as AssocDef & { kind: Kind };
  throw new Error(`the std model lacks ${trait.name}::${name}`);
}

export const methodOf = (trait: TraitDef, name: string): FnDef => itemOf(trait, "fn", name);
export const assocTypeOf = (trait: TraitDef, name: string): AssocTypeDef => itemOf(trait, "assocType", name);
