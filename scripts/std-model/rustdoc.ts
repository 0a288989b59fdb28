/** Reads names and headers out of the rustdoc pages that the local toolchain ships. */
import { execFileSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

export interface DocItem {
  /** Segments after the crate, the item's own name included. */
  readonly path: readonly string[];
  /** rustdoc's word: "struct", "trait", "fn", "mod", "primitive", or "reexport". */
  readonly kind: string;
  readonly file: string;
  readonly stable: boolean;
}

export interface DocMember {
  readonly name: string;
  readonly header: string;
  readonly stable: boolean;
}

export interface DocImpl {
  readonly header: string;
  readonly trait: string;
  readonly selfType: string;
  readonly parameters: readonly string[];
  readonly negative: boolean;
  /** The pages of the items that the header names, where clauses apart. */
  readonly links: readonly string[];
}

export function docRoot(): string {
  const sysroot = execFileSync("rustc", ["--print", "sysroot"], { encoding: "utf8" }).trim();
  const root = join(sysroot, "share/doc/rust/html");
  if (!existsSync(join(root, "std"))) throw new Error("No std docs: run `rustup component add rust-docs`.");
  return root;
}

export function readPage(file: string): string {
  return readFileSync(file, "utf8");
}

export function plainText(html: string): string {
  const entities: Record<string, string> = { lt: "<", gt: ">", amp: "&", "#39": "'", quot: '"' };
  return html
    .replace(/<div class="where">/g, " ")
    .replace(/<[^>]+>|ⓘ/g, "")
    .replace(/&(lt|gt|amp|#39|quot);/g, (_, name: string) => entities[name] ?? "")
    .replace(/\s+/g, " ")
    .trim();
}

/** Every item of a crate. `skip` names the modules to list but not enter. */
export function crateItems(directory: string, skip: ReadonlySet<string>, parent?: DocItem): DocItem[] {
  const prefix = parent?.path ?? [];
  const sidebar = readdirSync(directory).find((name) => name.startsWith("sidebar-items"));
  const script = sidebar ? readPage(join(directory, sidebar)) : "{}";
  const kinds: Record<string, (string | [string])[]> = JSON.parse(
    script.slice(script.indexOf("{"), script.lastIndexOf("}") + 1),
  );
  const items: DocItem[] = [];
  for (const [kind, entries] of Object.entries(kinds)) {
    if (kind === "keyword" || kind === "attribute") continue;
    for (const entry of entries) {
      const name = typeof entry === "string" ? entry : entry[0];
      const file = join(directory, kind === "mod" ? `${name}/index.html` : `${kind}.${name}.html`);
      const stable = (parent?.stable ?? true) && existsSync(file) && !isUnstablePage(readPage(file));
      const item = { path: [...prefix, name], kind, file, stable };
      items.push(item);
      if (kind === "mod" && !skip.has(item.path.join("::")))
        items.push(...crateItems(join(directory, name), skip, item));
    }
  }
  const file = join(directory, "index.html");
  for (const [, name = ""] of readPage(file).matchAll(/id="reexport\.(\w+)"/g)) {
    items.push({ path: [...prefix, name], kind: "reexport", file, stable: parent?.stable ?? true });
  }
  return items;
}

function isUnstablePage(html: string): boolean {
  const start = html.indexOf('class="main-heading"');
  const end = html.slice(start).search(/class="docblock"|class="section-header"/);
  return html.slice(start, end < 0 ? undefined : start + end).includes("stab unstable");
}

const AFTER_OWN_MEMBERS =
  /<h2 id="(deref-methods|trait-implementations|synthetic-implementations|blanket-implementations|foreign-impls|implementors)/;

/** A type's variants and inherent items, or a trait's items. */
export function ownMembers(html: string): DocMember[] {
  const end = html.search(AFTER_OWN_MEMBERS);
  const section =
    /<section id="(?:method|tymethod|associatedconstant|associatedtype|variant)\.(\w+)[^>]*>.*?class="code-header">(.*?)<\/section>(?=(.{0,70}))/gs;
  return [...html.slice(0, end < 0 ? undefined : end).matchAll(section)].map(
    ([, name = "", header = "", after = ""]) => ({
      name,
      header: plainText(header),
      stable: !after.includes("stab unstable"),
    }),
  );
}

/** The impls written for a trait, as its page lists them. */
export function writtenImpls(item: DocItem): DocImpl[] {
  const page = readPage(item.file);
  const html =
    page.slice(page.search(/<h2 id="(foreign-impls|implementors)"/)).split('id="synthetic-implementors"')[0] ?? "";
  const impls = new Map<string, DocImpl>();
  for (const [, markup = ""] of html.matchAll(/<section id="impl-[^>]*>.*?<h3 class="code-header">(.*?)<\/h3>/gs)) {
    const head = markup.split('<div class="where">')[0] ?? "";
    const [generics, rest] = splitGenerics(plainText(head).replace(/^(unsafe )?impl/, ""));
    const [, negative, selfType] = /^(!?).*? for (.*)$/.exec(rest) ?? [];
    if (selfType === undefined) continue;
    const links = [...head.matchAll(/href="([^"#]+\.html)"/g)].map(([, href = ""]) => join(item.file, "..", href));
    impls.set(markup, {
      header: plainText(markup),
      trait: item.path.at(-1) ?? "",
      selfType,
      parameters: [...generics.matchAll(/(?:^<|, )(\w+)/g)].map(([, name = ""]) => name),
      negative: negative === "!",
      links,
    });
  }
  return [...impls.values()];
}

function splitGenerics(text: string): [generics: string, rest: string] {
  if (!text.startsWith("<")) return ["", text.trim()];
  let depth = 0;
  for (let index = 0; index < text.length; index++) {
    if (text[index] === "<") depth++;
    if (text[index] === ">" && text[index - 1] !== "-" && --depth === 0) {
      return [text.slice(0, index + 1), text.slice(index + 1).trim()];
    }
  }
  return [text, ""];
}

/** The name under which the index files a type: "Vec", "slice", or "*" for a type parameter. */
export function typeKey(type: string, parameters: readonly string[]): string {
  if (type.startsWith("&")) return "reference";
  if (type.startsWith("*")) return "pointer";
  if (type.startsWith("(")) return "tuple";
  if (type.startsWith("[")) return /;[^\]]*\]$/.test(type) ? "array" : "slice";
  if (type === "!") return "never";
  const name = /^(?:dyn )?(?:\w+::)*(\w+)/.exec(type)?.[1] ?? type;
  return parameters.includes(name) ? "*" : name;
}
