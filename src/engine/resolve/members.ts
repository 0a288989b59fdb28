/** The items of a trait or an impl. */

import { equipment } from "../equipment.ts";
import { isEnabled } from "../expand/cfg.ts";
import type { Item } from "../syntax/ast.ts";
import { attempt, Parser, parserOver, SyntaxFailure } from "../syntax/parser.ts";
import { errorAt, label, type Problem, unsupportedAt } from "../syntax/problem.ts";
import { checkSyntaxOf, declarationParser } from "../syntax/recovery.ts";
import { itemsIn } from "./collect.ts";
import { AssocType, brokenFn, Const, Fn, type Parent } from "./definitions.ts";
import type { AssocDef, TraitDef } from "./defs.ts";
import { failureOf, parseExpansion, resolveMacro } from "./macros.ts";
import type { CrateState } from "./names.ts";
import { type Piece, piecesOf } from "./pieces.ts";
import { deeper, type Site } from "./scope.ts";

function addMembers(parent: Parent, site: Site, items: readonly Item[], members: AssocDef[]): void {
  const { crate } = site;
  for (let index = 0; index < items.length; index++) {
    const item = items[index];
    if (!isEnabled(item)) {
      if (crate.isUser) checkSyntaxOf(item, (problem) => crate.problems.push(problem));
      continue;
    }
    if (crate.isUser) checkForm(parent, item);
    if (item.kind === "fn") members.push(new Fn(site, item, parent));
    else if (item.kind === "const") members.push(new Const(site, item, parent));
    else if (item.kind === "type") members.push(new AssocType(site, item, parent));
    else if (item.kind === "macroItem") {
      const macro = resolveMacro(site, item.call.path);
      const inner =
        macro.kind === "error"
          ? null
          : attempt(() => parseExpansion(site, macro, item.call, (parser) => itemsIn(crate, parser)));
      if (inner instanceof SyntaxFailure) failureOf(crate, inner);
      if (Array.isArray(inner)) addMembers(parent, deeper(site), inner, members);
      else crate.isIncomplete = true;
    } else if (item.kind === "broken") {
      crate.isIncomplete = true;
      if (item.isFn && item.name) crate.register(brokenFn(site, item, item.name));
    } else {
      crate.problems.push(
        errorAt(item.headerSpan, null, "only functions, constants and types can stand in a trait or an impl"),
      );
    }
  }
}

function checkForm(parent: Parent, item: Item): void {
  const { problems } = parent.site.crate;
  const isOfTrait = parent.kind === "trait" || parent.item.trait !== null;
  if (isOfTrait && item.visibility) {
    problems.push(
      errorAt(
        item.visibility.span,
        "E0449",
        "visibility qualifiers are not permitted here: trait items are as visible as their trait",
      ),
    );
  }
  if (item.kind === "fn" && item.isConst && isOfTrait) {
    problems.push(errorAt(item.headerSpan, "E0379", "functions in traits cannot be declared const"));
  }
  const isEmpty =
    item.kind === "fn" ? !item.body : item.kind === "const" ? !item.value : item.kind === "type" && !item.type;
  if (isEmpty && parent.kind === "impl")
    problems.push(errorAt(item.span, null, "associated item in `impl` without a body"));
  else if (item.kind === "type" && !isEmpty && (parent.kind === "trait" || !isOfTrait)) {
    const what = isOfTrait ? "associated type defaults" : "inherent associated types";
    problems.push(errorAt(item.span, "E0658", `${what} are unstable`));
  }
}

const MEMBER_ERRORS = {
  fn: { noun: "method", unknown: "E0407", mismatched: "E0324" },
  const: { noun: "const", unknown: "E0438", mismatched: "E0323" },
  assocType: { noun: "type", unknown: "E0437", mismatched: "E0325" },
} as const;

const fullSpanOf = (member: AssocDef) =>
  member instanceof AssocType ? member.item.span : "fullSpan" in member ? member.fullSpan : member.span;

