/** A value is moved that is needed afterwards, or that must stay where it is: each fix does without the move. */
import type { Move } from "../../borrowck/facts.ts";
import { accessSpans } from "../../borrowck/report/access-spans.ts";
import { type Body, instructionAt } from "../../mir/mir.ts";
import { placeTy, prefixTy } from "../../mir/place.ts";
import type { Closure } from "../../types/closure.ts";
import { isLibraryTy, type Ty } from "../../types/ty.ts";
import { code, lineOf, quote } from "../words.ts";
import { cloningOf } from "./clones.ts";
import { type Edit, insert, remove, replace } from "./edits.ts";
import { alternativesOf, bindingAt, calleeName, exprAt, functionsNamed, textOf, tokensIn } from "./find.ts";
import { indentAt, prefixed, reindented, suffixed, wrapped } from "./layout.ts";
import { addMut, lendMutably, variableOf } from "./mutability.ts";
import type { BindingNode, ExprNode } from "./outline.ts";
import { type Case, hasCode, type Proposal, type Sequel } from "./proposal.ts";

interface Site {
  readonly at: Case;
  readonly body: Body;
  readonly move: Move;
  readonly ty: Ty;
}

const LENT = "Nothing is copied, but the value stays with its owner, which cannot change or move it while it is lent.";
const LENT_MUTABLY = "Nothing is copied, but the value stays with its owner, which cannot use it while it is lent.";

function reborrows({ at: { outline }, ty }: Site, node: ExprNode): Proposal[] {
  const name = quote(node.expr.span);
  const cost = `Nothing at run time, but ${name} cannot be used until the new reference is done with.`;
  const reborrow = (how: string, edits: Edit[]): Proposal[] => [
    { kind: "reborrow", title: `Reborrow ${name} with ${code(how)}`, cost, edits, sequels: [addMut] },
  ];
  if (ty.kind === "ref") return reborrow("&mut *", prefixed(outline, node, "&mut *"));
  if (isLibraryTy(ty, "Pin")) return reborrow("as_mut()", suffixed(outline, node, ".as_mut()"));
  const holdsReference = ty.kind === "adt" && isLibraryTy(ty, "Option") && ty.args[0].kind === "ref";
  return holdsReference ? reborrow("as_deref_mut()", suffixed(outline, node, ".as_deref_mut()")) : [];
}

/** Another caller of a function that now borrows. */
const lendArgument =
  (operator: string): Sequel =>
  (caused) => {
    const node = hasCode(caused, "E0308") ? exprAt(caused.outline, caused.problem.span) : null;
    return node && calleeName(node.parent) && node.expr.kind !== "borrow"
      ? prefixed(caused.outline, node, operator)
      : null;
  };

/** The user's own function takes a reference instead. */
function borrowingCallee({ at: { outline } }: Site, node: ExprNode, operator: string): Proposal[] {
  const { parent, expr } = node;
  if (parent?.kind !== "call" && parent?.kind !== "methodCall") return [];
  const name = calleeName(parent) ?? "";
  const index = (parent.kind === "call" ? parent.args : [parent.receiver, ...parent.args]).indexOf(expr);
  const params = functionsNamed(outline, name).flatMap((fn) => fn.params[index] ?? []);
  if (params.length === 0) return [];
  const edits = params.flatMap(({ span, pattern, type }) => {
    if (pattern.kind !== "name" || !type) return [];
    if (pattern.name.text === "self") return replace(span, `${operator}self`);
    return [
      ...(pattern.isMutable ? [remove(pattern.span.start, pattern.name.start)] : []),
      insert(type.span.start, operator),
    ];
  });
  if (parent.kind === "call" || index > 0) edits.push(...prefixed(outline, node, operator));
  const title = `Let ${code(name)} borrow ${quote(expr.span)}${operator === "&" ? "" : " mutably"}`;
  const cost = `The signature changes for every caller, and ${code(name)} can no longer keep or drop the value.`;
  return [{ kind: "borrow", title, cost, edits, sequels: [addMut, lendArgument(operator)] }];
}

