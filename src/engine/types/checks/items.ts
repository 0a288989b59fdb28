/** Checks all that the user's items declare. Bodies are read only for what they make a definition contain. */
import type { AdtDef, Def, ImplDef, TraitDef } from "../../resolve/defs.ts";
import type { Program } from "../program.ts";
import { checkAdt } from "./items/adts.ts";
import { checkAssocType, checkTypeAlias } from "./items/associated-types.ts";
import { checkBodyCycles } from "./items/body-cycles.ts";
import { checkRecursiveTypes, checkSupertraitCycles } from "./items/cycles.ts";
import { checkConstant, checkFn, checkMain } from "./items/functions.ts";
import { checkGenerics } from "./items/generics.ts";
import { checkImpl } from "./items/impls.ts";
import { checkOverlap } from "./items/overlap.ts";
import { checkInside } from "./items/require.ts";

export function checkItems(program: Program): void {
  const defs = program.user.allDefs();
  const adts: AdtDef[] = [];
  const traits: TraitDef[] = [];
  const impls: ImplDef[] = [];
  for (let index = 0; index < defs.length; index++) {
    const def = defs[index];
    const { kind } = def;
    if (kind === "adt") adts.push(def);
    else if (kind === "trait") traits.push(def);
    else if (kind === "impl") impls.push(def);
  }
  checkRecursiveTypes(program, adts);
  if (traits.length > 0) checkSupertraitCycles(program, traits);
  checkOverlap(program, impls);
  for (let index = 0; index < defs.length; index++) checkItem(program, defs[index]);
  const main = program.user.lookup("main");
  if (main?.kind === "fn" && !main.isImplicitMain) checkMain(program, main);
  checkBodyCycles(program, defs);
}

function checkItem(program: Program, def: Def): void {
  switch (def.kind) {
    case "adt":
      checkAdt(program, def);
      break;
    case "trait":
      checkGenerics(checkInside(program, def), def);
      break;
    case "impl":
      checkImpl(program, def);
      break;
    case "fn":
      checkFn(program, def);
      break;
    case "const":
    case "static":
      checkConstant(program, def);
      break;
    case "assocType":
      checkAssocType(program, def);
      break;
    case "typeAlias":
      checkTypeAlias(program, def);
      break;
  }
}
