import { attached } from "../syntax/attached.ts";
import { isVisibleFrom, type TraitDef } from "./defs.ts";
import type { TraitScope } from "./hir.ts";
import { containerOf, importedBinding, lookUpInPrelude, lookUpInTable, namesIn } from "./lookup.ts";
import { type NameTable, pushTo } from "./names.ts";
import type { Context } from "./scope.ts";

/** Adds the traits imported `as _`, which globs pass on although they have no name. */
function addUnnamed(table: NameTable, from: NameTable, traits: Set<TraitDef>, visited: Set<NameTable>): void {
  if (visited.has(table)) return;
  visited.add(table);
  for (const entry of table.imports.get("_") ?? []) {
    const target = importedBinding(entry, "type")?.target;
    if (target?.kind === "trait" && isVisibleFrom(entry.visibility, from.module)) traits.add(target);
  }
  for (const glob of table.globs) {
    const source = containerOf(glob);
    if (source?.kind === "module" && isVisibleFrom(glob.visibility, from.module))
      addUnnamed(source.table, from, traits, visited);
  }
}

function indexByMember(traits: Iterable<TraitDef>): Map<string, TraitDef[]> {
  const index = new Map<string, TraitDef[]>();
  for (const trait of traits) for (const { name } of trait.items) pushTo(index, name, trait);
  return index;
}

const indexes = attached<NameTable, ReadonlyMap<string, readonly TraitDef[]>>();

function traitsIn(table: NameTable, member: string): readonly TraitDef[] {
  let index = indexes.get(table);
  if (!index) {
    const traits = new Set<TraitDef>();
    for (const name of namesIn(table)) {
      const target = name === "_" ? null : lookUpInTable(table, name, "type")?.target;
      if (target?.kind === "trait") traits.add(target);
    }
    addUnnamed(table, table, traits, new Set());
    index = indexByMember(traits);
    indexes.set(table, index);
  }
  return index.get(member) ?? [];
}

class TraitsInScope implements TraitScope {
  private readonly table: NameTable;
  private readonly enclosing: TraitDef | null;

  constructor(table: NameTable, enclosing: TraitDef | null) {
    this.table = table;
    this.enclosing = enclosing;
  }

  traitsWith(name: string): readonly TraitDef[] {
    const { enclosing } = this;
    const { crate } = this.table;
    const found = enclosing && enclosing.membersNamed(name).length > 0 ? [enclosing] : [];
    const add = (table: NameTable) => {
      for (const trait of traitsIn(table, name)) if (!found.includes(trait)) found.push(trait);
    };
    for (let table: NameTable | null = this.table; table; table = table.parent) add(table);
    for (let index = 0; index < crate.preludes.length; index++) {
      const { table } = crate.preludes[index];
      add(table);
    }
    for (const trait of crate.std.public.traitsWith(name)) {
      if (!found.includes(trait) && lookUpInPrelude(crate, trait.name, "type")?.target === trait) found.push(trait);
    }
    return found;
  }
}

export function traitScopeOf({ table, trait }: Context): TraitScope {
  return new TraitsInScope(table, trait);
}
