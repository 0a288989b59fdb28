/** Writes well-typed programs, one statement a line, with no regard for the rules of borrowing. */
import {
  compoundStatements,
  elementTypes,
  expressions,
  extractions,
  helpers,
  simpleStatements,
  variableTypes,
} from "./grammar.ts";
import { indented } from "./outline.ts";
import { elementFor, isCopy, type Place, placesOf, type Variable, withElement } from "./places.ts";
import type { Random } from "./random.ts";
import type { Sample } from "./rustc.ts";

interface Writer {
  readonly random: Random;
  /** Each program keeps to a few types, so that its statements meet. */
  readonly elements: readonly string[];
  /** Calls of the functions written so far. */
  readonly calls: string[];
  names: number;
}

interface Scope {
  readonly writer: Writer;
  places: readonly Place[];
  readonly depth: number;
  /** The statements that leave this block early. */
  readonly exits: readonly string[];
  readonly prefersParameters: boolean;
}

const hole = /@(\w+)\{([^}]*)\}/g;
const placeHoles = new Set(["p", "w", "m", "r", "u"]);
const isNameless = (type: string) => /Closure|Opaque/.test(type);

function declare({ writer }: Scope, type: string, isMutable: boolean, isParameter = false): Variable {
  const stem = type.startsWith("&") ? "r" : type.replace(/\W/g, "")[0].toLowerCase();
  return { name: `${stem.replace(/[iu]/, "n")}${++writer.names}`, type, isMutable, isParameter, seemsMoved: false };
}

/** Late variables are likelier, and places that are sure to give an error are rare. */
function weightOf(scope: Scope, place: Place, kind: string): number {
  const isFit = "wu".includes(kind) ? place.isWritable : kind !== "m" || place.isMovable || isCopy(place.type);
  const origin = scope.prefersParameters && !place.root.isParameter ? 0.1 : 1;
  return (isFit ? 1 : 0.02) * (place.root.seemsMoved ? 0.04 : 1) * origin * (1 + scope.places.indexOf(place) / 8);
}

const placesOfType = (scope: Scope, type: string) => scope.places.filter((place) => place.type === type);

