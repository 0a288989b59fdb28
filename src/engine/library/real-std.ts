import type { RealStd } from "../resolve/real-std.ts";
import index from "./real-std.json" with { type: "json" };

/** Each row is a list of names with spaces between. Rows are searched as text: only failures ask, so seldom. */
type Table = Readonly<Record<string, string>>;

function rowOf(table: Table, key: string): string {
  return (Object.hasOwn(table, key) && table[key]) || "";
}

function lists(row: string, name: string): boolean {
  return name !== "" && ` ${row} `.includes(` ${name} `);
}

function memberRow(owner: string): string {
  const ofIntegers = /^[iu](8|16|32|64|128|size)$/.test(owner) ? index.integerMembers : "";
  return `${ofIntegers} ${rowOf(index.typeMembers, owner)} ${rowOf(index.traitMembers, owner)}`;
}

const hasMember = (owner: string, name: string) => lists(memberRow(owner), name);
const membersOf = (owner: string) => memberRow(owner).match(/\S+/g) ?? [];

function hasPath(segments: readonly string[]): boolean {
  const name = segments.at(-1);
  if (name === undefined || lists(index.openModules, segments[0] ?? "")) return true;
  const parent = segments.slice(0, -1);
  if (lists(rowOf(index.paths, parent.join("::")), name)) return true;
  // A variant or an associated item. `std::str::len` is neither: there `str` is the module.
  const owner = parent.at(-1) ?? "";
  return /^[A-Z]/.test(owner) && hasMember(owner, name) && hasPath(parent);
}

function traitsWithMember(name: string): string[] {
  return Object.keys(index.traitMembers).filter((trait) => lists(rowOf(index.traitMembers, trait), name));
}

function implCount(trait: string, type: string): number {
  for (const entry of rowOf(index.impls, trait).split(" ")) {
    const [name, count = "1"] = entry.split(":");
    if (name === type && name !== "") return Number(count);
  }
  return 0;
}

/** The names of the real `std`, as `npm run std:index` read them from rustdoc. */
export const realStd: RealStd = { hasPath, hasMember, membersOf, traitsWithMember, implCount };
