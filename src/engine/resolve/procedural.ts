/** Finds and runs the procedural macros of the library models. */
import { withoutAttributes } from "../expand/adt-attributes.ts";
import { activeAttributes } from "../expand/cfg.ts";
import type { ProceduralMacro } from "../expand/procedural.ts";
import { type Quote, quoteFor } from "../expand/quote.ts";
import type { AdtItem, Attribute } from "../syntax/ast.ts";
import { nestedAttributes } from "../syntax/parse-attributes.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import { type CrateState, cratesByFile, type MacroDef } from "./names.ts";

export type ProceduralDef = MacroDef & { readonly form: "procedural" };

export function quoteOf({ crate, name }: ProceduralDef, caller: CrateState, callSite: Span): Quote {
  const fileOf = (text: string) => {
    const file: SourceFile = { name: `${crate.name}/${name}`, text, edition: crate.edition, isUser: false };
    cratesByFile.set(file, crate);
    return file;
  };
  return quoteFor(name, callSite, { fileOf, advise: (advice) => caller.advice.push(advice) });
}

export function describeMacro(macro: MacroDef): string {
  const kind = macro.form === "procedural" ? macro.procedural.kind : macro.form;
  return kind === "derive" ? "derive macro" : kind === "attribute" ? "attribute macro" : "macro";
}

export function derivesOf(adt: AdtItem): Attribute[] {
  const derives: Attribute[] = [];
  for (const attribute of activeAttributes(adt.attributes))
    if (attribute.name === "derive") derives.push(...nestedAttributes(attribute));
  return derives;
}

function helpersOf(macro: ProceduralMacro, derives: readonly Attribute[]): readonly string[] {
  const isUsed = macro.kind === "derive" && derives.some(({ name }) => name.split("::").at(-1) === macro.name);
  return isUsed ? macro.helpers : [];
}

/** A type is declared before its derives are resolved, so their helper attributes go by the derives' names. */
export function withoutDeriveHelpers(crate: CrateState, adt: AdtItem): AdtItem {
  if (crate.proceduralMacros.length === 0 || adt.attributes.length === 0) return adt;
  const derives = derivesOf(adt);
  const helpers = crate.proceduralMacros.flatMap(({ procedural }) => helpersOf(procedural, derives));
  return helpers.length > 0 ? withoutAttributes(adt, helpers) : adt;
}

/** Says what to write, if a library in use has an attribute of this name. */
export function adviceForAttribute(crate: CrateState, name: string): string | null {
  const advice = crate.proceduralMacros.flatMap(({ procedural: macro, crate: home }) => {
    if (macro.kind === "function") return [];
    if (macro.kind === "attribute" && macro.name === name) return `import it with \`use ${home.name}::${name};\``;
    const owner = macro.kind === "derive" ? `derive(${macro.name})` : macro.name;
    return macro.helpers.includes(name) ? `put \`#[${owner}]\` on the type` : [];
  });
  return advice.length > 0 ? advice.join(", or ") : null;
}
