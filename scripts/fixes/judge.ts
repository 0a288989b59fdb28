/** Asks rustc whether fixes remove their errors and add none. */
import type { Edition, Fix, FixesOfError } from "../../src/engine/index.ts";
import { compileAll, type RustcError, type Sample } from "../support/rustc.ts";

export interface Offer {
  readonly source: string;
  readonly edition: Edition;
  readonly error: FixesOfError;
  readonly fix: Fix;
  readonly fixed: string;
}

/** Loose statements are the body of `main`. They stay on their lines. */
const inMain = (text: string) => `fn main() { ${text}\n}`;
const isLoose = (errors: readonly RustcError[]) =>
  errors.some(({ message }) => /^expected (item|one of `!`)/.test(message));

function sampleOf(source: string, edition: Edition): Sample {
  return { source, edition, isSelfContained: !/#!\[|\b(crate|super|extern|macro_export|no_mangle)\b/.test(source) };
}

/** The line of the original that a line of the fixed text comes from. New lines count as that of their edit. */
function lineBefore({ edits }: Fix, line: number): readonly [first: number, last: number] {
  let growth = 0;
  for (const { span, text } of edits) {
    const breaks = text.split("\n").length - 1;
    if (line < span.startLine + growth) break;
    if (line <= span.startLine + growth + breaks) return [span.startLine, span.endLine];
    growth += breaks - (span.endLine - span.startLine);
  }
  return [line - growth, line - growth];
}

function complaintAbout(
  { error, fix }: Offer,
  before: readonly RustcError[],
  after: readonly RustcError[],
): string | null {
  const others = [...before];
  const onLine = before.filter(({ code, line }) => code === error.code && line === error.span.startLine);
  const target = onLine.find(({ column }) => column === error.span.startColumn) ?? onLine[0];
  if (!target) return `rustc has no ${error.code ?? "such error"} on line ${error.span.startLine}`;
  others.splice(others.indexOf(target), 1);
  for (const left of after) {
    const [first, last] = lineBefore(fix, left.line);
    const index = others.findIndex(({ code, line }) => code === left.code && first <= line && line <= last);
    if (index < 0) return `line ${left.line} has ${left.code ?? "an error"}: ${left.message}`;
    others.splice(index, 1);
  }
  return null;
}

async function errorsOf(texts: readonly Pick<Sample, "source" | "edition">[]): Promise<RustcError[][]> {
  const keys = texts.map(({ source, edition }) => edition + source);
  const distinct = new Map(texts.map(({ source, edition }, index) => [keys[index], sampleOf(source, edition)]));
  const results = await compileAll([...distinct.values()]);
  const byKey = new Map([...distinct.keys()].map((key, index) => [key, results[index]]));
  return keys.map((key) => byKey.get(key) ?? []);
}

/** For each offer, what rustc has against it, or null. */
export async function judgeFixes(offers: readonly Offer[]): Promise<(string | null)[]> {
  const asWritten = await errorsOf(offers);
  const whole = (text: string, index: number) => (isLoose(asWritten[index]) ? inMain(text) : text);
  const before = await errorsOf(
    offers.map(({ source, edition }, index) => ({ source: whole(source, index), edition })),
  );
  const after = await errorsOf(offers.map(({ fixed, edition }, index) => ({ source: whole(fixed, index), edition })));
  return offers.map((offer, index) => complaintAbout(offer, before[index], after[index]));
}
