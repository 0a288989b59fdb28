/** `pin_init!` and `init!`: a `move` closure that fills in the fields of `*slot` one by one, as they are written. */
import type { ProceduralMacro } from "../../../expand/procedural.ts";
import { type Piece, type Quote, syntax } from "../../../expand/quote.ts";
import { lastName, type Path } from "../../../syntax/ast.ts";
import { lastCharacter } from "../../../syntax/span.ts";
import { contentsOf, makeToken, type Token } from "../../../syntax/token.ts";
import { type Entry, type Initializer, parseInitializer } from "./parse-initializer.ts";

type FieldEntry = Entry & { readonly kind: "value" | "inPlace" };

const isField = (entry: Entry): entry is FieldEntry => entry.kind !== "code";
const guardOf = ({ name }: FieldEntry) => `__filled_${name.text}`;

/** A format string may name a variable too. */
function mentions(tokens: readonly Token[], name: string): boolean {
  return tokens.some(
    (token) =>
      (token.kind === "literal" ? token.text.includes(name) : token.text === name) || mentions(contentsOf(token), name),
  );
}

function adviseOn(entry: FieldEntry, isPinning: boolean, quote: Quote): void {
  const name = entry.name.text;
  const headline = `no field \`${name}\` in this struct`;
  quote.advise({ code: "E0609", within: entry.name, headline, text: "remove it here, or declare it" });
  if (entry.kind === "value") {
    const text = `this is an initialiser, so write \`${name} <- …\` instead of \`${name}: …\``;
    quote.advise({ code: "E0308", matching: /found .*Init\b/, text });
    return;
  }
  const text = isPinning
    ? `this initialiser needs a pinned place, so put \`#[pin]\` on the field \`${name}\``
    : "this initialiser needs a pinned place, so use `pin_init!` and a `#[pin]` field";
  quote.advise({ code: "E0277", matching: /PinInit\b.*: Init</, text });
  const cannotFail = "`<-` converts each initialiser's error, so your error type needs `impl From<Infallible>`";
  quote.advise({ code: "E0277", matching: /: From<Infallible>/, text: cannotFail });
  const mayFail = "this initialiser may fail, so name the error after the closing brace, as in `} ? Error`";
  quote.advise({ code: "E0277", matching: /Infallible: From</, text: mayFail });
}

function fillField(entry: FieldEntry, later: readonly Entry[], isPinning: boolean, quote: Quote): Token[] {
  const { name } = entry;
  adviseOn(entry, isPinning, quote);
  const kind = isPinning ? ["kinds.", name] : "$crate::__private::Plain";
  const args = ["unsafe { &raw mut (*slot).", name, "},", syntax.expr(entry.value)];
  const isUsedLater = later.some(({ tokens }) => mentions(tokens, name.text));
  return quote`
    let mut ${guardOf(entry)} = ${kind}.${entry.kind === "value" ? ["write(", args, ")"] : ["init(", args, ")?"]};
    ${isUsedLater && ["let", name, "=", kind, ".borrow(&mut", guardOf(entry), ");"]}`;
}

function pinDataOf(path: Path, quote: Quote): Token[] {
  const name = lastName(path).text;
  const headline = `\`pin_init!\` cannot tell which fields of \`${name}\` are pinned`;
  quote.advise({ code: "E0599", matching: /__pin_data/, headline, text: "put `#[pin_data]` on the struct" });
  // A path in one piece cannot be continued, and its last segment may have arguments in the syntax of types.
  const [method] = quote`__pin_data`;
  const callee = { ...path, segments: [...path.segments, { name: method, args: null }] };
  return quote`let kinds = ${syntax.path(callee)}(slot);`;
}

function closureBody(
  { address, path, braces, entries, zeroing }: Initializer,
  isPinning: boolean,
  quote: Quote,
): Token[] {
  const start = quote.at(path.span);
  const steps = entries.map((entry, index): Piece => {
    const here = quote.at(entry.span);
    return isField(entry)
      ? fillField(entry, entries.slice(index + 1), isPinning, here)
      : here`${syntax.block(entry.block)};`;
  });
  const guards = entries.filter(isField).map((entry) => `::core::mem::forget(${guardOf(entry)});`);
  return [
    ...start`$crate::__private::begin(slot); ${isPinning && pinDataOf(path, start)}`,
    ...(zeroing ? start`$crate::__private::zero(slot);` : []),
    ...start`${address && ["let", address, "= $crate::__private::address(slot);"]} ${steps}`,
    ...quote.at(
      lastCharacter(braces),
    )`${guards} ::core::result::Result::Ok($crate::__private::${isPinning ? "finish_pinned" : "finish"}(slot))`,
  ];
}

function initializerMacro(name: "pin_init" | "init"): ProceduralMacro {
  return {
    kind: "function",
    name,
    expand(input, quote) {
      const initializer = parseInitializer(input);
      const { path, braces, entries, zeroing, error } = initializer;
      const fields = entries.filter(isField).map((entry) => [entry.name, ": loop {},"]);
      const literal = quote.at(path.span)`${syntax.path(path)} { ${fields} ${zeroing && "..loop {}"} }`;
      if (!error) {
        const text = "to use `?` in an initialiser, name its error after the closing brace, as in `} ? Error`";
        quote.advise({ code: "E0277", matching: /Infallible: From</, text });
      }
      // The closure stands where the user's struct literal does, so that it is drawn as the user's code.
      const [move, bar] = ["move", "|"].map((kind) => makeToken(kind, kind, path.span));
      const body: Token = { ...braces, contents: closureBody(initializer, name === "pin_init", quote) };
      return quote`(
        $crate::__private::Target::of(|| ${literal})
          .${name}::<${error ? syntax.type(error) : "::core::convert::Infallible"}, _>(${move} ${bar} slot ${bar} ${body})
      )`;
    },
  };
}

export const pinInit = initializerMacro("pin_init");
export const init = initializerMacro("init");
