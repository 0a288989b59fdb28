/** A place is changed that is not mutable: finds the declaration or the borrow that made it so. */
import { immutablePrefix } from "../../borrowck/mutability.ts";
import type { Body, Place } from "../../mir/mir.ts";
import { capturedRoot, placeTy, prefixTy } from "../../mir/place.ts";
import type { Variable } from "../../resolve/hir.ts";
import type { Expr, Type } from "../../syntax/ast.ts";
import { code, quote } from "../words.ts";
import { contains, type Edit, insert, replace } from "./edits.ts";
import { alternativesOf, bindingAt, bindingNamedBy, exprAt, textOf, tokensIn, withCounterparts } from "./find.ts";
import type { BindingNode, Outline } from "./outline.ts";
import { type Case, hasCode, type Proposal, type Sequel } from "./proposal.ts";

export function variableOf(body: Body, place: Place): Variable | null {
  const captured = capturedRoot(body, place);
  return captured ? body.captures[captured.index].place.variable : body.locals[place.local].variable;
}

function culpritOf(at: Case) {
  if (!at.cause?.place || !hasCode(at, "E0384", "E0594", "E0596")) return null;
  const { body } = at.cause.facts;
  const place = immutablePrefix(body, at.cause.place, false) ?? at.cause.place;
  const variable = variableOf(body, at.cause.place);
  return { body, place, binding: variable && bindingAt(at.outline, variable.span) };
}

function declareMutable(at: Case): Proposal[] {
  const culprit = culpritOf(at);
  const binding = culprit?.binding;
  if (!binding || binding.pattern.isMutable || binding.pattern.byRef) return [];
  const isBehindPointer = culprit.place.projections.at(-1)?.kind === "deref";
  if (isBehindPointer && !capturedRoot(culprit.body, culprit.place)) return [];
  const name = code(binding.pattern.name.text);
  // `&mut x` would be another pattern.
  const edits = alternativesOf(at.outline, binding).flatMap(({ start, end, parent }) =>
    parent?.kind === "ref" ? [insert(start, "(mut "), insert(end, ")")] : insert(start, "mut "),
  );
  const cost = `Nothing at run time, but a reader can no longer count on ${name} keeping its value.`;
  return [{ kind: "mutable", title: `Declare ${name} as \`mut\``, cost, edits }];
}

export const addMut: Sequel = (caused) => declareMutable(caused)[0]?.edits ?? null;

/** The outermost `&` of a type that is not yet `&mut`. */
function mutableType(outline: Outline, type: Type | null): Edit[] {
  if (type?.kind !== "ref") return [];
  if (type.mutable) return mutableType(outline, type.target);
  const next = tokensIn(outline, type.span).find(({ kind }) => kind !== "&" && kind !== "lifetime");
  return next ? [insert(Math.max(next.start, type.span.start + 1), "mut ")] : [];
}

const MUTABLE_TWINS = /^(iter|get|first|last|values|borrow|chunks|split_at|front|back|peek|as_deref)$/;
const RENAMED_TWINS = new Map([
  ["as_ref", "as_mut"],
  ["as_slice", "as_mut_slice"],
  ["as_str", "as_mut_str"],
  ["read", "write"],
]);

const EXCLUSIVE = "The borrow becomes exclusive: nothing else can read the value while it lasts.";

/** Follows a shared reference back to where it is made. */
function mutableOrigins(outline: Outline, expr: Expr | null): Proposal[] {
  if (!expr) return [];
  const borrowMutably = (title: string, edit: Edit): Proposal[] => [
    { kind: "mutable", title, cost: EXCLUSIVE, edits: [edit] },
  ];
  if (expr.kind === "borrow" && !expr.mutable && !expr.isRaw) {
    return borrowMutably(`Borrow ${quote(expr.operand.span)} with \`&mut\``, insert(expr.operand.span.start, "mut "));
  }
  if (expr.kind === "methodCall") {
    const { name } = expr.segment;
    const twin = MUTABLE_TWINS.test(name.text) ? `${name.text}_mut` : RENAMED_TWINS.get(name.text);
    if (!twin) return mutableOrigins(outline, expr.receiver);
    return borrowMutably(`Call ${code(twin)} instead of ${code(name.text)}`, replace(name, twin));
  }
  if ("operand" in expr) return mutableOrigins(outline, expr.operand);
  if ("inner" in expr) return mutableOrigins(outline, expr.inner);
  if (expr.kind === "field" || expr.kind === "index") return mutableOrigins(outline, expr.base);
  if (expr.kind === "call") return expr.args.flatMap((arg) => mutableOrigins(outline, arg));
  const binding = bindingNamedBy(outline, expr);
  return binding ? mutableBinding(outline, binding) : [];
}

