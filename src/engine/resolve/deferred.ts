/**
 * Most of a library is impls, of which a program needs few. They stay unread until a search by name might find them.
 * The tests here look at source text, and may err only towards reading too much.
 */

import type { Span } from "../syntax/span.ts";
import { spanText } from "../syntax/span.ts";
import { contentsOf, isGroup, type Token } from "../syntax/token.ts";
import { textualMacro } from "./lookup.ts";
import type { MacroDef, MacroScope } from "./names.ts";

/** An impl, a derive or a macro call that has not been read yet. It declares no name. */
export interface Deferred {
  /** Text that names each trait that it implements. Null if it has only inherent impls. */
  readonly traitText: string | null;
  /** Null if it has no inherent impl. */
  readonly members: MemberText | null;
  readonly read: () => void;
}

export interface MemberText {
  readonly text: string;
  /** Without macros, a member's name must follow `fn` or `const`. */
  readonly isLiteral: boolean;
}

const WORD_CHARACTER = /\w/;

function hasOccurrence(text: string, word: string, isGoodAt: (at: number) => boolean): boolean {
  for (let at = text.indexOf(word); at >= 0; at = text.indexOf(word, at + 1)) {
    if (!WORD_CHARACTER.test(text.charAt(at - 1) + text.charAt(at + word.length)) && isGoodAt(at)) return true;
  }
  return false;
}

export function hasWord(text: string, word: string): boolean {
  return hasOccurrence(text, word, () => true);
}

export function mayDeclare({ text, isLiteral }: MemberText, name: string): boolean {
  return hasOccurrence(text, name, (at) =>
    isLiteral
      ? /(?:fn|const)\s+(?:r#)?$/.test(text.slice(Math.max(0, at - 12), at))
      : !/\w\.$|::$/.test(text.slice(Math.max(0, at - 2), at)),
  );
}

const MACRO_CALL = /\b\w+(?=!\s*[([{])/g;

/** Adds the definitions of the library's own helper macros that the text calls, directly or not. */
function addTemplates(text: string, macros: MacroScope | null, templates: Set<string>): Set<string> {
  for (const name of text.includes("!") ? new Set(text.match(MACRO_CALL)) : []) {
    const macro = textualMacro(macros, name);
    if (macro?.form !== "rules" || macro.crate.root.table.definitions.get(name)?.macro) continue;
    const template = spanText(macro.source);
    if (!templates.has(template)) addTemplates(template, macros, templates.add(template));
  }
  return templates;
}

/** All the text that code at this place can take a name from: its own, its macros' arguments, and macros that it calls. */
export function reachableText(span: Span, macros: MacroScope | null): MemberText {
  let own = spanText(span);
  for (let { expansion } = span; expansion; { expansion } = expansion.callSite)
    own += `\n${spanText(expansion.callSite)}`;
  const templates = addTemplates(spanText(span), macros, new Set());
  return { text: [own, ...templates].join("\n"), isLiteral: !span.expansion && templates.size === 0 };
}

/** The trait of an impl, given its text up to the brace. Null for an inherent impl. */
export function traitOfHeader(header: string): string | null {
  let at = header.indexOf("impl") + 4;
  for (let depth = 0; header[at] === "<" || (depth > 0 && at < header.length); at++) {
    if (header[at] === "<") depth++;
    else if (header[at] === ">" && header[at - 1] !== "-") depth--;
  }
  const rest = header.slice(at);
  return /\sfor\s/.test(rest) ? rest.slice(0, rest.search(/<|\sfor\s/)) : null;
}

function holdsOnlyImpls(tokens: readonly Token[], macros: MacroScope | null): boolean {
  for (let at = 0; at < tokens.length; at++) {
    const { kind, text } = tokens[at];
    const following = tokens.at(at + 1);
    if (kind === "impl") while (at < tokens.length && tokens[at].kind !== "{") at++;
    else if (kind === "$" && following?.kind === "(") {
      if (!holdsOnlyImpls(contentsOf(following), macros)) return false;
      at += 2;
    } else if (kind === "ident" && following?.kind === "!" && isGroup(tokens.at(at + 2) ?? following)) {
      if (!makesOnlyImpls(textualMacro(macros, text), macros)) return false;
      at += 2;
    } else if (kind !== ";" && kind !== "unsafe") return false;
  }
  return true;
}

const verdicts = new WeakMap<MacroDef, boolean>();

export function makesOnlyImpls(macro: MacroDef | undefined, macros: MacroScope | null): boolean {
  if (macro?.form !== "rules") return false;
  let verdict = verdicts.get(macro);
  if (verdict === undefined) {
    // A call of the macro by itself adds nothing that its rules do not show.
    verdicts.set(macro, true);
    const templates = contentsOf(macro.source).filter(
      (_, index, tokens) => index > 0 && tokens[index - 1].kind === "=>",
    );
    verdict = templates.every((template) => holdsOnlyImpls(contentsOf(template), macros));
    verdicts.set(macro, verdict);
  }
  return verdict;
}
