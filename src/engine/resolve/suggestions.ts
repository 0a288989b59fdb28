/** What the writer of an unknown name may have meant. */
import { hasAttribute, isVisibleFrom } from "./defs.ts";
import { definitionsOf, lookUpInTable, namesIn } from "./lookup.ts";
import type { Module, Namespace, NameTable, Target } from "./names.ts";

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

function closestName(name: string, candidates: Iterable<string>): string | null {
  let best: string | null = null;
  let bound = Math.floor(name.length / 3) + 1;
  if (name.length > LONGEST_COMPARED) return null;
  for (const candidate of candidates) {
    if (candidate === name || Math.abs(candidate.length - name.length) >= bound) continue;
    const distance = editDistance(name.toLowerCase(), candidate.toLowerCase());
    if (distance < bound) [best, bound] = [candidate, distance];
  }
  return best;
}

export function didYouMean(name: string, candidates: Iterable<string>): string {
  const closest = closestName(name, candidates);
  return closest ? `: did you mean \`${closest}\`?` : "";
}

export function namesOf(table: NameTable, namespace: Namespace): string[] {
  return [...namesIn(table)].filter((name) => lookUpInTable(table, name, namespace));
}

/** The shortest path under which something of this name can be imported. */
export function importPathOf(from: NameTable, name: string, namespace: Namespace): string | null {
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
