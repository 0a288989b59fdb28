/** Expands the derives and attribute macros of an item. */

import { withoutAttributes } from "../expand/adt-attributes.ts";
import { pathFrom } from "../expand/ast-builder.ts";
import { activeAttributes } from "../expand/cfg.ts";
import type { AdtItem, Attribute, Item, Path } from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { attempt, parserOver, SyntaxFailure } from "../syntax/parser.ts";
import { errorAt } from "../syntax/problem.ts";
import type { Token } from "../syntax/token.ts";
import { isBuiltInAttribute } from "./attributes.ts";
import { type Collector, collect, collectItem, type Entry, itemsIn, reserveEntries } from "./collect.ts";
import { Impl } from "./definitions.ts";
import type { Def } from "./defs.ts";
import { DERIVES_BY_NAME } from "./lookup.ts";
import { failureOf } from "./macros.ts";
import type { Failure, MacroDef } from "./names.ts";
import { derivesOf, describeMacro, quoteOf, withoutDeriveHelpers } from "./procedural.ts";
import { deeper, type Site } from "./scope.ts";

function pathOf({ name, span }: Attribute): Path {
  if (!name.includes("::")) return pathFrom(span, "scope", [name]);
  return pathFrom(span, name.startsWith("::") ? "global" : "scope", name.replace(/^::/, "").split("::"));
}

/** False if the macro has failed, which is then reported. */
function collectOutput(
  collector: Collector,
  site: Site,
  entries: Entry[] | null,
  write: () => readonly Token[],
): boolean {
  const { crate } = site;
  const tokens = attempt(write);
  if (tokens instanceof SyntaxFailure) {
    failureOf(crate, tokens);
    crate.isIncomplete = true;
    return false;
  }
  const items = itemsIn(crate, parserOver(tokens, crate.root.span));
  collect(collector, deeper(site), items, entries);
  return true;
}

function deriveBuiltIn(
  site: Site,
  adt: AdtItem,
  request: Attribute,
  siblings: readonly string[],
  macro: MacroDef | Failure,
  defs: Def[],
): void {
  const { crate } = site;
  const { name, span } = request;
  const impl =
    macro.kind === "macro" && macro.form === "derive" ? attempt(() => macro.derive(adt, span, siblings)) : null;
  if (impl && !(impl instanceof SyntaxFailure)) {
    const def = new Impl(site, impl);
    crate.register(def);
    defs.push(def);
    return;
  }
  if (impl) failureOf(crate, impl);
  else if (macro.kind === "macro")
    crate.problems.push(errorAt(span, null, `expected derive macro, found ${describeMacro(macro)} \`${name}\``));
  crate.isIncomplete = true;
}

export function collectDerives(
  collector: Collector,
  site: Site,
  adt: AdtItem,
  entries: Entry[] | null,
  defs: Def[],
): void {
  const { crate } = site;
  const requests = derivesOf(adt);
  const siblings = mapped(requests, (request) => request.name);
  for (const request of requests) {
    const expand = (macro: MacroDef | Failure) => {
      if (macro.kind !== "macro" || macro.form !== "procedural" || macro.procedural.kind !== "derive")
        return deriveBuiltIn(site, adt, request, siblings, macro, defs);
      const { procedural } = macro;
      collectOutput(collector, site, entries, () => procedural.expand(adt, quoteOf(macro, crate, request.span)));
    };
    const builtIn = crate.isUser ? undefined : DERIVES_BY_NAME.get(request.name);
    if (!builtIn) collector.calls.push({ site, path: pathOf(request), noun: "derive macro", expand });
    else if (site.rib || site.depth > 0) expand(builtIn);
    else crate.putOff({ trait: request.name, head: adt.name.text, declare: () => expand(builtIn) });
  }
}

/** False if the item has no attribute that may be a macro, and is left to the caller. */
export function collectAttributeMacro(collector: Collector, site: Site, item: Item, entries: Entry[] | null): boolean {
  const { crate } = site;
  if (crate.proceduralMacros.length === 0 || item.attributes.length === 0) return false;
  const isMacro = (attribute: Attribute) =>
    crate.isUser ? !isBuiltInAttribute(attribute) : crate.proceduralMacros.some(({ name }) => name === attribute.name);
  const own = item.kind === "adt" ? withoutDeriveHelpers(crate, item) : item;
  const name = activeAttributes(own.attributes).find(isMacro)?.name;
  const attributes = activeAttributes(item.attributes);
  const attribute = attributes.find((each) => each.name === name);
  if (!attribute) return false;
  const inner = entries && reserveEntries(entries, item.span);
  const expand = (macro: MacroDef | Failure) => {
    if (macro.kind !== "macro" || macro.form !== "procedural" || macro.procedural.kind !== "attribute")
      return collectItem(collector, site, item, inner);
    const { procedural } = macro;
    const rest = { ...item, attributes: attributes.filter((each) => each !== attribute) };
    const write = () => procedural.expand(attribute, rest, quoteOf(macro, crate, attribute.span));
    if (collectOutput(collector, site, inner, write) || rest.kind !== "adt") return;
    // The type stays, so that its uses are not errors too.
    collectItem(collector, site, withoutAttributes(rest, [attribute.name, ...procedural.helpers]), inner);
  };
  collector.calls.push({ site, path: pathOf(attribute), noun: "attribute", expand });
  return true;
}