/** The type of a variable that a value of this type could borrow from, if it needs one. */
function lenderOf(type: string): string | null {
  if (/Speak/.test(type)) return "Person";
  if (/^(View|Guard)</.test(type)) return "i32";
  const [, element] = /^(?:&(?:mut )?\[|Iter<'_, )(.*)[\]>]$/.exec(type) ?? [];
  if (element) return `Vec<${element}>`;
  const [, target] = /^&(?:mut )?(.*)$/.exec(type) ?? /&(?:mut )?(?!mut )(\w+(?:<\w+>)?)/.exec(type) ?? [];
  return target && target !== "str" ? target : null;
}

/** Without a lender, a reference can point only at a temporary. */
function hasLender(scope: Scope, type: string): boolean {
  const lender = lenderOf(type);
  return lender === null || placesOfType(scope, lender).some((place) => !place.root.seemsMoved);
}

/** How well the variables in scope suit a template: 0 if one that it needs is missing. */
function fitness(scope: Scope, template: string): number {
  let fit = 1;
  for (const [, kind, type] of template.matchAll(hole)) {
    if (placeHoles.has(kind))
      fit *= Math.min(1, Math.max(0, ...placesOfType(scope, type).map((place) => weightOf(scope, place, kind))));
    else if (kind === "e" && waysToMake(type).length === 0) return 0;
    else if (kind === "e" && !hasLender(scope, type)) fit *= 0.03;
  }
  return fit;
}

function waysToMake(type: string): string[][] {
  if (isNameless(type)) return [];
  return Object.entries(expressions).flatMap(([pattern, templates]) => {
    const element = elementFor(pattern, type);
    return element === null ? [] : [templates.map((template) => (element ? withElement(template, element) : template))];
  });
}

function choosePlace(scope: Scope, type: string, kind: string): string {
  const place = scope.writer.random.weighted(placesOfType(scope, type), (place) => weightOf(scope, place, kind));
  if (kind === "m" && !isCopy(type) && !type.startsWith("&")) place.root.seemsMoved = true;
  return "ru".includes(kind) ? place.receiver : place.text;
}

function expression(scope: Scope, type: string, budget: number): string {
  const { random, elements } = scope.writer;
  const ways = waysToMake(type);
  const [fallback] = ways[0] ?? ["Default::default()"];
  const usual = [`@m{${type}}`, ...ways.flatMap((templates) => templates.slice(1))];
  const rare = extractions.map((template) => withElement(template, type));
  const borrowsTemporary = /^&(mut )?[@[]|^\[.*iter/.test(fallback) && type !== "&i32";
  const fitsPlainly = budget > 1 && hasLender(scope, type);
  const choices = [
    { template: fallback, weight: borrowsTemporary ? 0.003 : 1 },
    ...usual.map((template) => ({ template, weight: 1 })),
    ...rare.map((template) => ({ template, weight: template.startsWith("if") && !fitsPlainly ? 0 : 0.06 })),
  ].map(({ template, weight }) => {
    const text = withElement(template, random.pick(elements));
    const isTooDeep = budget <= 0 && template !== fallback && text.includes("@e");
    return { text, weight: isTooDeep ? 0 : weight * fitness(scope, text) };
  });
  const { text } = random.weighted(choices, ({ weight }) => weight);
  // The operand of `&` binds tightly, and a literal of a struct may not stand bare in a condition.
  const filled = fill(scope, text, budget - 1);
  return /^&(mut )?@e\{[^}]*\}$/.test(text)
    ? filled.replace(/^(&(?:mut )?)(.* (?:\+|as) .*|if .*)$/, "$1($2)")
    : filled;
}

function fill(scope: Scope, template: string, budget: number): string {
  const { random } = scope.writer;
  const declared: Variable[] = [];
  let inner: Variable[] = [];
  let last = scope;
  const block = (exits: readonly string[]) => {
    last = { ...scope, places: [...scope.places, ...inner.flatMap(placesOf)], depth: scope.depth + 1, exits };
    inner = [];
    return statements(last, 1 + random.below(3));
  };
  const text = template.replace(hole, (_, kind: string, argument: string, offset: number) => {
    switch (kind) {
      case "e": {
        const value = expression(scope, argument, budget);
        const isInHead = /^(if|while|match|for|\} else if) /.test(
          template.slice(template.lastIndexOf("\n", offset) + 1),
        );
        return isInHead && value.includes("{") ? `(${value})` : value;
      }
      case "own":
        last = { ...scope };
        return declarationOf(last, argument);
      case "inner":
        return last.places.at(-1)?.root.name ?? "";
      case "tail":
        return expression(last, argument, budget);
      case "n":
        return String(1 + random.below(9));
      case "or":
        return random.pick(argument.split("|"));
      case "let":
      case "name":
      case "in": {
        const variable = declare(
          scope,
          argument,
          kind === "let" && random.chance(argument.startsWith("&") ? 0.5 : 0.92),
        );
        (kind === "in" ? inner : declared).push(variable);
        return (variable.isMutable ? "mut " : "") + variable.name;
      }
      case "block":
        return block(scope.exits);
      case "loop":
        return block([...scope.exits, "break;", "continue;"]);
      case "closure":
        return block([]);
      default:
        return choosePlace(scope, argument, kind);
    }
  });
  scope.places = [...scope.places, ...declared.flatMap(placesOf)];
  return text;
}

function declaration(scope: Scope): string {
  const { random, elements } = scope.writer;
  const types = Array.from({ length: 3 }, () => withElement(random.pick(variableTypes), random.pick(elements)));
  return declarationOf(
    scope,
    random.weighted(types, (type) => (hasLender(scope, type) ? 3 : 1)),
  );
}

function declarationOf(scope: Scope, type: string): string {
  const { random } = scope.writer;
  const lender = hasLender(scope, type) ? null : lenderOf(type);
  if (lender) return `${declarationOf(scope, lender)}\n${declarationOf(scope, type)}`;
  if (random.chance(0.06)) {
    const opening = fill(scope, `let @let{${type}}: ${type};`, 0);
    const variable = opening.replace(/^let (mut )?|:.*/g, "");
    const others = { ...scope, places: scope.places.filter((place) => place.root.name !== variable) };
    const assign = `${variable} = @e{${type}};`;
    const forms = [
      `{\n${declaration(others)}\n${assign}\n}`,
      `if flip() {\n${assign}\n} else {\n${assign}\n}`,
      `if flip() {\n${assign}\n}`,
    ];
    const form = random.pick(forms);
    if (form !== forms[0]) others.places = scope.places.filter((place) => place.root.name !== variable);
    return `${opening}\n${fill(others, form, 1)}`;
  }
  return fill(scope, `let @let{${type}}${random.chance(0.2) ? `: ${type}` : ""} = @e{${type}};`, 2);
}

function statement(scope: Scope): string {
  const { random, elements, calls } = scope.writer;
  if (scope.places.length === 0 || random.chance(scope.depth === 0 ? 0.22 : 0.12)) return declaration(scope);
  const isCompound = scope.depth < 2 && random.chance(scope.depth === 0 ? 0.3 : 0.15);
  const templates = isCompound ? compoundStatements : calls.length > 0 && random.chance(0.2) ? calls : simpleStatements;
  const nameable = scope.places.filter((place) => !isNameless(place.type));
  const choices = templates.map((template) => {
    const subject = nameable.length > 0 ? random.pick(nameable).type : "i32";
    const text = withElement(withElement(template, random.pick(elements)), subject, "V");
    const isSpecific = /@[pwmru]\{(?!V|T\})/.test(template);
    return { text, weight: fitness(scope, text) * (isSpecific ? 2.5 : 1) * (/keep|thread/.test(text) ? 0.3 : 1) };
  });
  const { text, weight } = random.weighted(choices, ({ weight }) => weight);
  return weight > 0 ? fill(scope, text, 1) : declaration(scope);
}

/** Using a reference late is what makes the statements before it conflict. */
function statements(scope: Scope, count: number): string {
  const { random } = scope.writer;
  const lines = Array.from({ length: count }, () => statement(scope));
  const borrowers = scope.places.filter(
    ({ root, text, type }) => text === root.name && !root.seemsMoved && /&|'_|Closure|Opaque/.test(type),
  );
  if (borrowers.length > 0 && random.chance(scope.depth === 0 ? 0.6 : 0.2))
    lines.push(`look(&${random.pick(borrowers).text});`);
  if (scope.depth > 0 && scope.exits.length > 0 && random.chance(0.15)) {
    const exit = fill(scope, random.pick(scope.exits), 1);
    lines.push(random.chance(0.3) ? exit : `if flip() {\n${exit}\n}`);
  }
  return lines.join("\n");
}

const parameterTypes = [
  "&T",
  "&T",
  "&mut T",
  "&mut T",
  "T",
  "&mut Vec<T>",
  "&Vec<T>",
  "&mut Option<T>",
  "&mut HashMap<i32, T>",
  "View<'_>",
  "&mut Person",
  "&str",
  "&mut Node",
];
const resultTypes = ["&T", "&T", "&mut T", "T", "Option<&T>", "&str", "Vec<&T>", "Box<dyn Speak + '_>"];
const receivers = {
  "&self": "&Person",
  "&mut self": "&mut Person",
  self: "Person",
  "&'a self": "&Person",
  "&'a mut self": "&mut Person",
};

function withLifetimes(type: string, choose: () => string): string {
  return type.replace(/&|'_/g, (found) => {
    const lifetime = choose();
    return found === "'_" ? lifetime : lifetime === "'_" ? "&" : `&${lifetime} `;
  });
}

function helperFunction(writer: Writer): string {
  const { random, elements } = writer;
  const scope: Scope = { writer, places: [], depth: 0, exits: [], prefersParameters: false };
  const typeFrom = (patterns: readonly string[]) => withElement(random.pick(patterns), random.pick(elements));
  const params = Array.from({ length: 1 + random.below(3) }, () =>
    declare(scope, typeFrom(parameterTypes), random.chance(0.3), true),
  );
  const receiver = random.chance(0.25) ? random.pick(Object.entries(receivers)) : null;
  const self = receiver
    ? [{ name: "self", type: receiver[1], isMutable: false, isParameter: true, seemsMoved: false }]
    : [];
  const result = random.chance(0.6) ? typeFrom(resultTypes) : null;
  const lifetime = () => random.pick(["'a", "'a", "'a", "'a", "'b", "'_"]);
  const written = params.map(
    ({ name, type, isMutable }) => `${isMutable ? "mut " : ""}${name}: ${withLifetimes(type, lifetime)}`,
  );
  const output = result ? ` -> ${withLifetimes(result, () => "'a")}` : "";
  const name = `step${++writer.names}`;
  const generics = random.chance(0.2) ? "<'a, 'b: 'a>" : "<'a, 'b>";
  const body = {
    ...scope,
    places: [...self, ...params].flatMap(placesOf),
    exits: [result ? `return @e{${result}};` : "return;"],
  };
  const lines = [
    `fn ${name}${generics}(${[...(receiver?.slice(0, 1) ?? []), ...written].join(", ")})${output} {`,
    statements(body, 1 + random.below(4)),
  ];
  if (result) lines.push(expression({ ...body, prefersParameters: true }, result, 1));
  const call = `${receiver ? "@u{Person}." : ""}${name}(${params.map(({ type }) => `@e{${type}}`).join(", ")});`;
  writer.calls.push(result ? `let @let{${result}} = ${call}` : call);
  return (receiver ? ["impl Person {", ...lines, "}", "}"] : [...lines, "}"]).join("\n");
}

function withHelpers(code: string): string {
  const used = new Set<string>();
  const visit = (text: string) => {
    for (const [word] of text.matchAll(/(?<![.\w])\w+/g)) {
      if (!Object.hasOwn(helpers, word) || used.has(word)) continue;
      used.add(word);
      visit(helpers[word]);
    }
  };
  visit(code);
  return [...Object.entries(helpers).flatMap(([name, text]) => (used.has(name) ? text : [])), code].join("\n");
}

/** Every variable has a name of its own. */
export function generateProgram(random: Random): Sample {
  const writer: Writer = {
    random,
    elements: [random.pick(elementTypes.slice(0, 7)), random.pick(elementTypes)],
    calls: [],
    names: 0,
  };
  const functions = random.chance(0.4) ? [helperFunction(writer)] : [];
  const scope: Scope = { writer, places: [], depth: 0, exits: ["return;"], prefersParameters: false };
  const opening = Array.from({ length: 1 + random.below(3) }, () => declaration(scope));
  const main = ["fn main() {", ...opening, statements(scope, 1 + random.below(5)), "}"];
  const source = indented(withHelpers([...functions, ...main].join("\n")).split("\n"));
  return { source, edition: random.pick([2018, 2021, 2021, 2024, 2024, 2024] as const), isSelfContained: true };
}
