/**
 * `format_args!("{} {:?}", a, b)` is
 * `{ super let args = (&a, &b); super let values = [display(args.0), debug(args.1)]; Arguments::new(&[…], &values) }`.
 */
import { type Count, type FormatArgs, type FormatSpec, parseFormatArgs } from "../expand/format-string.ts";
import type { MacroCall } from "../syntax/ast.ts";
import { attempt, SyntaxFailure } from "../syntax/parser.ts";
import type { Expansion, Span } from "../syntax/span.ts";
import type { Expr } from "./hir.ts";
import {
  bind,
  block,
  borrow,
  call,
  hiddenVariable,
  letStatement,
  literal,
  read,
  stdMember,
  stdStruct,
  stdValue,
} from "./hir-builder.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { expandEagerly, failureOf } from "./macros.ts";
import { type Context, inherit } from "./scope.ts";

interface Formatting {
  readonly cx: Context;
  readonly span: Span;
  /** An argument that is shown in two ways has two slots. */
  readonly slots: Map<string, { readonly position: number; readonly index: number; readonly style: string }>;
}

const integer = (span: Span, value: number, suffix: "usize" | "u8") =>
  literal(span, { kind: "int", value: BigInt(value), suffix });

function slotOf({ slots, span }: Formatting, index: number, style: string): Expr {
  const key = `${index} ${style}`;
  const slot = slots.get(key) ?? { position: slots.size, index, style };
  slots.set(key, slot);
  return integer(span, slot.position, "usize");
}

function construct({ cx, span }: Formatting, variant: string, ...args: Expr[]): Expr {
  const value = stdValue(cx, span, variant);
  return args.length > 0 ? call(span, value, args) : value;
}

function lowerCount(state: Formatting, count: Count): Expr {
  if (!count) return construct(state, "fmt::rt::Count::Implied");
  if (count.kind === "is") return construct(state, "fmt::rt::Count::Is", integer(state.span, count.value, "usize"));
  return construct(state, "fmt::rt::Count::Argument", slotOf(state, count.index, "count"));
}

function lowerSpec(state: Formatting, spec: FormatSpec | null): Expr {
  const { cx, span } = state;
  if (!spec) return stdMember(cx, span, "fmt::rt::Spec", "PLAIN");
  const flag = (value: boolean) => literal(span, { kind: "bool", value });
  return stdStruct(cx, span, "fmt::rt::Spec", {
    fill: literal(span, { kind: "char", value: spec.fill }),
    align: spec.align
      ? construct(state, "option::Option::Some", construct(state, `fmt::Alignment::${spec.align}`))
      : construct(state, "option::Option::None"),
    plus: flag(spec.plus),
    alternate: flag(spec.alternate),
    zero: flag(spec.zero),
    debug_hex: integer(span, spec.debugHex, "u8"),
    width: lowerCount(state, spec.width),
    precision: lowerCount(state, spec.precision),
  });
}

function lowerParsed(cx: Context, span: Span, expansion: Expansion, { pieces, args }: FormatArgs): Expr {
  const text = (value: string) => literal(span, { kind: "str", value });
  if (args.length === 0) return call(span, stdMember(cx, span, "fmt::Arguments", "from_text"), [text(pieces.join(""))]);
  const state: Formatting = { cx, span, slots: new Map() };
  const elements = pieces.map((piece) =>
    typeof piece === "string"
      ? construct(state, "fmt::rt::Piece::Text", text(piece))
      : construct(
          state,
          "fmt::rt::Piece::Value",
          slotOf(state, piece.index, piece.style),
          lowerSpec(state, piece.spec),
        ),
  );
  // The borrow of an argument stands where the argument does, but is the macro's doing.
  const references = args.map((written) => {
    const value = lowerExpr(cx, written);
    const { file, start, end } = value.span;
    return borrow({ file, start, end, expansion }, value);
  });
  const tuple = hiddenVariable("args", span);
  const values = hiddenVariable("args", span);
  const shown = [...state.slots.values()].map(({ index, style }) => {
    const at = references[index].span;
    const reference: Expr = { kind: "field", span: at, base: read(tuple), name: { text: String(index), span: at } };
    return call(at, stdMember(cx, at, "fmt::rt::Argument", style), [reference]);
  });
  const statements = [
    letStatement(span, bind(tuple), { kind: "tuple", span, elements: references }, true),
    letStatement(span, bind(values), { kind: "array", span, elements: shown }, true),
  ];
  const parts = [borrow(span, { kind: "array", span, elements }), borrow(span, read(values))];
  return block(span, statements, call(span, stdMember(cx, span, "fmt::Arguments", "new"), parts));
}

export function lowerFormatArgs(cx: Context, macroCall: MacroCall): Expr {
  const { span } = macroCall;
  const parsed = attempt(() => parseFormatArgs(macroCall, (expr) => expandEagerly(cx, expr)));
  if (parsed instanceof SyntaxFailure) return inherit(cx, span, failureOf(cx.crate, parsed));
  const expansion: Expansion = (!span.file.isUser && span.expansion) || {
    kind: "macro",
    name: "format_args",
    callSite: span,
  };
  // What it expands to is std's code, wherever the call is written.
  return lowerParsed(cx, { file: cx.crate.std.root.span.file, start: 0, end: 0, expansion }, expansion, parsed);
}
