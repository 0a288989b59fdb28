/** Writes src/engine/library/real-std.json, the names that the real `std` has, from the local rustdoc pages. */
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  crateItems,
  type DocImpl,
  type DocItem,
  docRoot,
  ownMembers,
  readPage,
  typeKey,
  writtenImpls,
} from "./rustdoc.ts";

/** Huge, platform-specific or undocumented modules. Any path under one of them counts as real. */
const OPEN_MODULES = ["arch", "intrinsics", "os", "prelude", "rt", "simd", "unicode"];
/** Stable paths that rustdoc hides. */
const HIDDEN_PATHS = [["collections", "Bound"]];
const TYPE_KINDS = ["struct", "enum", "union", "primitive"];

class NameTable {
  private readonly rows = new Map<string, Set<string>>();

  add(key: string, name: string): void {
    this.rows.set(key, (this.rows.get(key) ?? new Set<string>()).add(name));
  }

  toJSON(): Record<string, string> {
    return Object.fromEntries([...this.rows].map(([key, names]) => [key, [...names].sort().join(" ")]).sort());
  }
}

const root = docRoot();
const open = new Set(OPEN_MODULES);
const std = crateItems(join(root, "std"), open);
const others = ["core", "alloc"].flatMap((crate) => crateItems(join(root, crate), open));
const stableFiles = new Set(std.filter((item) => item.stable).map((item) => item.file));
const traitFiles = new Set(std.filter((item) => item.kind === "trait").map((item) => item.file));
const nameOf = (item: DocItem) => item.path.at(-1) ?? "";

/** An impl that names an unstable type cannot be what a stable program means. */
function isUsable(impl: DocImpl): boolean {
  if (impl.negative || /\bf(16|128)\b|!/.test(impl.header)) return false;
  return impl.links.every((link) => stableFiles.has(link) || traitFiles.has(link) || link.includes("primitive."));
}

const paths = new NameTable();
for (const path of [
  ...[...std, ...others].filter((item) => item.kind !== "primitive").map((item) => item.path),
  ...HIDDEN_PATHS,
]) {
  paths.add(path.slice(0, -1).join("::"), path.at(-1) ?? "");
}

const typeMembers = new NameTable();
const traitMembers = new NameTable();
const impls = new NameTable();
const counts = new Map<string, Map<string, number>>();
for (const item of std) {
  if (!item.stable) continue;
  const isTrait = item.kind === "trait";
  if (!isTrait && !TYPE_KINDS.includes(item.kind)) continue;
  const table = isTrait ? traitMembers : typeMembers;
  for (const member of ownMembers(readPage(item.file))) table.add(nameOf(item), member.name);
  if (!isTrait) continue;
  const perType = counts.get(nameOf(item)) ?? new Map<string, number>();
  counts.set(nameOf(item), perType);
  for (const impl of writtenImpls(item).filter(isUsable)) {
    const key = impl.header.includes("FnPtr") ? "fn" : typeKey(impl.selfType, impl.parameters);
    perType.set(key, (perType.get(key) ?? 0) + 1);
  }
}
for (const [trait, perType] of counts) {
  for (const [type, count] of perType) impls.add(trait, count === 1 ? type : `${type}:${count}`);
}

// The integer types have nearly the same few hundred methods, so those that all have are stored once.
const members = typeMembers.toJSON();
const integers = Object.keys(members).filter((name) => /^[iu](\d+|size)$/.test(name));
const namesOf = (type: string) => members[type]?.split(" ") ?? [];
const shared = namesOf("i32").filter((name) => integers.every((type) => namesOf(type).includes(name)));
for (const type of integers) {
  members[type] = namesOf(type)
    .filter((name) => !shared.includes(name))
    .join(" ");
}

const index = {
  rustc: execFileSync("rustc", ["--version"], { encoding: "utf8" }).split(" ")[1],
  openModules: OPEN_MODULES.join(" "),
  paths,
  integerMembers: shared.join(" "),
  typeMembers: members,
  traitMembers,
  impls,
};
const target = new URL("../../src/engine/library/real-std.json", import.meta.url);
writeFileSync(target, `${JSON.stringify(index, null, 2)}\n`);
