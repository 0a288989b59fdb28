/**
 * Most of a library is impls, of which a program needs few. They stay unread until a search by name might find them.
 * The tests here look at source text, and may err only towards reading too much.
 */

import { attached } from "../syntax/attached.ts";
import type { Span } from "../syntax/span.ts";
import { spanText } from "../syntax/span.ts";
import { contentsOf, isGroup, type Token } from "../syntax/token.ts";
import { BLANKET, type TraitDef, UNNAMED } from "./defs.ts";
import { lookUpItem, type Place, textualMacro } from "./lookup.ts";
import type { MacroDef, MacroScope } from "./names.ts";

/** An impl, a derive or a macro call that may not have been read yet. */
export interface Deferred {
  /** Text that names each trait that it implements. Null if it has only inherent impls. */
  readonly traitText: string | null;
  /** Null if it has no inherent impl. */
  readonly members: (() => MemberText) | null;
  /** Whether it may hold an impl for a type with this head, as `Crate.traitImpls` takes it. */
  readonly mayBeFor: (head: string, trait: TraitDef | null) => boolean;
  /** Does nothing the second time. */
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
function addTemplates(text: string, place: Place, templates: Set<string>): Set<string> {
  for (const name of text.includes("!") ? new Set(text.match(MACRO_CALL)) : []) {
    const macro = lookUpItem(place, name, "macro")?.target;
    if (macro?.kind !== "macro" || macro.form !== "rules" || macro.crate.root.table.definitions.get(name)?.macro)
      continue;
    const template = spanText(macro.source);
    if (!templates.has(template)) addTemplates(template, place, templates.add(template));
  }
  return templates;
}

/** All the text that code at this place can take a name from: its own, its macros' arguments, and macros that it calls. */
export function reachableText(span: Span, place: Place): MemberText {
  let own = spanText(span);
  for (let { expansion } = span; expansion; { expansion } = expansion.callSite)
    own += `\n${spanText(expansion.callSite)}`;
  const templates = addTemplates(spanText(span), place, new Set());
  return { text: [own, ...templates].join("\n"), isLiteral: !span.expansion && templates.size === 0 };
}

export function once(act: () => void): () => void {
  let isStarted = false;
  return () => {
    if (isStarted) return;
    isStarted = true;
    act();
  };
}

const IMPLEMENTED_TYPE = /^\s*(?:\w+::)*(?!dyn\b|fn\b|for\b|unsafe\b|extern\b)(\w+)/;

/** An impl that is written out, whose header tells exactly what it is for. */
export function deferredImpl(span: Span, place: Place, read: () => void): Deferred {
  const header = span.file.text.slice(span.start, span.file.text.indexOf("{", span.start));
  let at = header.indexOf("impl") + 4;
  for (let depth = 0; depth > 0 ? at < header.length : header[at] === "<"; at++) {
    if (header[at] === "<") depth++;
    else if (header[at] === ">" && header[at - 1] !== "-") depth--;
    if (depth === 0) break;
  }
  const rest = header.slice(at + 1);
  const split = rest.search(/\sfor\s/);
  const name = IMPLEMENTED_TYPE.exec(split < 0 ? rest : rest.slice(split + 4))?.[1];
  let text: MemberText | undefined;
  const members = () => {
    text ??= reachableText(span, place);
    return text;
  };
  return {
    traitText: split < 0 ? null : rest.slice(0, rest.search(/<|\sfor\s/)),
    members: split < 0 ? members : null,
    mayBeFor: (head) =>
      head === (name ?? UNNAMED) || (head === BLANKET && name !== undefined && hasWord(header.slice(0, at), name)),
    read: once(read),
  };
}

/**
 * Null if the call must be expanded at once, as it may declare macros or traits.
 * A macro may write a blanket impl only in the file of its trait.
 */
export function deferredCall(span: Span, place: Place, read: () => void): Deferred | null {
  const members = reachableText(span, place);
  const { text } = members;
  if (members.isLiteral || hasWord(text, "macro_rules") || hasWord(text, "trait")) return null;
  return {
    traitText: text,
    members: () => members,
    mayBeFor: (head, trait) =>
      head === BLANKET ? trait?.span.file === span.file : head === UNNAMED || hasWord(text, head),
    read: once(read),
  };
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

const verdicts = attached<MacroDef, boolean>();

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
