/** What it takes to clone a value, and what that costs. */
import type { AdtDef, BodyOwner } from "../../resolve/defs.ts";
import { contentsOf } from "../../syntax/token.ts";
import { paramEnvOf } from "../../types/param-env.ts";
import { implementsTrait, isCopy } from "../../types/properties.ts";
import type { Ty } from "../../types/ty.ts";
import { code, listed } from "../words.ts";
import { type Edit, insert } from "./edits.ts";
import { itemsAround } from "./find.ts";
import { addBound, genericItemsAround } from "./generics.ts";
import { separatorAt } from "./layout.ts";
import type { Outline } from "./outline.ts";
import type { Case } from "./proposal.ts";

export interface Cloning {
  readonly cost: string;
  /** Empty, or the end of a title that tells of `edits`. */
  readonly proviso: string;
  /** The derives and bounds that are missing. */
  readonly edits: readonly Edit[];
}

export function addDerive(outline: Outline, def: AdtDef, trait: string): Edit[] {
  const [item] = itemsAround(outline, def.nameSpan);
  if (item?.kind !== "adt") return [];
  const list = item.attributes.find(({ name }) => name === "derive")?.tokens[0];
  const last = list && contentsOf(list).findLast(({ kind }) => kind !== ",");
  if (last) return [insert(last.end, `, ${trait}`)];
  const { start } = item.visibility?.span ?? item.headerSpan;
  return [insert(start, `#[derive(${trait})]${separatorAt(outline, start)}`)];
}

export function isCopyIn({ program }: Case, owner: BodyOwner, ty: Ty): boolean {
  return isCopy(program, paramEnvOf(program, owner), ty);
}

/** Null where the user cannot make the type `Clone`. */
export function cloningOf(at: Case, owner: BodyOwner, ty: Ty): Cloning | null {
  const { program, outline } = at;
  const lacking = new Map<string, Edit[]>();
  const canClone = (part: Ty): boolean => {
    if (implementsTrait(program, paramEnvOf(program, owner), program.lang.Clone, [part])) return true;
    if (part.kind === "tuple") return part.elements.every(canClone);
    if (part.kind === "array") return canClone(part.element);
    if (part.kind === "param") {
      const { name, span, origin } = part.param;
      const [item] = genericItemsAround(outline, span);
      if (item && origin === "written") lacking.set(name, addBound(item, name, "Clone"));
      return lacking.has(name);
    }
    if (part.kind !== "adt") return false;
    if (part.def.crate.isUser) lacking.set(part.def.name, addDerive(outline, part.def, "Clone"));
    return part.args.every((arg) => arg.kind === "region" || arg.kind === "const" || canClone(arg)) && lacking.size > 0;
  };
  if (!canClone(ty)) return null;
  const isHandle = ty.kind === "adt" && !ty.def.crate.isUser && /^(Rc|Arc|Weak|Sender|SyncSender)$/.test(ty.def.name);
  const cost = isHandle
    ? "Only a counter goes up: both handles lead to the same value, which lives until the last is dropped."
    : "A clone takes time and may allocate, and a later change to one value does not reach the other.";
  const proviso = lacking.size > 0 ? `, and make ${listed([...lacking.keys()].map(code))} \`Clone\`` : "";
  return { cost, proviso, edits: [...lacking.values()].flat() };
}
