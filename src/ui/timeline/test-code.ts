/** Finds the code that only a build of the tests has, so that the picture can say why it is blank there. */
import { COMMENT, LITERAL } from "../editor/highlight.ts";

const FOR_TESTS = /#\[\s*(?:test|bench|cfg\s*\(\s*test\s*\))\s*\]/;
const LANDMARKS = new RegExp(`${COMMENT}|${LITERAL}|${FOR_TESTS.source}|[{};]`, "gu");

/** The line of each attribute that leaves an item out, but for those inside such an item. */
export function testOnlyLines(source: string): number[] {
  if (!FOR_TESTS.test(source)) return [];
  const lines: number[] = [];
  /** How deep in braces the item that is being left out has got. */
  let depth: number | null = null;
  let line = 1;
  let lineEnd = source.indexOf("\n");
  for (const { 0: text, index } of source.matchAll(LANDMARKS)) {
    if (depth === null) {
      if (!text.startsWith("#")) continue;
      for (; lineEnd >= 0 && lineEnd < index; line++) lineEnd = source.indexOf("\n", lineEnd + 1);
      lines.push(line);
      depth = 0;
    } else if (text === "{") depth++;
    else if (text === "}") depth = depth > 1 ? depth - 1 : null;
    else if (text === ";" && depth === 0) depth = null;
  }
  return lines;
}
