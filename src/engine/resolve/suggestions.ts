/** What the writer of an unknown name may have meant. */
import { hasAttribute, isVisibleFrom } from "./defs.ts";
import { definitionsOf, lookUpInTable, namesIn, type Place } from "./lookup.ts";
import { type Module, type Namespace, type NameTable, PRIMITIVES, type Target } from "./names.ts";

/** Counts insertions, deletions, replacements and swaps of neighbours. */
function editDistance(first: string, second: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: second.length + 1 }, (_, column) => column);
  for (let row = 1; row <= first.length; row++) {
    const current = [row];
    for (let column = 1; column <= second.length; column++) {
      const replaced = previous[column - 1] + (first[row - 1] === second[column - 1] ? 0 : 1);
      const isSwap =
        row > 1 && column > 1 && first[row - 1] === second[column - 2] && first[row - 2] === second[column - 1];
      current.push(
        Math.min(replaced, previous[column] + 1, current[column - 1] + 1, isSwap ? twoBack[column - 2] + 1 : replaced),
      );
    }
    [twoBack, previous] = [previous, current];
  }
  return previous[second.length];
}

const LONGEST_COMPARED = 64;
const MOST_COMPARED = 1000;

/** Past this many problems, hints are not worth their search. */
export const MAX_HINTED_PROBLEMS = 50;

function closestName(name: string, candidates: Iterable<string>, fits: (candidate: string) => boolean): string | null {
  let best: string | null = null;
  let bound = Math.floor(name.length / 3) + 1;
  if (name.length > LONGEST_COMPARED) return null;
  let compared = 0;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    if (++compared > MOST_COMPARED) break;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bound && fits(candidate)) [best, bound] = [candidate, distance];
  }
  return best;
}

export const suggestion = (name: string) => `: did you mean \`${name}\`?`;

export function didYouMean(name: string, candidates: Iterable<string>, fits = (_: string) => true): string {
  const closest = closestName(name, candidates, fits);
  return closest ? suggestion(closest) : "";
}

function namesOf(table: NameTable, namespace: Namespace): string[] {
  return [...namesIn(table)].filter((name) => lookUpInTable(table, name, namespace));
}

/** The shortest path under which something of this name can be imported. */
function importPathOf(from: NameTable, name: string, namespace: Namespace): string | null {
  const { crate } = from;
  const queue: (readonly [Module, string])[] = [
    [crate.root, "crate"],
    [crate.std.root, "std"],
  ];
  const isUsable = (target: Target) => !("attributes" in target && hasAttribute(target, "unstable"));
  let variantPath: string | null = null;
  for (const [module, path] of queue) {
    const binding = lookUpInTable(module.table, name, namespace);
    if (
      binding &&
      binding.target.kind !== "error" &&
      isVisibleFrom(binding.visibility, from.module) &&
      isUsable(binding.target)
    ) {
      return `${path}::${name}`;
    }
    const { table } = module;
    for (const child of table.unread?.moduleNames() ?? table.definitions.keys()) {
      const type = definitionsOf(table, child)?.type;
      if (!type || !isVisibleFrom(type.visibility, from.module) || !isUsable(type.target)) continue;
      const { target } = type;
      if (target.kind === "module" && target.parent === module) queue.push([target, `${path}::${child}`]);
      else if (target.kind === "adt" && target.form === "enum" && target.crate.isUser) {
        if (target.variants.some((variant) => variant.name === name)) variantPath ??= `${path}::${child}::${name}`;
      }
    }
  }
  return variantPath;
}

/** For what other languages call it. */
const RUST_WORDS: ReadonlyMap<string, string> = new Map(
  Object.entries({ int: "i32", float: "f32", double: "f64", string: "String", boolean: "bool", null: "None" }),
);

/** The likeliest way to mend an unknown name, as the end of a sentence. */
export function hintForName(
  place: Place,
  container: Target | null,
  name: string,
  namespace: Namespace,
  nearby: readonly string[] = [],
): string {
  const { crate } = place.table;
  if (crate.problems.length > MAX_HINTED_PROBLEMS) return "";
  if (container?.kind === "adt")
    return didYouMean(
      name,
      container.variants.map((variant) => variant.name),
    );
  if (container?.kind === "trait")
    return didYouMean(
      name,
      container.items.map((item) => item.name),
    );
  const similar = didYouMean(name, container?.kind === "module" ? namesOf(container.table, namespace) : nearby);
  if (similar) return similar;
  const ownWord = !container && RUST_WORDS.get(name);
  if (ownWord) return suggestion(ownWord);
  const path = importPathOf(place.table, name, namespace);
  if (path) return container ? `: there is \`${path}\`` : `: import it with \`use ${path};\``;
  if (container) return "";
  const tables = [namespace === "macro" ? crate.std.root.table : crate.prelude];
  for (let table: NameTable | null = place.table; table; table = table.parent) tables.unshift(table);
  const names = tables.flatMap((table) => (table ? namesOf(table, namespace) : []));
  return didYouMean(name, namespace === "type" ? [...names, ...PRIMITIVES.keys()] : names);
}
