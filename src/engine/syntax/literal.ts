type IntSuffix = `${"i" | "u"}${8 | 16 | 32 | 64 | 128 | "size"}`;

import { pooled } from "./collections.ts";

export type LiteralValue =
  | { readonly kind: "int"; readonly value: bigint; readonly suffix: IntSuffix | null }
  | { readonly kind: "float"; readonly value: number; readonly suffix: "f32" | "f64" | null }
  | { readonly kind: "bool"; readonly value: boolean }
  | { readonly kind: "char"; readonly value: number }
  | { readonly kind: "str"; readonly value: string }
  | { readonly kind: "byteStr" | "cStr"; readonly value: readonly number[] };

export interface InvalidLiteral {
  readonly kind: "invalid";
  readonly message: string;
}

const INT_SUFFIXES: readonly IntSuffix[] = [
  ...(["i8", "i16", "i32", "i64", "i128", "isize"] as const),
  ...(["u8", "u16", "u32", "u64", "u128", "usize"] as const),
];
const NUMBER = /^(?:(0x[\da-fA-F_]*|0[ob][\d_]*)|([\d_]+)(\.[\d_]*)?([eE][+-]?_*\d[\d_]*)?)(.*)$/;
const PLAIN_INTEGER = /^\d{1,15}$/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|u\{([\da-fA-F][\da-fA-F_]*)\}|(\r?\n\s*)|(.))/suy;
const SIMPLE_ESCAPES: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9, 0: 0, "\\": 92, "'": 39, '"': 34 };

function invalid(message: string): InvalidLiteral {
  return { kind: "invalid", message };
}

/** The value of a literal token, given its text. */
export function literalValue(text: string): LiteralValue | InvalidLiteral {
  const first = text.charCodeAt(0);
  if (first >= 48 && first <= 57) return numberValue(text);
  if (text === "true" || text === "false") return { kind: "bool", value: text === "true" };
  if (first === 34 && !/[\\\r]/.test(text)) return { kind: "str", value: text.slice(1, -1) };
  const decoded = decodeQuoted(text);
  if ("message" in decoded) return decoded;
  const { points } = decoded;
  if (text[0] === "'") return { kind: "char", value: points[0] };
  if (text.startsWith("b'")) return { kind: "int", value: BigInt(points[0]), suffix: "u8" };
  if (text[0] === "b") return { kind: "byteStr", value: points };
  if (text[0] !== "c") return { kind: "str", value: points.map((point) => String.fromCodePoint(point)).join("") };
  if (points.includes(0)) return invalid("null characters in C string literals are not supported");
  const bytes = points.flatMap((point, index) => (text[decoded.offsets[index] + 1] === "x" ? [point] : utf8(point)));
  return { kind: "cStr", value: bytes };
}

function utf8(point: number): number[] {
  if (point < 0x80) return [point];
  const tail = (shift: number) => 0x80 | ((point >> shift) & 0x3f);
  if (point < 0x800) return [0xc0 | (point >> 6), tail(0)];
  return point < 0x10000
    ? [0xe0 | (point >> 12), tail(6), tail(0)]
    : [0xf0 | (point >> 18), tail(12), tail(6), tail(0)];
}

const plainInteger = (value: number): LiteralValue => ({ kind: "int", value: BigInt(value), suffix: null });
const smallInteger = pooled(plainInteger);

function numberValue(text: string): LiteralValue | InvalidLiteral {
  if (PLAIN_INTEGER.test(text)) return (text.length <= 2 ? smallInteger : plainInteger)(Number(text));
  const [, based, whole, fraction, exponent, suffixText] = NUMBER.exec(text) ?? [];
  const isFloatSuffix = suffixText === "f32" || suffixText === "f64";
  if (!based && (fraction || exponent || isFloatSuffix)) {
    if (suffixText && !isFloatSuffix) return invalid(`invalid suffix \`${suffixText}\` for float literal`);
    const value = Number(`${whole}${fraction ?? ""}${exponent ?? ""}`.replaceAll("_", ""));
    return { kind: "float", value, suffix: isFloatSuffix ? suffixText : null };
  }
  const suffix = INT_SUFFIXES.find((name) => name === suffixText) ?? null;
  if (suffixText && !suffix) return invalid(`invalid suffix \`${suffixText}\` for number literal`);
  const digits = (based ?? whole).replaceAll("_", "");
  if (based && !/^0(?:x.+|o[0-7]+|b[01]+)$/.test(digits)) return invalid("invalid digits for the base of this literal");
  const value = BigInt(digits);
  return value >> 128n ? invalid("integer literal is too large") : { kind: "int", value, suffix };
}

/** The code points of a quoted literal, and the offset in its text of each and of the closing quote. */
export function decodeQuoted(text: string): { points: number[]; offsets: number[] } | InvalidLiteral {
  const [opening, prefix, raw, hashes] = /^([bc]?)(r?)(#*)["']/.exec(text) ?? ["", "", "", ""];
  const end = text.length - hashes.length - 1;
  const points: number[] = [];
  const offsets: number[] = [];
  for (let at = opening.length; at < end; ) {
    const start = at;
    let point = text.codePointAt(at) ?? 0;
    if (point === 92 && !raw) {
      ESCAPE.lastIndex = at;
      const [whole, byte, unicode, lineBreak, simple] = ESCAPE.exec(text) ?? ["\\"];
      at += whole.length;
      if (lineBreak) continue;
      point = simple ? SIMPLE_ESCAPES[simple] : Number.parseInt((byte ?? unicode ?? "").replaceAll("_", ""), 16);
      if (point === undefined || Number.isNaN(point)) return invalid(`unknown character escape: \`${simple}\``);
      if (byte && point > 127 && !prefix) return invalid("out of range hex escape");
      if (unicode && prefix === "b") return invalid("unicode escape in byte string");
      if (point > 0x10ffff || (point >= 0xd800 && point < 0xe000)) return invalid("invalid unicode character escape");
    } else {
      at += point > 0xffff ? 2 : 1;
      if (point === 13 && text[at] === "\n") continue;
      if (point > 127 && prefix === "b") return invalid("non-ASCII character in byte literal");
    }
    points.push(point);
    offsets.push(start);
  }
  offsets.push(end);
  return { points, offsets };
}

/** The text of a string literal with this value. */
export function quoteString(value: string): string {
  return `"${value.replace(/["\\]/g, "\\$&").replaceAll("\r", "\\r")}"`;
}
