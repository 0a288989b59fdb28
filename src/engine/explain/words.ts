/** Small pieces of sentences. */
import type { Body, Place, Terminator } from "../mir/mir.ts";
import { describePlace } from "../mir/place-names.ts";
import { shortTypeName } from "../pin/wording.ts";
import type { FnDef } from "../resolve/defs.ts";
import { rangeOf } from "../syntax/lines.ts";
import { type Span, spanText, userSpan } from "../syntax/span.ts";
import type { Ty } from "../types/ty.ts";

export type Call = Terminator & { readonly kind: "call" };

export const withoutBackticks = (text: string) => (text.includes("`") ? text.replaceAll("`", "'") : text);
export const code = (text: string) => `\`${withoutBackticks(text)}\``;
export const capitalized = (text: string) => (text[0] === "`" ? text : text.charAt(0).toUpperCase() + text.slice(1));
export const lineOf = (span: Span) => `line ${rangeOf(span).startLine}`;
export const typeName = (ty: Ty) => code(shortTypeName(ty));

export const onOneLine = (text: string) => (/[^\S ]| {2}/.test(text) ? text.replace(/\s+/g, " ") : text);

/** The code of a span on one line. */
export function excerpt(span: Span, limit = 36): string {
  const text = onOneLine(spanText(userSpan(span)).slice(0, 400));
  return text.length > limit ? `${text.slice(0, limit - 1)}…` : text;
}

export const quote = (span: Span) => code(excerpt(span));

export function listed(items: readonly string[]): string {
  let text = items.length > 0 ? items[0] : "";
  for (let index = 1; index < items.length; index++) text += (index < items.length - 1 ? ", " : " and ") + items[index];
  return text;
}

/** The library's macro that the user called, if the span lies in one. */
export function macroAround(span: Span): string | null {
  let name: string | null = null;
  for (let at = span; !at.file.isUser && at.expansion; at = at.expansion.callSite) name = at.expansion.name;
  return name && code(`${name}!`);
}

export function calleeOf({ callee }: Call): FnDef | null {
  return callee.kind === "constant" && callee.ty.kind === "fnDef" && callee.ty.def.kind === "fn" ? callee.ty.def : null;
}

export function calleeName(call: Call): string {
  const { callee, origin, span, receiverSpan } = call;
  const macro = macroAround(span);
  if (macro) return macro;
  if (origin === "operator") return "the operator";
  if (origin === "callable") return quote(receiverSpan ?? span);
  if (origin === "call" && callee.kind === "constant" && callee.span.end - callee.span.start <= 24)
    return quote(callee.span);
  const def = calleeOf(call);
  return def ? code(def.name) : "the function";
}

/** The header of a function, from its `fn`. Null where it is too long to stand in a sentence. */
export function signatureText(def: FnDef): string | null {
  const text = onOneLine(spanText(def.span))
    .replace(/^.*?\b((?:async )?fn )/, "$1")
    .replace("( ", "(")
    .replace(/(?:, ?| )\)/g, ")");
  return text.length <= 76 && !text.includes("$") ? code(text) : null;
}

export function parameterName(def: FnDef, index: number): string | null {
  if (def.hasSelf && index === 0) return code("self");
  const span = def.crate.isUser ? def.body?.params[index]?.span : undefined;
  const name = span && /^(?:mut\s+)?([\p{L}\p{N}_]+)\s*(?::|$)/u.exec(spanText(span))?.[1];
  return name && name !== "_" ? code(name) : null;
}

export function variableName({ locals }: Body, local: number): string | null {
  const { variable, span } = locals[local];
  return variable?.isWritten && span.file.isUser ? code(variable.name) : null;
}

/** A place by its name, or else by the expression that yields it. */
export function placeName(body: Body, place: Place): string {
  const { span } = body.locals[place.local];
  const name = span.file.isUser || place.projections.length > 0 ? describePlace(body, place) : null;
  if (name === null) {
    const fields = place.projections.flatMap((step) => (step.kind === "field" ? `.${step.name}` : []));
    const isAutoderef = body.blocks.some(
      ({ terminator: call }) =>
        call.kind === "call" && call.origin === "deref" && call.destination.local === place.local,
    );
    const star = isAutoderef && fields.length === 0 && !spanText(span).startsWith("*") ? "*" : "";
    const isInVariant = place.projections.some(({ kind }) => kind === "downcast");
    return isInVariant ? `the content of ${quote(span)}` : code(star + excerpt(span) + fields.join(""));
  }
  const variant = place.projections.findIndex(({ kind }) => kind === "downcast");
  if (variant < 0) return code(name);
  return `the content of ${placeName(body, { local: place.local, projections: place.projections.slice(0, variant) })}`;
}