function borrows(site: Site, node: ExprNode, isMutable: boolean): Proposal[] {
  const { outline } = site.at;
  const { parent, expr } = node;
  const operator = isMutable ? "&mut " : "&";
  const borrow = (title: string, edits: Edit[]): Proposal => {
    return { kind: "borrow", title, cost: isMutable ? LENT_MUTABLY : LENT, edits, sequels: [addMut] };
  };
  // To drop a reference does nothing.
  if (site.ty.kind === "ref" || /^(drop|forget)$/.test(calleeName(parent) ?? "")) return [];
  const found: Proposal[] = [];
  if (parent?.kind !== "methodCall" || parent.receiver !== expr) {
    const title = `Borrow ${quote(expr.span)} ${isMutable ? "mutably " : ""}instead of moving it`;
    found.push(borrow(title, prefixed(outline, node, operator)));
  } else if (parent.segment.name.text === "into_iter") {
    const method = isMutable ? "iter_mut" : "iter";
    found.push(borrow(`Call ${code(method)} instead of \`into_iter\``, [replace(parent.segment.name, method)]));
  } else if (isLibraryTy(site.ty, "Option", "Result")) {
    const method = isMutable ? "as_mut()" : "as_ref()";
    found.push(borrow(`Borrow the content with ${code(method)}`, suffixed(outline, node, `.${method}`)));
  }
  return [...found, ...borrowingCallee(site, node, operator)];
}

function clones({ at, body, move, ty }: Site, node: ExprNode): Proposal[] {
  const cloning = cloningOf(at, body.owner, ty);
  if (!cloning || /^(drop|forget)$/.test(calleeName(node.parent) ?? "")) return [];
  const { expr } = node;
  const { length } = move.place.projections;
  const isBehindReference =
    expr.kind === "unary" && length > 0 && prefixTy(body, move.place, length - 1).kind === "ref";
  const call =
    isBehindReference && expr.operand.kind !== "unary"
      ? [remove(node.start, expr.operand.span.start), insert(node.end, ".clone()")]
      : suffixed(at.outline, node, ".clone()");
  const title = `Clone ${quote(expr.span)} on ${lineOf(expr.span)}${cloning.proviso}`;
  return [{ kind: "clone", title, cost: cloning.cost, edits: [...call, ...cloning.edits] }];
}

function takes({ at, ty }: Site, node: ExprNode): Proposal[] {
  if (!hasCode(at, "E0507", "E0508", "E0509")) return [];
  const name = quote(node.expr.span);
  const isOption = isLibraryTy(ty, "Option");
  const cost = `Nothing is copied, but ${name} is left ${isOption ? "as `None`" : "with its type's default value"}.`;
  const edits = isOption
    ? suffixed(at.outline, node, ".take()")
    : wrapped(at.outline, node, "std::mem::take(&mut ", ")");
  return [{ kind: "take", title: `Take the value out of ${name}`, cost, edits, sequels: [addMut] }];
}

function exprFixes(site: Site, node: ExprNode): Proposal[] {
  const shared = borrows(site, node, false);
  const exclusive = borrows(site, node, true);
  return [...reborrows(site, node), ...shared, ...exclusive, ...clones(site, node), ...takes(site, node)];
}

/** Each further variable that the same pattern moves. */
const bindByReference: Sequel = (caused) => {
  const [site] = sitesOf(caused);
  const binding = site && boundBy(site);
  return binding ? alternativesOf(caused.outline, binding).map(({ start }) => insert(start, "ref ")) : null;
};

