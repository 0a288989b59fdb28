import { enabledOnly } from "../expand/cfg.ts";
import type * as ast from "../syntax/ast.ts";
import { errorAt } from "../syntax/problem.ts";
import { cratesByFile, type Module, narrower, type Visibility } from "./names.ts";
import type { Site } from "./scope.ts";

/** A restriction can name only a module around the item, so it needs no lookup. */
export function lowerVisibility({ table, crate }: Site, written: ast.Visibility | null): Visibility {
  if (!written) return table.module;
  if (!written.restriction) return "public";
  const ancestors: Module[] = [];
  for (let module: Module | null = table.module; module; module = module.parent) ancestors.push(module);
  let current: Module | null | undefined = table.module;
  for (const { name } of written.restriction.segments) {
    const from: Module = current;
    if (name.kind === "crate") current = crate.root;
    else if (name.kind === "$crate") current = cratesByFile.get(name.file)?.root;
    else if (name.kind === "super") current = from.parent;
    else if (name.kind !== "self")
      current = ancestors.find((module) => module.parent === from && module.name === name.text);
    if (current) continue;
    const [code, message] =
      name.kind === "super"
        ? ["E0433", "too many leading `super` keywords"]
        : ["E0742", "visibilities can only be restricted to ancestor modules"];
    crate.problems.push(errorAt(written.restriction.span, code, message));
    return "public";
  }
  return current;
}

/** The constructor of a tuple struct is as private as its most private field. */
export function constructorVisibility(site: Site, item: ast.AdtItem, own: Visibility): Visibility {
  const fields = enabledOnly(item.variants[0].fields);
  return fields.reduce((visibility, field) => narrower(visibility, lowerVisibility(site, field.visibility)), own);
}
