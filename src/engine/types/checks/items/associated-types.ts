/** Associated types and type aliases, each by itself. */
import type { AssocTypeDef, FnDef, TraitDef, TypeAliasDef } from "../../../resolve/defs.ts";
import { aliasBounds } from "../../clauses.ts";
import { identityArgs } from "../../generics.ts";
import { signatureOf, typeOf } from "../../items.ts";
import { paramEnvOf } from "../../param-env.ts";
import { printRegion, printTy } from "../../print.ts";
import type { Program } from "../../program.ts";
import { Has } from "../../ty.ts";
import { report } from "../context.ts";
import { checkGenerics } from "./generics.ts";
import { isKnownToOutlive, sameRegion } from "./outlives.ts";
import { checkAssuming, checkInside } from "./require.ts";
import { checkClauses, checkWrittenTy, mentions, nestedTys } from "./written-types.ts";

export function checkAssocType(program: Program, def: AssocTypeDef): void {
  const check = checkInside(program, def);
  const { container, type, span } = def;
  checkGenerics(check, def);
  if (container.kind === "trait") {
    checkClauses(check, aliasBounds(program, def), span);
    if (def.generics.params.length > 0) checkRequiredBounds(program, container, def);
  } else if (type) checkWrittenTy(check, def, type, typeOf(program, def));
}

/** The pairs of argument positions, as "longer:shorter", that outlive one another where a method uses the type. */
function boundsAtUses(program: Program, method: FnDef, def: AssocTypeDef): Set<string> | null {
  const { inputs, output } = signatureOf(program, method);
  const uses = [...inputs, output]
    .flatMap(nestedTys)
    .flatMap((ty) => (ty.kind === "projection" && ty.def === def ? ty : []));
  if (uses.length === 0) return null;
  const known = checkAssuming(program, paramEnvOf(program, method), inputs).known();
  const pairs = new Set<string>();
  for (const { args } of uses) {
    for (const [position, shorter] of args.entries()) {
      if (shorter.kind !== "region" || shorter.sort !== "param") continue;
      for (const [index, longer] of args.entries()) {
        if (longer.kind === "region" && (longer.sort === "static" || sameRegion(longer, shorter))) continue;
        if (isKnownToOutlive(program, known, longer, shorter)) pairs.add(`${index}:${position}`);
      }
    }
  }
  return pairs;
}

/** What every method could promise, as `fn next(&mut self) -> Self::Item<'_>` does `Self: 'a`, must be declared. */
function checkRequiredBounds(program: Program, trait: TraitDef, def: AssocTypeDef): void {
  const [first, ...others] = trait.items.flatMap(
    (item) => (item.kind === "fn" && boundsAtUses(program, item, def)) || [],
  );
  const args = identityArgs(def);
  const known = checkInside(program, def).known();
  for (const pair of first ?? []) {
    const [longer, shorter] = pair.split(":").map((index) => args[Number(index)]);
    if (shorter?.kind !== "region" || !others.every((pairs) => pairs.has(pair))) continue;
    if (isKnownToOutlive(program, known, longer, shorter)) continue;
    const bound = `${longer.kind === "region" ? printRegion(longer) : printTy(longer)}: ${printRegion(shorter)}`;
    report(program, def.span, null, `missing required bound on \`${def.name}\`: add \`where ${bound}\``);
  }
}

/** An alias is not held to any bounds until it is used. */
export function checkTypeAlias(program: Program, def: TypeAliasDef): void {
  const ty = typeOf(program, def);
  if (ty.flags & Has.error) return;
  for (const param of def.generics.params) {
    if (param.kind !== "typeParam" || mentions(ty, param)) continue;
    report(program, param.span, "E0091", `type parameter \`${param.name}\` is never used`);
  }
}
