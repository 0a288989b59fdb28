/** Lists the stable items, members and impls of the real `std` that the model lacks. An argument filters the lines. */
import { join } from "node:path";
import index from "../../src/engine/library/real-std.json" with { type: "json" };
import type { Def } from "../../src/engine/resolve/defs.ts";
import { implTraitRef, typeOf } from "../../src/engine/types/items.ts";
import { realStdName } from "../../src/engine/types/solve/unmodelled.ts";
import { program } from "./model.ts";
import { crateItems, type DocItem, docRoot, ownMembers, readPage } from "./rustdoc.ts";

const { std } = program;
const KINDS = ["struct", "enum", "union", "trait", "fn", "constant", "type", "primitive"];

function hasMember(item: DocItem, def: Def | undefined, name: string): boolean {
  if (def?.kind === "trait" && def.items.some((member) => member.name === name)) return true;
  if (def?.kind === "adt" && def.variants.some((variant) => variant.name === name)) return true;
  return std.inherentImplsWith(name).some((impl) => {
    const ty = typeOf(program, impl);
    if (def) return (ty.kind === "adt" && ty.def === def) || (ty.kind === "dyn" && ty.bounds.principal === def);
    return (ty.kind === "primitive" ? ty.name : ty.kind) === item.path[0];
  });
}

const [filter = ""] = process.argv.slice(2);
const absentTypes = new Set<string | undefined>();
let real = 0;
let lacking = 0;
for (const item of crateItems(join(docRoot(), "std"), new Set(["arch", "os", "prelude"]))) {
  if (!item.stable || !KINDS.includes(item.kind)) continue;
  const path = item.path.join("::");
  const def = item.kind === "primitive" ? undefined : std.lookup(path);
  const members = new Set(
    (item.kind === "type" ? [] : ownMembers(readPage(item.file))).flatMap((member) =>
      member.stable ? [member.name] : [],
    ),
  );
  const isAbsent = !def && item.kind !== "primitive";
  const missing = [...members].filter((name) => isAbsent || !hasMember(item, def, name));
  if (isAbsent) absentTypes.add(item.path.at(-1));
  real += 1 + members.size;
  lacking += Number(isAbsent) + missing.length;
  const line = isAbsent ? path : `${path}: ${missing.join(" ")}`;
  if ((isAbsent || missing.length > 0) && line.includes(filter)) console.log(line);
}

// Where a type has fewer impls of a trait than the real one, a failed bound is "unknown" and not an error.
const written = new Map<string, number>();
for (const def of std.allDefs()) {
  const trait = def.kind === "impl" && implTraitRef(program, def)?.trait;
  if (!trait) continue;
  const key = `${trait.name} for ${realStdName(typeOf(program, def)) ?? "*"}`;
  written.set(key, (written.get(key) ?? 0) + 1);
}
for (const [trait, row] of Object.entries(index.impls)) {
  const isModelled = std.allDefs().some((def) => def.kind === "trait" && def.name === trait && !def.isAuto);
  for (const [type, count = "1"] of isModelled ? row.split(" ").map((entry) => entry.split(":")) : []) {
    const have = written.get(`${trait} for ${type}`) ?? 0;
    const line = `impl ${trait} for ${type}: ${have} of ${count}`;
    if (have < Number(count) && !absentTypes.has(type) && line.includes(filter)) console.log(line);
  }
}
console.log(`${real - lacking} of ${real} stable items and members are modelled`);
