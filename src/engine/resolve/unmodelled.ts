/** Tells a name that does not exist from one that Borrowline does not know. */
import type { Token } from "../syntax/token.ts";
import { definitionsOf } from "./lookup.ts";
import { type Miss, type Module, modulePath, type NameTable, PRIMITIVES, type Target } from "./names.ts";

/** Crates that share their name with a module of std. */
const CRATES_NAMED_AS_MODULES = ["time", "num"];

/** A module's `#[unmodelled(…)]` lists the functions and macros that it lacks, but not the types and constants. */
function mayLack({ attributes, table }: Module, name: string): boolean {
  const listed = attributes.find((attribute) => attribute.name === "unmodelled")?.words;
  if (listed) return listed.includes(name) || /^[\p{Lu}_]/u.test(name);
  return table.crate.unmodelledNames?.includes(name) ?? true;
}

/** Whether the real library has this member of something that the model has. */
export function isRealMember(table: NameTable, container: Target, name: string): boolean {
  if (!("crate" in container) || container.kind === "macro" || container.crate.isUser) return false;
  const { realStd, std } = table.crate;
  if (container.crate !== std.public) return container.kind !== "module" || mayLack(container, name);
  if (!realStd) return false;
  if (container.kind !== "module") return realStd.hasMember(container.name, name);
  // The model may define a module under a private path and export it under the real one.
  const path = modulePath(container);
  if (path.length === 0) return realStd.hasPath([name]);
  // Any name under `std::prelude` counts as real, but `io::prelude` is another module.
  return path.some(
    (first, from) => (from === 0 || first !== "prelude") && realStd.hasPath([...path.slice(from), name]),
  );
}

/** Whether a glob in scope would bring in the name from the real std. */
function isRealThroughGlob(table: NameTable, name: string, visited = new Set<NameTable>()): boolean {
  if (table.crate.preludes.some((prelude) => mayLack(prelude, name))) return true;
  if (visited.has(table)) return false;
  visited.add(table);
  const isThrough = table.globs.some(({ container }) => {
    if (container?.kind === "module" && container.crate.isUser)
      return isRealThroughGlob(container.table, name, visited);
    const isPrelude =
      container?.kind === "module" && container.parent?.name === "prelude" && container.crate.name === "std";
    return container !== null && !isPrelude && isRealMember(table, container, name);
  });
  return isThrough || (table.parent !== null && isRealThroughGlob(table.parent, name, visited));
}

function mayBeCrate({ crate }: NameTable, name: Token, isImport: boolean): boolean {
  const { text } = name;
  if (name.kind !== "ident" || /^\p{Lu}/u.test(text) || PRIMITIVES.has(text)) return false;
  if (crate.defs.some((def) => def.name === text && def.kind !== "fn")) return false;
  const isStdModule = definitionsOf(crate.std.root.table, text)?.type !== undefined;
  return !isStdModule || (isImport && CRATES_NAMED_AS_MODULES.includes(text));
}

export function isUnmodelled(table: NameTable, { segments, index, container }: Miss, isImport: boolean): boolean {
  if (!table.crate.isUser) return false;
  const name = segments[index];
  if (container?.kind === "module" && container.crate.isUser) return isRealThroughGlob(container.table, name.text);
  if (container) return isRealMember(table, container, name.text);
  if (isRealThroughGlob(table, name.text)) return true;
  return (isImport || segments.length > 1) && mayBeCrate(table, name, isImport);
}

export function describeUnmodelled(table: NameTable, { segments, index, container }: Miss): string {
  const { text } = segments[index];
  if (!container && !isRealThroughGlob(table, text)) {
    return `\`${text}\` is not declared here; if it is a crate, Borrowline has no model of it`;
  }
  const path = segments.slice(0, index + 1).map((segment) => segment.text);
  return `\`${path.join("::")}\` is not modelled`;
}
