/**
 * Applies the page's style sheets to shapes as presentation attributes, since slide programs and converters know
 * neither nested rules nor variables. It reads the little of CSS that the drawing uses: classes, attributes and combinators.
 */
import type { Shape } from "../timeline/shapes.ts";

type Declarations = Readonly<Record<string, string>>;

interface Rule {
  /** Compound selectors with combinators between them, last first. */
  readonly parts: readonly string[];
  readonly weight: number;
  readonly declarations: Declarations;
}

interface Position {
  readonly shape: Shape;
  readonly parent: Position | null;
  readonly previous: Position | null;
}

const SIMPLE = /\.([\w-]+)|\[([\w-]+)(?:="([^"]*)")?\]/g;
const PRESENTATION = /^(fill|stroke|font|opacity|text-anchor|paint-order)/;

function declarationsIn(block: string): Declarations {
  return Object.fromEntries([...block.matchAll(/([\w-]+):\s*([^;{}]+);/g)].map(([, name, value]) => [name, value]));
}

function rulesOf(css: string): Rule[] {
  const blocks = css.replace(/\/\*.*?\*\//gs, "").matchAll(/([^{};]+)\{([^{}]*)\}/g);
  return [...blocks]
    .flatMap(([, selectors, block]) =>
      selectors.split(",").map((selector) => ({
        parts: selector
          .trim()
          .split(/\s*([>+])\s*|\s+/)
          .map((part) => part ?? " ")
          .reverse(),
        weight: selector.match(SIMPLE)?.length ?? 0,
        declarations: declarationsIn(block),
      })),
    )
    .sort((a, b) => a.weight - b.weight);
}

function matchesCompound(compound: string, { tag, attributes }: Shape): boolean {
  const classes = String(attributes.class ?? "").split(" ");
  if (!["", tag].includes(compound.replace(SIMPLE, ""))) return false;
  return [...compound.matchAll(SIMPLE)].every(([, className, name, value]) =>
    className
      ? classes.includes(className)
      : name in attributes && (value === undefined || String(attributes[name]) === value),
  );
}

function matches([compound, combinator, ...earlier]: readonly string[], at: Position | null): boolean {
  if (!at || !matchesCompound(compound, at.shape)) return false;
  if (combinator === undefined) return true;
  if (combinator !== " ") return matches(earlier, combinator === "+" ? at.previous : at.parent);
  for (let ancestor = at.parent; ancestor; ancestor = ancestor.parent) if (matches(earlier, ancestor)) return true;
  return false;
}

function mixed(first: string, share: number, second: string): string {
  const channel = (colour: string, at: number) => Number.parseInt(colour.slice(at, at + 2), 16);
  const blend = (at: number) => Math.round(channel(first, at) * share + channel(second, at) * (1 - share));
  return `#${[1, 3, 5].map((at) => blend(at).toString(16).padStart(2, "0")).join("")}`;
}

function computed(written: string, variables: Declarations): string {
  const variable = /var\((--[\w-]+)(?:,\s*([^()]*))?\)/;
  let value = written;
  while (variable.test(value))
    value = value.replace(variable, (_, name, fallback) => variables[name] ?? fallback ?? "none");
  return value
    .replace(/color-mix\(in srgb, (#\w+) (\d+)%, (#\w+)\)/, (_, first, percent, second) =>
      mixed(first, percent / 100, second),
    )
    .replace(/url\("(.*)"\)/, "url($1)");
}

function attributesFor(name: string, value: string): [string, string][] {
  const [, colour, alpha] = /^(#\w{6})(\w\w)$/.exec(value) ?? [];
  if (!colour) return [[name, value]];
  return [
    [name, colour],
    [`${name}-opacity`, (Number.parseInt(alpha, 16) / 255).toFixed(2)],
  ];
}

/** The variables of a sheet that gives each as `light-dark(…)`. */
export function themeVariables(css: string, theme: "light" | "dark"): Declarations {
  return declarationsIn(css.replace(/light-dark\((#\w+), (#\w+)\)/g, theme === "light" ? "$1" : "$2"));
}

export function withInlineStyles(root: Shape, css: string, rootVariables: Declarations): Shape {
  const rules = rulesOf(css);
  const style = (at: Position, inherited: Declarations): Shape => {
    const declared = rules.flatMap((rule) => (matches(rule.parts, at) ? Object.entries(rule.declarations) : []));
    const own = declared
      .filter(([name]) => name.startsWith("--"))
      .map(([name, value]) => [name, computed(value, inherited)]);
    const variables: Declarations = own.length > 0 ? { ...inherited, ...Object.fromEntries(own) } : inherited;
    const shown = Object.entries(Object.fromEntries(declared)).filter(([name]) => PRESENTATION.test(name));
    const attributes = Object.fromEntries(
      shown.flatMap(([name, value]) => attributesFor(name, computed(value, variables))),
    );
    let previous: Position | null = null;
    const child = (shape: Shape) => {
      previous = { shape, parent: at, previous };
      return style(previous, variables);
    };
    const { content } = at.shape;
    return {
      ...at.shape,
      attributes: { ...at.shape.attributes, ...attributes },
      content: typeof content === "string" ? content : content.map(child),
    };
  };
  return style({ shape: root, parent: null, previous: null }, rootVariables);
}
