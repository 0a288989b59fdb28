import { activeAttributes, malformedCondition } from "../expand/cfg.ts";
import { type Attribute, NONE } from "../syntax/ast.ts";
import { mapped } from "../syntax/collections.ts";
import { checkAttributeList, nestedAttributes } from "../syntax/parse-attributes.ts";
import { attempt } from "../syntax/parser.ts";
import { errorAt, unsupportedAt } from "../syntax/problem.ts";
import { contentsOf, isWord } from "../syntax/token.ts";
import { type AttributeTarget, misplacement } from "./attribute-targets.ts";
import type { DefAttribute } from "./defs.ts";
import type { CrateState } from "./names.ts";
import { adviceForAttribute } from "./procedural.ts";

const BUILT_IN = new Set(
  `allow automatically_derived cfg cold collapse_debuginfo crate_name crate_type debugger_visualizer default deny
deprecated derive doc expect export_name forbid ignore inline instruction_set link link_name link_ordinal link_section
macro_export macro_use must_use no_builtins no_link no_mangle non_exhaustive path recursion_limit repr should_panic
target_feature track_caller type_length_limit used warn windows_subsystem`.split(/\s/),
);
const LISTS = new Set(["allow", "deny", "derive", "expect", "forbid", "inline", "repr", "warn"]);
const UNSAFE = ["no_mangle", "export_name", "link_section"];
const TOOL = /^(?:rustfmt|clippy|diagnostic|rust_analyzer|miri)::/;

/** Old answers and posts still ask for these, which have since become part of stable Rust. */
const STABLE_FEATURES = new Set(
  `nll async_await async_closure async_fn_in_trait await_macro bind_by_move_pattern_guards bindings_after_at
conservative_impl_trait const_fn dyn_trait futures_api generic_associated_types let_chains let_else
match_default_bindings min_const_generics move_ref_pattern pin pin_macro question_mark raw_ref_op
return_position_impl_trait_in_trait scoped_threads slice_patterns underscore_lifetimes universal_impl_trait`.split(
    /\s/,
  ),
);

export function isBuiltInAttribute(attribute: Attribute): boolean {
  const { name } = attribute;
  if (name === "feature") return nestedAttributes(attribute).every((feature) => STABLE_FEATURES.has(feature.name));
  return BUILT_IN.has(name) || TOOL.test(name);
}

/** Reports the attributes that might change the code in ways that we cannot follow. True if there is none. */
export function checkAttributes(
  crate: CrateState,
  attributes: readonly Attribute[],
  target?: AttributeTarget,
): boolean {
  if (!crate.isUser || attributes.length === 0) return true;
  const active = activeAttributes(attributes);
  for (const attribute of active) {
    const { name, span, tokens, isUnsafe } = attribute;
    const misuse = malformedCondition(attribute) ?? (target && misplacement(attribute, target));
    if (misuse) crate.problems.push(misuse);
    if (name === "derive" && tokens.at(0)?.kind !== "(")
      crate.problems.push(errorAt(span, null, "malformed `derive` attribute: write `#[derive(Trait)]`"));
    const failure = LISTS.has(name) && tokens.at(0)?.kind === "(" ? attempt(() => checkAttributeList(tokens[0])) : null;
    if (failure?.problem) crate.problems.push(failure.problem);
    if (UNSAFE.includes(name) && !isUnsafe && span.file.edition >= 2024)
      crate.problems.push(errorAt(span, null, `unsafe attribute used without unsafe: write \`#[unsafe(${name}…)]\``));
  }
  const unknown = active.filter((attribute) => !isBuiltInAttribute(attribute));
  for (const { name, span } of unknown) {
    const message =
      name === "feature" ? "nightly features are not supported" : `the attribute \`#[${name}]\` is not modelled`;
    const advice = crate.problems.some(({ severity }) => severity === "unsupported")
      ? null
      : adviceForAttribute(crate, name);
    crate.problems.push(
      advice
        ? errorAt(span, null, `cannot find attribute \`${name}\` in this scope: ${advice}`)
        : unsupportedAt(span, message),
    );
    crate.isIncomplete = true;
  }
  return unknown.length === 0;
}

export function attributeNamed(attributes: readonly Attribute[], name: string): Attribute | undefined {
  return attributes.length === 0
    ? undefined
    : activeAttributes(attributes).find((attribute) => attribute.name === name);
}

function wordsOf(attribute: Attribute): string[] {
  const words: string[] = [];
  for (const { name, tokens } of nestedAttributes(attribute)) {
    if (name) words.push(name);
    for (let index = 0; index < tokens.length; index++) {
      const tree = tokens[index];
      for (const token of tree.contents ? contentsOf(tree) : [tree])
        if (isWord(token) || token.kind === "literal") words.push(token.text);
    }
  }
  return words;
}

export function lowerAttributes(attributes: readonly Attribute[]): readonly DefAttribute[] {
  if (attributes.length === 0) return NONE;
  return mapped(
    activeAttributes(attributes).filter(({ name }) => name !== "doc"),
    (attribute) => ({ name: attribute.name, words: wordsOf(attribute), span: attribute.span }),
  );
}
