/** Conditional compilation, as for a debug build on x86_64 Linux without `--test`. */
import type { Attribute, Attributed } from "../syntax/ast.ts";
import { nestedAttributes } from "../syntax/parse-attributes.ts";
import { errorAt, type Problem } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import { contentsOf } from "../syntax/token.ts";

const SETTINGS = new Set(
  `true debug_assertions unix panic=unwind target_abi= target_arch=x86_64 target_endian=little target_env=gnu
target_family=unix target_feature=fxsr target_feature=sse target_feature=sse2 target_has_atomic=8 target_has_atomic=16
target_has_atomic=32 target_has_atomic=64 target_has_atomic=ptr target_os=linux target_pointer_width=64
target_vendor=unknown`.split(/\s/),
);

export function holds(predicate: Attribute): boolean {
  const operands = nestedAttributes(predicate);
  if (predicate.name === "all") return operands.every(holds);
  if (predicate.name === "any") return operands.some(holds);
  if (predicate.name === "not") return !operands.every(holds);
  const value = predicate.tokens.at(1);
  if (!value) return SETTINGS.has(predicate.name);
  const literal = contentsOf(value).at(0) ?? value;
  return SETTINGS.has(`${predicate.name}=${literal.text.slice(1, -1)}`);
}

function flawIn(predicate: Attribute, whole: Span): Problem | null {
  const { name, tokens, span } = predicate;
  const malformed = (code: string) => errorAt(whole, code, "malformed `cfg` attribute input");
  if (tokens.at(0)?.kind !== "(") {
    const value = tokens.at(1);
    const isText = !value || /^r?#*"/.test((contentsOf(value).at(0) ?? value).text);
    // A macro's `$condition:meta` has no name of its own.
    const isNamed = /^[^:]+$/.test(name) || tokens.at(0)?.kind === "fragment";
    return name !== "cfg" && isNamed && isText ? null : malformed("E0539");
  }
  if (!["cfg", "not", "all", "any"].includes(name)) return errorAt(span, "E0537", `invalid predicate \`${name}\``);
  const operands = nestedAttributes(predicate);
  if ((name === "cfg" || name === "not") && operands.length !== 1) return malformed("E0805");
  return operands.map((operand) => flawIn(operand, whole)).find((flaw) => flaw !== null) ?? null;
}

export const malformedCondition = (attribute: Attribute): Problem | null =>
  attribute.name === "cfg" ? flawIn(attribute, attribute.span) : null;

/** The attributes with each `cfg_attr` replaced by what it stands for. */
export function activeAttributes(attributes: readonly Attribute[]): readonly Attribute[] {
  if (!attributes.some(({ name }) => name === "cfg_attr")) return attributes;
  return attributes.flatMap((attribute) => {
    if (attribute.name !== "cfg_attr") return [attribute];
    const [predicate, ...rest] = nestedAttributes(attribute);
    return predicate && holds(predicate) ? activeAttributes(rest) : [];
  });
}

export function isEnabled({ attributes }: Attributed): boolean {
  if (attributes.length === 0) return true;
  return activeAttributes(attributes).every((attribute) =>
    attribute.name === "cfg"
      ? nestedAttributes(attribute).every(holds)
      : attribute.name !== "test" && attribute.name !== "bench",
  );
}

export function enabledOnly<Node extends Attributed>(nodes: readonly Node[]): readonly Node[] {
  return nodes.every(isEnabled) ? nodes : nodes.filter(isEnabled);
}
