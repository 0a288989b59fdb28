/** What must hold for any input. The tests try each a few times, and `npm run fuzz` for minutes. */
import assert from "node:assert/strict";
import fc from "fast-check";
import type { Edition } from "../../src/engine/index.ts";
import { fragmentOf, readLink } from "../../src/ui/share/link.ts";
import { pack } from "../../src/ui/share/packing.ts";
import type { Fixture } from "../fixtures/fixture.ts";
import type { Engine } from "../support/engine.ts";
import { edited, gaps, reformatted, renamed, suffixes, tokenEdits, WORDS } from "./edits.ts";

/** Fails if any stage has a bug on this text, or points outside of it. */
export function checkAnswers(engine: Engine, source: string, edition: Edition): void {
  const onInternalError = (cause: unknown) => {
    throw new Error(`${cause instanceof Error ? cause.stack : cause}\n\non:\n${source}`);
  };
  const options = { edition, onInternalError };
  const { diagnostics, canRun } = engine.analyze(source, options);
  const lineCount = source.split(/\r\n?|\n/).length;
  for (const { span, message, repair } of diagnostics) {
    assert(span.startLine >= 1 && span.startLine <= span.endLine && span.endLine <= lineCount, `${message}\n${source}`);
    if (repair) assert.notEqual(engine.applyEdits(source, repair.edits), source);
  }
  if (canRun) engine.run(source, { ...options, limits: { steps: 20_000 } });
}

/** Fails if the other text gets another verdict than the fixture, or other error codes. */
export function checkAlike(engine: Engine, { name, source, edition }: Fixture, other: string): void {
  const findings = (text: string) => {
    const { verdict, diagnostics } = engine.analyze(text, { edition });
    const codes = diagnostics.filter(({ severity }) => severity === "error").map(({ code }) => code);
    return { verdict, codes: [...new Set(codes)].sort() };
  };
  assert.deepEqual(findings(other), findings(source), `${name} differs as:\n${other}`);
}

const textOf = (words: readonly string[], maxLength: number) =>
  fc.array(fc.constantFrom(...words), { maxLength, size: "max" }).map((chosen) => chosen.join(" "));

const FRAGMENTS = "tt expr ty pat ident stmt block item path literal lifetime vis meta".split(" ");

/** Balanced tokens, with repetitions. */
function trees(leaves: readonly string[]): fc.Arbitrary<string> {
  const wrappers = ["$(_)*", "$(_),+", "$(_)?", "(_)", "{_}", "[_]", "m!(_)"];
  return fc.letrec<{ tree: string; list: string }>((tie) => ({
    list: fc.array(tie("tree"), { maxLength: 4 }).map((all) => all.join(" ")),
    tree: fc.oneof(
      { maxDepth: 3 },
      { weight: 3, arbitrary: fc.constantFrom(...leaves) },
      fc.tuple(fc.constantFrom(...wrappers), tie("list")).map(([around, inside]) => around.split("_").join(inside)),
    ),
  })).list;
}

const PLAIN = ["x", "1", ",", ";", "+", "u8", "'a", "let x = 1", "fn g() {}"];
const matchers = trees([...FRAGMENTS.map((kind, index) => `$${"abc"[index % 3]}:${kind}`), ",", ";"]);
const rules = fc.array(fc.tuple(matchers, trees(["$a", "$b", "$c", "$crate", ...PLAIN])), {
  minLength: 1,
  maxLength: 3,
});
const PLACES = [
  "@;",
  "fn main() { @; }",
  "fn f() { let _ = @; }",
  "type T = @;",
  "fn f() { let @ = 1; }",
  "trait T { @; }",
];

const macroPrograms = fc.tuple(rules, fc.constantFrom(...PLACES), trees(PLAIN)).map(([arms, place, input]) => {
  const written = arms.map(([matcher, output]) => `(${matcher}) => { ${output} };`).join("\n");
  return `macro_rules! m {\n${written}\n($($t:tt)*) => { $($t)* } }\n${place.split("@").join(`m!(${input})`)}`;
});

const editions = fc.constantFrom<Edition>(2018, 2021, 2024);
const opened = (fragment: string | null) => readLink(new URL(`https://example.org/#${fragment}`));

/** Each is checked with `fc.assert`. */
export function propertiesOf(engine: Engine, fixtures: readonly Fixture[]): Record<string, fc.IProperty<unknown>> {
  const anyFixture = fc.noBias(fc.nat(fixtures.length - 1)).map((index) => fixtures[index]);
  // Recovery from a syntax error reads the layout, and a doc comment is no token.
  const isAboutMeaning = ({ source, expected }: Fixture) =>
    !expected.some((mark) => /error|E07[456]|E058/.test(mark)) && !/\/\/[/!]/.test(source);
  const wellFormed = anyFixture.filter(isAboutMeaning);
  const anyText = fc.oneof(textOf(WORDS, 40), fc.string({ unit: "binary" }));
  const linkText = fc.oneof(fc.json(), fc.string({ unit: "binary" }));
  const heads = fc.constantFrom("v1.2024", "v1.2021&step=1&select=1-1-2-2", "v1.&&=", "deck1", "v2");

  return {
    "any text gets an answer": fc.property(anyText, editions, (text, edition) => {
      checkAnswers(engine, text, edition);
      checkAnswers(engine, `fn main() { ${text} }`, edition);
    }),
    "any macro gets an answer": fc.property(macroPrograms, editions, (text, edition) =>
      checkAnswers(engine, text, edition),
    ),
    "a prefix of a program gets an answer": fc.property(anyFixture, fc.noBias(fc.nat()), ({ source, edition }, end) =>
      checkAnswers(engine, source.slice(0, end % (source.length + 1)), edition),
    ),
    "a program with edited tokens gets an answer": fc.property(anyFixture, tokenEdits, (fixture, edits) =>
      checkAnswers(engine, edited(fixture, edits), fixture.edition),
    ),
    "reformatting changes no verdict": fc.property(wellFormed, gaps, (fixture, between) =>
      checkAlike(engine, fixture, reformatted(fixture, between)),
    ),
    "renaming changes no verdict": fc.property(wellFormed, suffixes, (fixture, suffix) =>
      checkAlike(engine, fixture, renamed(fixture, suffix)),
    ),
    "a link opens as what it was made from": fc.property(
      fc.string({ unit: "binary", size: "large" }),
      editions,
      (source, edition) => {
        const link = opened(fragmentOf({ source, edition }));
        assert.deepEqual(link.kind === "snippet" && link.snippet, { source, edition });
      },
    ),
    "a damaged link never opens as other code": fc.property(
      linkText,
      fc.noBias(fc.nat()),
      fc.string(),
      (source, at, noise) => {
        const whole = fragmentOf({ source, edition: 2024 }) ?? "";
        const link = opened(whole.slice(0, at % whole.length) + noise + whole.slice((at % whole.length) + 1));
        if (link.kind === "snippet") assert.deepEqual(link.snippet, { source, edition: 2024 });
      },
    ),
    "a link with any content opens or gives a reason": fc.property(heads, linkText, (head, text) => {
      const link = opened(pack(head, text));
      assert(link.kind !== "none" && (link.kind !== "broken" || link.reason !== ""));
    }),
  } as Record<string, fc.IProperty<unknown>>;
}
