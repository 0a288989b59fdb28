import { isFloating, isIntegral, type Ty } from "../../types/ty.ts";
import { code, lineOf } from "../words.ts";
import { addDerive } from "./clones.ts";
import { contains, insert, replace } from "./edits.ts";
import { bindingAt, exprAt, statementsAround, textOf, tokensIn, wordsIn } from "./find.ts";
import { addBefore, cut } from "./layout.ts";
import { addMut } from "./mutability.ts";
import { canChangePlaces } from "./order.ts";
import { type Case, hasCode, type Proposal, whyLoanLives } from "./proposal.ts";
import { runsOnceIn } from "./temporaries.ts";

export function liftFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  const reason = whyLoanLives(at);
  if (!cause?.loan || !hasCode(at, "E0597") || !reason || !("local" in reason)) return [];
  const { locals } = cause.facts.body;
  const { variable } = locals[cause.loan.place.local];
  const [own, ...outer] = variable ? statementsAround(outline, variable.span) : [];
  if (!variable || own?.statement.kind !== "let") return [];
  const { pattern, type, value } = own.statement;
  const name = code(variable.name);
  // Variables are dropped in reverse, so for a destructor it must come before the one that borrows it.
  const holder = reason.kind === "drop" ? statementsAround(outline, locals[reason.local].span).slice(0, 1) : [];
  const node = value && exprAt(outline, value.span);
  if (holder[0] === own && pattern.kind === "tuple" && !value && !type) {
    const [first, second] = [locals[reason.local].span, variable.span].map((span) => bindingAt(outline, span));
    if (!first || !second) return [];
    const edits = [replace(first, textOf(outline, second)), replace(second, textOf(outline, first))];
    const other = code(first.pattern.name.text);
    const cost = `Nothing but the order of drops: ${other} now goes before ${name}.`;
    return [{ kind: "lift", title: `Declare ${name} before ${other}`, cost, edits }];
  }
  return [...outer, ...holder].flatMap((target): Proposal[] => {
    const passed = { start: target.start, end: own.start };
    if (target.start >= own.start || wordsIn(outline, passed).has(variable.name)) return [];
    const title = `Declare ${name} before ${lineOf(target.statement.span)}`;
    const crossed = outline.statements.filter((one) => contains(passed, one));
    const isIndependent = crossed.length === 0 || canChangePlaces(outline, [own], crossed);
    const isConstant = tokensIn(outline, value?.span ?? own).every(({ kind }) => kind !== "ident");
    if (!node || (isIndependent && runsOnceIn(outline, node, target) && (isConstant || crossed.length < 2))) {
      const { removal, text } = cut(outline, own, target);
      const cost = `${name} is made earlier and dropped later, so it holds on to what it owns for longer.`;
      return [{ kind: "lift", title, cost, edits: [addBefore(outline, target, text), removal] }];
    }
    if (pattern.kind !== "name") return [];
    const head = { start: own.start, end: (type ?? pattern).span.end };
    const edits = [addBefore(outline, target, `${textOf(outline, head)};`), replace(head, variable.name)];
    const cost = `${name} gets its value where it did, but is dropped later, so it holds on to what it owns for longer.`;
    return [{ kind: "lift", title, cost, edits }];
  });
}

function firstValue(ty: Ty): string {
  if (isIntegral(ty) || isFloating(ty)) return isIntegral(ty) ? "0" : "0.0";
  if (ty.kind === "primitive" && ty.name === "bool") return "false";
  if (ty.kind === "ref" && ty.target.kind === "primitive")
    return ty.target.name === "str" ? '""' : `&${firstValue(ty.target)}`;
  const name = ty.kind === "adt" && !ty.def.crate.isUser ? ty.def.name : "";
  return name === "Option" ? "None" : name === "String" || name === "Vec" ? `${name}::new()` : "Default::default()";
}

export function initializeFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  const local = cause?.place && hasCode(at, "E0381") && cause.facts.body.locals[cause.place.local];
  const binding = local && bindingAt(outline, local.span);
  if (!binding || binding.parent || binding.matched.value) return [];
  const [name, value] = [code(binding.pattern.name.text), firstValue(local.ty)];
  const cost = `A path that forgets to set ${name} now goes on with this value, and the compiler no longer tells you.`;
  const edits = [insert(binding.matched.type?.span.end ?? binding.end, ` = ${value}`)];
  const plain: Proposal = {
    kind: "initialize",
    title: `Start ${name} at ${code(value)}`,
    cost,
    edits,
    sequels: [addMut],
  };
  const { ty } = local;
  if (ty.kind !== "adt" || !ty.def.crate.isUser) return [plain];
  const title = `${plain.title}, and derive \`Default\``;
  return [plain, { ...plain, title, edits: [...edits, ...addDerive(outline, ty.def, "Default")] }];
}