function patternFixes(site: Site, binding: BindingNode): Proposal[] {
  const { at, body } = site;
  const { pattern, matched } = binding;
  const value = matched.value && exprAt(at.outline, matched.value.span);
  const keyword = pattern.isMutable ? "ref mut" : "ref";
  const byReference: Proposal = {
    kind: "borrow",
    title: `Bind ${code(pattern.name.text)} with ${code(keyword)}`,
    cost: pattern.isMutable ? LENT_MUTABLY : LENT,
    edits: alternativesOf(at.outline, binding).map(({ start }) => insert(start, "ref ")),
    sequels: [bindByReference, addMut, lendMutably],
  };
  if (!value) return [byReference];
  if (!binding.parent) return exprFixes(site, value);
  const whole = { ...site, ty: body.locals[site.move.place.local].ty };
  const isVariable = value.expr.kind === "path";
  // With a shared borrow, an arm that changes what it binds would keep an error of its own.
  const isChanged = at.cause?.facts.errors.some(({ problem, place }) => {
    const variable = place && /^E059[46]$/.test(problem.code ?? "") && variableOf(body, place);
    return variable && bindingAt(at.outline, variable.span) === binding;
  });
  const lent = isChanged ? [true] : [false, true];
  return [
    ...lent.flatMap((isMutable) => borrows(site, value, isMutable)),
    byReference,
    ...(isVariable ? clones(whole, value) : []),
  ];
}

function captureFixes({ at, body, move }: Site, closure: Closure, name: string, variableTy: Ty): Proposal[] {
  const { outline } = at;
  const node = exprAt(outline, closure.span);
  if (!node) return [];
  const found: Proposal[] = [];
  const keyword = tokensIn(outline, closure.headerSpan).find(({ kind }) => kind === "move");
  if (keyword) {
    const edits = [remove(keyword.start, keyword.end + (outline.source[keyword.end] === " " ? 1 : 0))];
    found.push({ kind: "borrow", title: `Remove \`move\`, so that ${code(name)} is borrowed`, cost: LENT, edits });
  }
  const cloning = name !== "self" && cloningOf(at, body.owner, variableTy);
  if (!cloning) return found;
  const indent = indentAt(outline, node.start);
  const inner = indent + (indent.includes("\t") ? "\t" : "    ");
  const isOneLine = !textOf(outline, node).includes("\n");
  const [open, close] = isOneLine ? [" ", " "] : [`\n${inner}`, `\n${indent}`];
  const block = `{${open}let ${name} = ${name}.clone();${open}${reindented(outline, node, inner)}${close}}`;
  const title = `Give the closure on ${lineOf(move.span)} a clone of ${code(name)}${cloning.proviso}`;
  const edits = [replace(node, block), ...cloning.edits];
  return [...found, { kind: "clone", title, cost: cloning.cost, edits, sequels: [addMut] }];
}

function sitesOf(at: Case): Site[] {
  const { cause, problem } = at;
  if (!cause?.place || cause.point === null) return [];
  const { body } = cause.facts;
  const isAtMove = hasCode(at, "E0505", "E0507", "E0508", "E0509");
  const own = { place: cause.place, point: cause.point, span: problem.span };
  return (isAtMove ? [own] : cause.moves).map((move) => ({ at, body, move, ty: placeTy(body, move.place) }));
}

function boundBy({ at, body, move }: Site): BindingNode | null {
  const instruction = instructionAt(body, move.point);
  if (instruction.kind !== "assign" || instruction.cause !== "binding") return null;
  const binding = bindingAt(at.outline, body.locals[instruction.place.local].span);
  return binding?.pattern.byRef ? null : binding;
}

function siteFixes(site: Site): Proposal[] {
  const { captured } = accessSpans(site.body, site.move);
  if (captured) {
    const { variable, variableTy } = captured.capture.place;
    return captureFixes(site, captured.closure, variable.name, variableTy);
  }
  const binding = boundBy(site);
  if (binding) return patternFixes(site, binding);
  const { outline } = site.at;
  const node = exprAt(outline, site.move.span);
  if (!node) return [];
  // A method that takes `self` is blamed for the move of its receiver.
  const receiver = node.expr.kind === "methodCall" && site.move.place.projections.length === 0 && node.expr.receiver;
  return exprFixes(site, (receiver && exprAt(outline, receiver.span)) || node);
}

export function moveFixes(at: Case): Proposal[] {
  const [first, ...others] = sitesOf(at);
  if (!first) return [];
  // Where several moves reach the use, each gets the same treatment.
  const alike = others.map(siteFixes);
  return siteFixes(first).map((proposal) => {
    const rest = alike.flatMap((found) => found.find(({ kind }) => kind === proposal.kind)?.edits ?? []);
    return { ...proposal, edits: [...proposal.edits, ...rest] };
  });
}