function mutableBinding(outline: Outline, binding: BindingNode): Proposal[] {
  const { pattern, matched } = binding;
  const name = code(pattern.name.text);
  if (pattern.byRef === "shared") {
    const edits = alternativesOf(outline, binding).map((one) => insert(one.pattern.name.start, "mut "));
    return [{ kind: "mutable", title: `Bind ${name} with \`ref mut\``, cost: EXCLUSIVE, edits }];
  }
  const fn = matched.parameterOf;
  if (fn) {
    const index = fn.params.findIndex((param) => param.pattern === matched.pattern);
    const edits = withCounterparts(outline, fn).flatMap(({ params }) => mutableType(outline, params[index]?.type));
    const title = pattern.name.text === "self" ? "Take `&mut self`" : `Take ${name} as \`&mut\``;
    const cost = `The signature changes: every caller of ${code(fn.name.text)} must lend the value exclusively.`;
    return [{ kind: "mutable", title, cost, edits }];
  }
  const annotation = mutableType(outline, matched.type);
  const origins = mutableOrigins(outline, matched.value);
  if (origins.length > 0) return origins.map((one) => ({ ...one, edits: [...one.edits, ...annotation] }));
  return [{ kind: "mutable", title: `Make ${name} a \`&mut\``, cost: EXCLUSIVE, edits: annotation }];
}

function mutableField({ outline }: Case, body: Body, { local, projections }: Place): Proposal[] {
  const step = projections.at(-2);
  const owner = step?.kind === "field" ? prefixTy(body, { local, projections }, projections.length - 2) : null;
  if (step?.kind !== "field" || owner?.kind !== "adt" || owner.def.form !== "struct" || !owner.def.crate.isUser)
    return [];
  const { type } = owner.def.variants[0].fields[step.index];
  if (type.kind !== "ref") return [];
  const cost = `Each ${code(owner.def.name)} then holds its value exclusively, and can no longer be copied.`;
  const edits = tokensIn(outline, type.target.span)
    .slice(0, 1)
    .map(({ start }) => insert(start, "mut "));
  return [{ kind: "mutable", title: `Make the field ${code(step.name)} a \`&mut\``, cost, edits }];
}

function borrowMutably(at: Case): Proposal[] {
  const culprit = culpritOf(at);
  if (!culprit) return [];
  const { outline, problem } = at;
  const fields = mutableField(at, culprit.body, culprit.place);
  if (culprit.binding) return [...fields, ...mutableBinding(outline, culprit.binding)];
  const expr = exprAt(outline, problem.span)?.expr ?? null;
  const target = expr?.kind === "binary" ? expr.left : expr;
  return [...fields, ...mutableOrigins(outline, target)];
}

/** Where a `&mut` is now expected, or now has to come from. */
export const lendMutably: Sequel = (caused) => {
  const { outline, problem } = caused;
  const found = hasCode(caused, "E0308")
    ? mutableOrigins(outline, exprAt(outline, problem.span)?.expr ?? null)
    : borrowMutably(caused);
  return found.find(({ edits }) => edits.length > 0)?.edits ?? null;
};

/** `&mut r` where `r` is a `&mut` already. */
function reborrowInstead(at: Case): Proposal[] {
  const culprit = culpritOf(at);
  const expr = exprAt(at.outline, at.problem.span)?.expr;
  const ty = culprit && placeTy(culprit.body, culprit.place);
  if (expr?.kind !== "borrow" || ty?.kind !== "ref" || !ty.mutable) return [];
  const name = quote(expr.operand.span);
  const cost = `Nothing at run time: the new reference leads to the value, and not to ${name} itself.`;
  const edits = [insert(expr.operand.span.start, "*")];
  return [{ kind: "reborrow", title: `Reborrow ${name} with \`&mut *\``, cost, edits }];
}

/** Indexing a map gives no mutable access. */
function mapFixes(at: Case): Proposal[] {
  const { outline, problem } = at;
  if (!culpritOf(at) || !/\b(Hash|BTree)Map\b/.test(problem.message)) return [];
  const node = outline.exprs.find((one) => one.expr.kind === "index" && contains(problem.span, one));
  if (node?.expr.kind !== "index") return [];
  const { expr, parent } = node;
  const isWhole = parent?.kind === "borrow" || (parent?.kind === "binary" && parent.left === expr);
  const call = `.get_mut(${textOf(outline, expr.index.span)}).unwrap()`;
  const edits = [...(isWhole ? [insert(node.start, "*")] : []), replace(expr.bracketsSpan, call)];
  const cost = "The whole map is borrowed exclusively, and a missing key still panics.";
  return [{ kind: "mutable", title: "Reach the entry with `get_mut`", cost, edits, sequels: [addMut, lendMutably] }];
}

export function mutabilityFixes(at: Case): Proposal[] {
  const sequels = [addMut, lendMutably];
  return [
    ...reborrowInstead(at),
    ...declareMutable(at),
    ...mapFixes(at),
    ...borrowMutably(at).map((proposal) => ({ ...proposal, sequels })),
  ];
}
