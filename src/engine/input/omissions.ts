/** `...` for code that is left out. Valid Rust has that token too, so this only rewords errors that were found. */
import type { Problem } from "../syntax/problem.ts";
import type { SourceFile } from "../syntax/span.ts";
import { repairOf } from "./edits.ts";
import { type Group, type Placed, placedTokens } from "./surroundings.ts";

const COMMENT = "/* ... */";
const VALUE = "todo!()";

const headerHas = (group: Group | null, ...words: string[]) =>
  group?.header.some(({ text }) => words.includes(text)) ?? false;

function isOmission({ token, previous, group, beginsLine }: Placed): boolean {
  if (token.kind !== "..." && !(token.kind === "error" && token.text.startsWith("…"))) return false;
  const isRange = !beginsLine && (previous?.kind === "literal" || previous?.kind === "ident");
  if (token.kind === "..." && isRange) return false;
  for (let outer = group; outer; outer = outer.parent) if (headerHas(outer, "extern", "macro_rules")) return false;
  return true;
}

/** A comment wherever it will do: code after a `todo!()` is never reached, so its borrows are not checked. */
function standIn({ previous, next, group, beginsLine }: Placed): string | null {
  const before = previous?.kind ?? ";";
  if (before === ":" || before === "->" || before === "<") return null;
  if (before === "=" || before === "=>" || before === "return") return VALUE;
  if (group?.kind === "(") {
    if (group.header.at(-2)?.kind === "fn" || headerHas(group, "struct")) return COMMENT;
    return next?.kind === ")" && /^(?:=>?|if|\|)$/.test(closerFollower(next.file.text, next.end)) ? ".." : VALUE;
  }
  if (group?.kind === "[") return before === "," ? COMMENT : VALUE;
  if (!["{", "}", ";", ","].includes(before)) return beginsLine ? COMMENT : VALUE;
  if (next?.kind !== "}") return COMMENT;
  if (headerHas(group, "match")) return `_ => ${VALUE}`;
  const needsValue = headerHas(group, "->", "=") && !headerHas(group, "if", "while", "struct", "impl", "trait");
  return needsValue && before !== "," ? VALUE : COMMENT;
}

/** What follows tells a pattern from a call. */
function closerFollower(text: string, at: number): string {
  return /^\s*(\S*)/.exec(text.slice(at, at + 20))?.[1] ?? "";
}

export function withOmissionsNamed(file: SourceFile, problems: Problem[]): Problem[] {
  const isSyntaxError = ({ severity, code }: Problem) => severity !== "warning" && code === null;
  if (!problems.some(isSyntaxError) || !/\.\.\.|…/.test(file.text)) return problems;
  const omissions = placedTokens(file).filter(isOmission);
  const changes = omissions.flatMap((omission) => {
    const text = standIn(omission);
    return text ? [{ start: omission.token.start, end: omission.token.end, text }] : [];
  });
  const repair = changes.length > 0 ? repairOf(file, "Put placeholders for the omitted code", changes) : undefined;
  const byStart = new Map(omissions.map(({ token }) => [token.start, token]));
  // A missing `;` is reported at the end of the line before.
  const byPreviousEnd = new Map(omissions.map(({ token, previous }) => [previous?.end, token]));
  return problems.map((problem) => {
    const { span } = problem;
    // As a last parameter it parses, and the whole signature is reported.
    const start = problem.message.startsWith("C-variadic") ? file.text.lastIndexOf("...", span.end - 3) : span.start;
    const token = (span.start === span.end ? byPreviousEnd : byStart).get(start);
    if (!token || start < span.start || span.file !== file || !isSyntaxError(problem)) return problem;
    const message = `\`${token.text}\` stands for omitted code, which is not Rust: write the code, a comment or \`todo!()\``;
    return { ...problem, severity: "error", message, span: token, repair };
  });
}
