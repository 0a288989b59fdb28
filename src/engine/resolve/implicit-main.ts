/** The `main` that loose statements make up. */
import { callStd, pathType, stdPath } from "../expand/ast-builder.ts";
import { type Expr, type FnItem, lastName, NONE, type Statement, type Type } from "../syntax/ast.ts";
import type { SourceFile, Span } from "../syntax/span.ts";
import { contentsOf, joinSpans, makeToken, subspan, type Token } from "../syntax/token.ts";
import { define } from "./collect.ts";
import { bareFnItem, Fn } from "./definitions.ts";
import type { Site } from "./scope.ts";

export interface LooseCode {
  readonly statements: readonly Statement[];
  /** Of each loose statement, those that do not parse included. */
  readonly spans: readonly Span[];
  readonly isBroken: boolean;
  /** Of the whole file. */
  readonly tokens: readonly Token[];
}

const hasQuestionMark = (token: Token): boolean => token.kind === "?" || contentsOf(token).some(hasQuestionMark);

function usesQuestionMark({ spans, tokens }: LooseCode): boolean {
  const isLoose = (token: Token) => spans.some(({ start, end }) => start <= token.start && token.end <= end);
  return tokens.filter(hasQuestionMark).some(isLoose);
}

/** The path of a closing `Ok(())` or `Ok::<(), Error>(())`, as examples in documentation have it. */
function closingOk(last: Statement | undefined) {
  if (last?.kind !== "expr" || last.hasSemicolon || last.expr.kind !== "call") return null;
  const { callee } = last.expr;
  return callee.kind === "path" && lastName(callee.path).text === "Ok" ? callee.path : null;
}

const NOWHERE: SourceFile = { name: "std/rt.rs", text: "", edition: 2024, isUser: false };

function returningResult(main: FnItem, statements: readonly Statement[]): FnItem {
  const callSite = subspan(main.span, main.span.end - 1, main.span.end);
  const span: Span = { file: NOWHERE, start: 0, end: 0, expansion: { kind: "macro", name: "main", callSite } };
  const written = closingOk(statements.at(-1));
  const args = written?.segments.at(-1)?.args;
  const result = stdPath(span, args ? "result::Result" : "rt::LooseResult");
  const segments = result.segments.with(-1, { name: lastName(result), args: args ?? null });
  const output: Type = pathType({ ...result, segments });
  const unit: Expr = { kind: "tuple", span, elements: NONE };
  const expr = callStd(span, "result::Result::Ok", unit);
  const ok: Statement = { kind: "expr", attributes: NONE, span, expr, hasSemicolon: false };
  return { ...main, output, body: () => ({ span: main.span, statements: written ? statements : [...statements, ok] }) };
}

/** The examples of libraries use `?` at the top level. Beside std alone it stays the error that it is in `fn main()`. */
export function declareImplicitMain(site: Site, code: LooseCode): void {
  const { statements, isBroken } = code;
  const span = code.spans.reduce(joinSpans);
  const name = makeToken("ident", "main", subspan(span, span.start, span.start));
  const plain = bareFnItem(name, span, () => (isBroken ? null : { span, statements }));
  const isFallible = site.crate.usesLibraries && !isBroken && usesQuestionMark(code);
  const main = new Fn(site, isFallible ? returningResult(plain, statements) : plain, null, true);
  site.crate.register(main);
  define(site.table, name, "value", main, main.visibility, main.span);
}
