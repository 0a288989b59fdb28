/** What a use in rustc does not reveal cheaply is compared with rustdoc: `const`, `unsafe`, `self`, required items. */
import { existsSync } from "node:fs";
import { join } from "node:path";
import type { Def, FnDef, TraitDef } from "../../src/engine/resolve/defs.ts";
import { typeOf } from "../../src/engine/types/items.ts";
import type { Finding } from "./claim.ts";
import { isStable, program, realPathsOf, subjectOf } from "./model.ts";
import { docRoot, ownMembers, plainText, readPage } from "./rustdoc.ts";

const root = join(docRoot(), "std");

function pageOf(def: Def): string | undefined {
  const kind = def.kind === "adt" ? def.form : def.kind;
  const files = realPathsOf(def).map((path) =>
    join(root, ...path.split("::").slice(1, -1), `${kind}.${def.name}.html`),
  );
  return files.find((file) => existsSync(file) && !readPage(file).includes('http-equiv="refresh"'));
}

function ownerPage(def: FnDef): string | undefined {
  if (def.container?.kind !== "impl") return pageOf(def.container ?? def);
  const ty = typeOf(program, def.container);
  if (ty.kind === "adt") return pageOf(ty.def);
  if (ty.kind === "dyn") return ty.bounds.principal ? pageOf(ty.bounds.principal) : undefined;
  return join(root, `primitive.${ty.kind === "primitive" ? ty.name : ty.kind}.html`);
}

const membersByPage = new Map<string, ReturnType<typeof ownMembers>>();
const declarationIn = (page: string) =>
  plainText(/class="rust item-decl">(.*?)<\/pre>/s.exec(readPage(page))?.[1] ?? "");

function membersIn(page: string) {
  const members = membersByPage.get(page) ?? ownMembers(readPage(page));
  membersByPage.set(page, members);
  return members;
}

const describe = (isConst: boolean, isUnsafe: boolean, hasSelf: boolean) =>
  `${isConst ? "const " : ""}${isUnsafe ? "unsafe " : ""}fn(${hasSelf ? "self" : ""})`;

export function functionFindings(def: FnDef): Finding[] {
  const page = ownerPage(def);
  if (!page) return [];
  const headers = def.container
    ? membersIn(page).flatMap((member) => (member.name === def.name ? [member.header] : []))
    : [declarationIn(page)];
  const real = headers.map((header) =>
    describe(
      /^(pub )?const /.test(header),
      /^(pub )?(const )?unsafe /.test(header),
      /\( ?(&('\w+ )?)?(mut )?self\b/.test(header),
    ),
  );
  const model = describe(def.isConst, def.isUnsafe, def.hasSelf);
  if (real.length === 0 || real.includes(model)) return [];
  return [{ subject: subjectOf(def), message: `it is a ${real[0]}, not a ${model}` }];
}

export function traitFindings(def: TraitDef): Finding[] {
  const page = pageOf(def);
  if (!page || !isStable(def)) return [];
  const unstable = new Set(membersIn(page).flatMap((member) => (member.stable ? [] : [member.name])));
  const required = [...readPage(page).matchAll(/<section id="tymethod\.(\w+)"/g)].map(([, name]) => name);
  const real = `${/\bunsafe (auto )?trait/.test(declarationIn(page)) ? "unsafe " : ""}[${required.filter((name) => !unstable.has(name)).sort()}]`;
  const names = def.items
    .filter((item) => item.kind === "fn" && !item.hasBody && isStable(item))
    .map((item) => item.name);
  const model = `${def.isUnsafe ? "unsafe " : ""}[${names.sort()}]`;
  return real === model ? [] : [{ subject: subjectOf(def), message: `an impl needs ${real}, not ${model}` }];
}
