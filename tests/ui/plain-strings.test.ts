import { expect, test } from "vitest";
import { withPlainStrings } from "../../scripts/build/plain-strings.ts";

test("a plain template becomes a quoted string of the same value, in ASCII", () => {
  expect(withPlainStrings('f(`é\\n"`, `\\``)')).toBe('f("\\u00e9\\n\\"", "`")');
});

test("tagged templates and those with substitutions stay", () => {
  const code = `f(String.raw\`\\d\`, \`a\${b}\`)`;
  expect(withPlainStrings(code)).toBe(code);
});
