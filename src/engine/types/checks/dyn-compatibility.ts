/** Which traits can stand behind `dyn`: those whose every method can be called through a table, without knowing `Self`. */
import type { AssocDef, FnDef, TraitDef } from "../../resolve/defs.ts";
import { aliasBounds, ownPredicatesOf, predicatesOf, superPredicatesOf } from "../clauses.ts";
import { elaborate, supertraitsOf } from "../elaborate.ts";
import { partsOf, somePart } from "../fold.ts";
import { identityArgs } from "../generics.ts";
import { signatureOf } from "../items.ts";
import { type Predicate, predicateParts, traitPredicate } from "../predicate.ts";
import { type Program, query } from "../program.ts";
import { type GenericArg, Has } from "../ty.ts";

const isSelf = (arg: GenericArg) => arg.kind === "param" && arg.param.origin === "self";

const familyOf = query((program, trait: TraitDef) =>
  supertraitsOf(program, traitPredicate(trait, identityArgs(trait))).map((bound) => bound.trait),
);

/** `Self::Item` does not count, since the object's type spells it out. */
function mentionsSelf(program: Program, trait: TraitDef, arg: GenericArg): boolean {
  if (arg.kind === "region" || !(arg.flags & Has.param)) return false;
  if (arg.kind === "projection" && isSelf(arg.args[0])) {
    return !familyOf(program, trait).some((member) => member === arg.def.container);
  }
  return isSelf(arg) || partsOf(arg).some((part) => mentionsSelf(program, trait, part));
}

function requiresSizedSelf(program: Program, def: TraitDef | AssocDef): boolean {
  return elaborate(program, predicatesOf(program, def)).some(
    (predicate) => predicate.kind === "trait" && predicate.trait === program.lang.Sized && isSelf(predicate.args[0]),
  );
}

function methodViolation(program: Program, trait: TraitDef, method: FnDef): string | null {
  if (!method.hasSelf) return "has no `self` parameter";
  const { inputs, output } = signatureOf(program, method);
  const namesSelf = (arg: GenericArg) => mentionsSelf(program, trait, arg);
  if (method.isAsync) return "is `async`";
  if (somePart(output, Has.opaque, (part) => part.kind === "opaque")) return "returns an `impl Trait`";
  if (inputs.slice(1).some(namesSelf)) return "has a parameter whose type mentions `Self`";
  if (namesSelf(output)) return "has a return type that mentions `Self`";
  if (method.generics.params.some((param) => param.kind !== "lifetimeParam")) return "has generic type parameters";
  const [receiver] = inputs;
  const pointer = receiver.kind === "adt" && receiver.def === program.lang.Pin ? receiver.args[0] : receiver;
  if (!isSelf(receiver) && pointer.kind !== "region" && pointer.kind !== "error" && !partsOf(pointer).some(isSelf)) {
    return "has a `self` that is more than one pointer away";
  }
  const restrictsSelf = (predicate: Predicate) =>
    predicate.kind !== "typeOutlives" &&
    !(predicate.kind === "trait" && predicate.trait.isAuto && isSelf(predicate.args[0])) &&
    predicateParts(predicate).some(namesSelf);
  return ownPredicatesOf(program, method).some(restrictsSelf) ? "has a `where` clause that mentions `Self`" : null;
}

function itemViolation(program: Program, trait: TraitDef, item: AssocDef): string | null {
  if (item.kind === "const") return `it has the associated constant \`${item.name}\``;
  if (requiresSizedSelf(program, item)) return null;
  if (item.kind === "fn") {
    const reason = methodViolation(program, trait, item);
    return reason && `${item.hasSelf ? "method" : "associated function"} \`${item.name}\` ${reason}`;
  }
  if (item.generics.params.length > 0) return `it has the generic associated type \`${item.name}\``;
  const passesSelf = aliasBounds(program, item).some((bound) => takesSelfAsArgument(program, trait, bound));
  return passesSelf ? `a bound of \`${item.name}\` uses \`Self\` as a type argument` : null;
}

function takesSelfAsArgument(program: Program, trait: TraitDef, predicate: Predicate): boolean {
  return "args" in predicate && predicate.args.slice(1).some((arg) => mentionsSelf(program, trait, arg));
}

function ownViolation(program: Program, trait: TraitDef): string | null {
  if (requiresSizedSelf(program, trait)) return "it requires `Self: Sized`";
  if (superPredicatesOf(program, trait).some((bound) => takesSelfAsArgument(program, trait, bound))) {
    return "it uses `Self` as a type argument of a supertrait";
  }
  for (const item of trait.items) {
    const reason = itemViolation(program, trait, item);
    if (reason) return reason;
  }
  return null;
}

/** Why there can be no `dyn` of this trait, in words that follow "because". Null if there can. */
export const dynViolation = query(
  (program, trait: TraitDef): string | null => {
    for (const member of familyOf(program, trait)) {
      const reason = ownViolation(program, member);
      if (reason) return reason;
    }
    return null;
  },
  () => null,
);
