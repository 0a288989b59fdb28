export type Edition = 2018 | 2021 | 2024;

export interface SourceFile {
  readonly name: string;
  readonly text: string;
  readonly edition: Edition;
  /** False for the library models, whose positions are never shown. */
  readonly isUser: boolean;
}

/** One use of a macro or a derive. */
export interface Expansion {
  readonly kind: "macro" | "derive";
  readonly name: string;
  readonly callSite: Span;
}

/** A half-open range of UTF-16 offsets. A token that a macro wrote points into the macro's definition. */
export interface Span {
  readonly file: SourceFile;
  readonly start: number;
  readonly end: number;
  readonly expansion: Expansion | null;
}

/** The span that rustc would show: library macros are left for their call site, the user's own are not. */
export function userSpan(span: Span): Span {
  let current = span;
  while (!current.file.isUser && current.expansion) current = current.expansion.callSite;
  return current;
}

/** The span outside of every macro: where the code stands in the function that runs it. */
export function outermostSpan(span: Span): Span {
  let current = span;
  while (current.expansion) current = current.expansion.callSite;
  return current;
}

export function lastCharacter({ file, start, end, expansion }: Span): Span {
  return { file, start: Math.max(start, end - 1), end, expansion };
}

/** Overwriting the `span` of a plain copy would make V8 discard all optimized code that reads one from such a node. */
export function withSpan<Node extends { readonly span: Span }>({ span: _, ...rest }: Node, span: Span): Node {
  return { span, ...rest } as Node;
}

export function spanText(span: Span): string {
  return span.file.text.slice(span.start, span.end);
}
