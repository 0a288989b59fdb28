/** The lifetimes that a signature leaves out. They are numbered, as in rustc's messages. */
import type { FnDef, GenericParam } from "../../resolve/defs.ts";
import type { HirType, Lifetime } from "../../resolve/hir.ts";
import { spanText } from "../../syntax/span.ts";
import type { Hint } from "../model.ts";
import { code, parameterName, quote } from "../words.ts";
import { hint, isWritten } from "./hint.ts";

/** `fn(&T)` and `Fn(&T)` are left out: their lifetimes are their own. */
function lifetimesIn(type: HirType): Lifetime[] {
  switch (type.kind) {
    case "ref":
      return [type.lifetime, ...lifetimesIn(type.target)];
    case "pointer":
      return lifetimesIn(type.target);
    case "slice":
    case "array":
      return lifetimesIn(type.element);
    case "tuple":
      return type.elements.flatMap(lifetimesIn);
    case "path":
      return [...type.path.segment.lifetimes, ...type.path.segment.args.flatMap(lifetimesIn)];
    case "dyn":
      return type.lifetime ? [type.lifetime] : [];
    case "opaque":
      return type.def.bounds.flatMap((bound) => {
        if (bound.kind === "outlives") return bound.lifetime;
        const { constraints, isParenthesized } = bound.path.segment;
        return isParenthesized
          ? []
          : constraints.flatMap((one) => (one.kind === "equals" ? lifetimesIn(one.type) : []));
      });
    default:
      return [];
  }
}

const isElided = ({ span }: Lifetime) => isWritten(span) && !/^'(?!_$)/.test(spanText(span));

function lifetimeHint({ span }: Lifetime, name: string, clause: string): Hint {
  const text = spanText(span);
  if (text.startsWith("&")) return hint("elidedLifetime", { ...span, end: span.start + 1 }, "", `${name} `, clause);
  return hint("elidedLifetime", span, "", text === "'_" ? `=${name}` : `<${name}>`, clause);
}

/** Only where the result borrows by elision: elsewhere an elided lifetime connects nothing. */
export function elisionHints(def: FnDef): Hint[] {
  const { inputs, output } = def.signature;
  const results = lifetimesIn(output).filter(isElided);
  if (results.length === 0) return [];
  const sources = new Map<GenericParam, { name: string; parameter: string; isSelf: boolean }>();
  const hints: Hint[] = [];
  for (const [index, input] of inputs.entries()) {
    const parameter = parameterName(def, index) ?? `the ${quote(input.span)} parameter`;
    for (const lifetime of lifetimesIn(input)) {
      if (lifetime.kind !== "param") continue;
      const name = isElided(lifetime) ? `'${hints.length + 1}` : lifetime.param.name;
      sources.set(lifetime.param, { name, parameter, isSelf: def.hasSelf && index === 0 });
      if (isElided(lifetime))
        hints.push(lifetimeHint(lifetime, name, `${parameter} gets a lifetime of its own, ${code(name)}`));
    }
  }
  for (const lifetime of results) {
    const source = lifetime.kind === "param" ? sources.get(lifetime.param) : undefined;
    if (!source) continue;
    const rule = source.isSelf
      ? "a method's result takes the lifetime of `self`"
      : "it is the only lifetime among the parameters";
    hints.push(
      lifetimeHint(
        lifetime,
        source.name,
        `the result borrows from ${source.parameter}, for ${code(source.name)}: ${rule}`,
      ),
    );
  }
  return hints;
}
