/** A name or a method is unknown that a `use` would bring into scope. */
import index from "../../library/real-std.json" with { type: "json" };
import type { Def, ModuleDef } from "../../resolve/defs.ts";
import { type Span, spanText } from "../../syntax/span.ts";
import { code } from "../words.ts";
import { contains, type Edit } from "./edits.ts";
import { itemsAround } from "./find.ts";
import { addAfter, addBefore, separatorAt } from "./layout.ts";
import type { Outline } from "./outline.ts";
import { type Case, hasCode, type Proposal } from "./proposal.ts";

const modulePath = ({ parent, name }: ModuleDef): string => (parent ? `${modulePath(parent)}::${name}` : "crate");

function userPath(def: Def): string[] {
  if (def.kind === "variant") return def.adt.form === "enum" ? [`${userPath(def.adt)}::${def.name}`] : [];
  if (def.kind === "module") return [modulePath(def)];
  return "container" in def && def.container ? [] : [`${modulePath(def.module)}::${def.name}`];
}

/** The user's own first, then those of std from the shortest. */
function pathsTo({ program }: Case, name: string): string[] {
  const defs = program.user.allDefs().flatMap((def): Def[] => (def.kind === "adt" ? [def, ...def.variants] : [def]));
  const modules = Object.entries(index.paths).filter(([, names]) => ` ${names} `.includes(` ${name} `));
  const paths = modules.map(([module]) => (module ? `${module}::${name}` : name));
  const depth = (path: string) => path.split("::").length;
  const modelled = paths.filter((path) => !path.includes("prelude") && program.std.lookup(path));
  const distinct = new Map(
    modelled.sort((a, b) => depth(b) - depth(a)).map((path) => [program.std.lookup(path), path]),
  );
  const inStd = [...distinct.values()].sort((a, b) => depth(a) - depth(b)).map((path) => `std::${path}`);
  return [...new Set(defs.filter((def) => def.name === name).flatMap(userPath)), ...inStd];
}

/** After the last import at the top of the module, or else before its first item. */
function addImport(outline: Outline, span: Span, line: string): Edit[] {
  const module = itemsAround(outline, span).find(({ kind }) => kind === "module");
  const inside = outline.items.filter((node) => module && node.item !== module && contains(module.span, node));
  const members = module
    ? inside.map(({ item, end }) => ({ start: (item.attributes[0] ?? item).span.start, end, kind: item.kind }))
    : (outline.statements[0]?.siblings.map(({ start, end, statement }) => ({ start, end, kind: statement.kind })) ??
      []);
  const firstOther = members.findIndex(({ kind }) => kind !== "use");
  if (firstOther < 0) return [];
  if (firstOther > 0) return [addAfter(outline, members[firstOther - 1], line)];
  const blank = separatorAt(outline, members[0].start) === " " ? "" : "\n";
  return [addBefore(outline, members[0], line + blank)];
}

export function importFixes(at: Case): Proposal[] {
  const { outline, problem, program } = at;
  const name = /^[\p{L}\p{N}_]+/u.exec(spanText(problem.span))?.[0];
  if (!name) return [];
  const isMethod = hasCode(at, "E0599");
  if (!isMethod && !hasCode(at, "E0405", "E0412", "E0422", "E0425", "E0433", "E0531")) return [];
  // An unknown variable is not a request for a function of std that happens to have its name.
  if (hasCode(at, "E0425") && /^[a-z_]/.test(name) && !/^[(:]/.test(outline.source.slice(problem.span.end))) return [];
  const names = isMethod ? program.crates.flatMap((crate) => crate.traitsWith(name).map((one) => one.name)) : [name];
  return [...new Set(names)].flatMap((imported) =>
    pathsTo(at, imported).map((path): Proposal => {
      const cost = `Nothing at run time: ${code(imported)} then means this item throughout the module.`;
      return {
        kind: "import",
        title: `Import ${code(path)}`,
        cost,
        isOneOfSeveral: true,
        edits: addImport(outline, problem.span, `use ${path};`),
      };
    }),
  );
}