function membershipProblem(crate: CrateState, trait: TraitDef, member: AssocDef): Problem | null {
  const namesakes = trait.membersNamed(member.name);
  if (namesakes.some(({ kind }) => kind === member.kind)) return null;
  const { noun, unknown, mismatched } = MEMBER_ERRORS[member.kind];
  const span = fullSpanOf(member);
  if (namesakes.length > 0)
    return errorAt(span, mismatched, `\`${member.name}\` is not a ${noun} in trait \`${trait.name}\``);
  // What could not be read of the user's own trait has been reported.
  if (trait.crate.isUser && crate.isIncomplete) return null;
  if (!trait.crate.isUser && crate.realStd?.hasMember(trait.name, member.name)) {
    return unsupportedAt(member.span, `\`${trait.name}::${member.name}\` is not modelled`);
  }
  const hint = equipment().didYouMean(
    member.name,
    trait.items.map(({ name }) => name),
  );
  return errorAt(span, unknown, `${noun} \`${member.name}\` is not a member of trait \`${trait.name}\`${hint}`);
}

export function checkMembers(parent: Parent): void {
  const { crate } = parent.site;
  const trait = parent.header.cx.trait;
  if (!trait) return;
  const seen = new Map<string, AssocDef>();
  for (const member of parent.items) {
    const key = member.kind === "assocType" ? `type ${member.name}` : member.name;
    const earlier = seen.get(key);
    seen.set(key, member);
    const problem = parent.kind === "impl" ? membershipProblem(crate, trait, member) : null;
    if (problem) crate.problems.push(problem);
    else if (earlier) {
      const labels = [label(earlier.span, "first defined here", "declaration")];
      const code = parent.kind === "impl" ? "E0201" : "E0428";
      crate.problems.push(
        errorAt(fullSpanOf(member), code, `the name \`${member.name}\` is defined multiple times`, labels),
      );
    }
  }
}

/** Fewer than this are searched sooner than they are indexed. */
const FEW_MEMBERS = 16;

export class Members {
  private readonly parent: Parent;
  private whole: readonly AssocDef[] | null = null;
  private pieces: readonly Piece[] | null = null;
  /** By the index of their piece. */
  private readonly declared: (AssocDef[] | undefined)[] = [];
  private byName: Map<string, readonly AssocDef[]> | null = null;

  constructor(parent: Parent) {
    this.parent = parent;
    const { items } = parent.item;
    if (typeof items === "function") this.whole = this.declare(items());
    else if (parent.crate.isUser) {
      const parser = parent.kind === "trait" ? declarationParser(items) : new Parser(items);
      this.whole = this.declare(itemsIn(parent.site.crate, parser));
    } else this.pieces = piecesOf(items, parent.site.crate.problems);
  }

  private declare(items: readonly Item[]): AssocDef[] {
    const { site } = this.parent;
    const members: AssocDef[] = [];
    addMembers(this.parent, site, items, members);
    for (const member of members) site.crate.register(member);
    return members;
  }

  private read(name: string | null): AssocDef[] {
    const members: AssocDef[] = [];
    const { site, span } = this.parent;
    this.pieces?.forEach((piece, index) => {
      if (name !== null && piece.name !== null && piece.name !== name) return;
      this.declared[index] ??= this.declare(itemsIn(site.crate, parserOver(piece.tokens(), span)));
      members.push(...this.declared[index]);
    });
    return members;
  }

  all(): readonly AssocDef[] {
    this.whole ??= this.read(null);
    return this.whole;
  }

  named(name: string): readonly AssocDef[] {
    if (!this.pieces && this.all().length < FEW_MEMBERS) return this.all().filter((member) => member.name === name);
    this.byName ??= new Map();
    let found = this.byName.get(name);
    if (!found) {
      found = (this.whole ?? this.read(name)).filter((member) => member.name === name);
      if (found.length > 0) this.byName.set(name, found);
    }
    return found;
  }
}
