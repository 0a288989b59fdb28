/**
 * `format_args!("{} {:?}", a, b)` is
 * `{ super let args = (&a, &b); super let values = [display(args.0), debug(args.1)]; arguments(PIECES, &values) }`.
 */
import { type Count, type FormatArgs, type FormatSpec, parseFormatArgs } from "../expand/format-string.ts";
import { type MacroCall, NONE } from "../syntax/ast.ts";
import { attempt, SyntaxFailure } from "../syntax/parser.ts";
import type { Expansion, Span } from "../syntax/span.ts";
import type { ConstDef, Crate, ModuleDef } from "./defs.ts";
import type { Body, Expr, HirType } from "./hir.ts";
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
  stdPath,
  stdStruct,
  stdValue,
} from "./hir-builder.ts";
import { lowerExpr } from "./lower-expressions.ts";
import { expandEagerly, failureOf } from "./macros.ts";
import { plainSegment, resolvedPath } from "./paths.ts";
import { type Context, inherit } from "./scope.ts";

/** An argument that is shown in two ways has two slots. */
interface Slot {
  readonly index: number;
  readonly style: string;
}

interface Formatting {
  readonly cx: Context;
  readonly span: Span;
  readonly slots: ReadonlyMap<string, Slot & { readonly position: number }>;
}

function slotsOf(pieces: FormatArgs["pieces"]): Formatting["slots"] {
  const slots = new Map<string, Slot & { readonly position: number }>();
  const add = (index: number, style: string) => {
    const key = style + index;
    if (!slots.has(key)) slots.set(key, { index, style, position: slots.size });
  };
  for (const piece of pieces) {
    if (typeof piece === "string") continue;
    add(piece.index, piece.style);
    if (piece.spec?.width?.kind === "argument") add(piece.spec.width.index, "count");
    if (piece.spec?.precision?.kind === "argument") add(piece.spec.precision.index, "count");
  }
  return slots;
}

const integer = (span: Span, value: number, suffix: "usize" | "u8") =>
  literal(span, { kind: "int", value: BigInt(value), suffix });

const text = (span: Span, value: string) => literal(span, { kind: "str", value });

function slotOf({ slots, span }: Formatting, index: number, style: string): Expr {
  return integer(span, slots.get(style + index)?.position ?? 0, "usize");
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

/** The constant that holds the text of a template. Nothing can be wrong with it, so only a run reads its body. */
class Pieces implements ConstDef {
  readonly kind = "const";
  readonly name = "PIECES";
  readonly span: Span;
  readonly nameSpan: Span;
  readonly fullSpan: Span;
  readonly crate: Crate;
  readonly module: ModuleDef;
  readonly visibility = "public";
  readonly attributes = NONE;
  readonly container = null;
  readonly hasBody = true;
  readonly type: HirType;
  private readonly state: Formatting;
  private readonly pieces: FormatArgs["pieces"];
  private lowered: Body | null = null;

  constructor(state: Formatting, pieces: FormatArgs["pieces"]) {
    const { cx, span } = state;
    this.span = this.nameSpan = this.fullSpan = span;
    this.crate = cx.crate.std.public;
    this.module = cx.crate.std.root;
    this.type = { kind: "path", span, path: stdPath(cx, span, "fmt::rt::Pieces") };
    this.state = state;
    this.pieces = pieces;
  }

  get body(): Body {
    this.lowered ??= { params: NONE, value: lowerPieces(this.state, this.pieces), flaw: null };
    return this.lowered;
  }
}

function lowerPieces(state: Formatting, pieces: FormatArgs["pieces"]): Expr {
  const { span } = state;
  const elements = pieces.map((piece) =>
    typeof piece === "string"
      ? construct(state, "fmt::rt::Piece::Text", text(span, piece))
      : construct(
          state,
          "fmt::rt::Piece::Value",
          slotOf(state, piece.index, piece.style),
          lowerSpec(state, piece.spec),
        ),
  );
  return borrow(span, { kind: "array", span, elements });
}

function lowerParsed(cx: Context, span: Span, expansion: Expansion, { pieces, args }: FormatArgs): Expr {
  if (args.length === 0) return call(span, stdValue(cx, span, "fmt::rt::text"), [text(span, pieces.join(""))]);
  const state: Formatting = { cx, span, slots: slotsOf(pieces) };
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
    return call(at, stdValue(cx, at, `fmt::rt::${style}`), [reference]);
  });
  const statements = [
    letStatement(span, bind(tuple), { kind: "tuple", span, elements: references }, true),
    letStatement(span, bind(values), { kind: "array", span, elements: shown }, true),
  ];
  const constant = new Pieces(state, pieces);
  const template: Expr = { kind: "path", span, path: resolvedPath(span, constant, plainSegment(constant.name, span)) };
  return block(
    span,
    statements,
    call(span, stdValue(cx, span, "fmt::rt::arguments"), [template, borrow(span, read(values))]),
  );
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
