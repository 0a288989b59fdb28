/** Fixes that put a value of its own where a reference was. */
import { placeTy } from "../../mir/place.ts";
import { type Expr, lastName, type Type } from "../../syntax/ast.ts";
import { code, quote } from "../words.ts";
import { cloningOf, isCopyIn } from "./clones.ts";
import { addMove } from "./closures.ts";
import { contains, type Edit, insert, remove, replace } from "./edits.ts";
import { bindingAt, bindingNamedBy, exprAt, functionAround, statementsAround, textOf, tokensIn } from "./find.ts";
import { addBefore, suffixed } from "./layout.ts";
import type { ExprNode, Outline } from "./outline.ts";
import { type Case, hasCode, type Proposal, type Sequel, whyLoanLives } from "./proposal.ts";
import { keepTemporary } from "./temporaries.ts";

const SNAPSHOT = "A clone takes time and may allocate, and it does not follow later changes to the original.";

const isView = (expr: Expr) => expr.kind === "methodCall" && /^as_(str|slice|ref)$/.test(expr.segment.name.text);

/** `String` for `&str`, `Option<Vec<T>>` for `Option<&[T]>`. */
function ownedType(outline: Outline, type: Type): Edit[] {
  if (type.kind === "tuple") return type.elements.flatMap((element) => ownedType(outline, element));
  if (type.kind === "path") {
    const { args } = type.path.segments[type.path.segments.length - 1];
    return args?.kind === "angle"
      ? args.args.flatMap((arg) => (arg.kind === "type" ? ownedType(outline, arg.type) : []))
      : [];
  }
  if (type.kind !== "ref") return [];
  const { target } = type;
  if (target.kind === "slice") return [replace(type.span, `Vec<${textOf(outline, target.element.span)}>`)];
  if (target.kind === "dyn") return [];
  const isStr = target.kind === "path" && lastName(target.path).text === "str";
  return [isStr ? replace(type.span, "String") : remove(type.span.start, target.span.start)];
}

function ownedValue(outline: Outline, node: ExprNode): Edit[] {
  const { expr } = node;
  if (expr.kind === "methodCall" && isView(expr)) return [remove(expr.receiver.span.end, node.end)];
  if (expr.kind !== "borrow") return suffixed(outline, node, ".to_owned()");
  const { operand } = expr;
  const bare = remove(node.start, operand.span.start);
  if (operand.kind !== "index" || operand.index.kind !== "range") return [bare];
  const isWhole = !operand.index.low && !operand.index.high;
  return [bare, isWhole ? remove(operand.base.span.end, node.end) : insert(node.end, ".to_owned()")];
}

function ownedResultFixes(at: Case): Proposal[] {
  const { outline, problem } = at;
  const fn = hasCode(at, "E0515", "E0106") ? functionAround(outline, problem.span) : null;
  // Without a body, the signature may have to match foreign code.
  if (!fn?.output || !fn.body || at.cause?.facts.body.closure) return [];
  const edits = ownedType(outline, fn.output);
  const returnOwned: Sequel = (caused) => {
    const isInside = functionAround(caused.outline, caused.problem.span)?.name.start === fn.name.start;
    const { span } = caused.problem;
    const isCollected = isInside && hasCode(caused, "E0277") && textOf(caused.outline, span) === "collect";
    if (isCollected) return [insert(span.start, "map(|item| item.to_owned()).")];
    const node = isInside && hasCode(caused, "E0308") && exprAt(caused.outline, caused.problem.span);
    return node && !textOf(caused.outline, node).endsWith(".to_owned()") ? ownedValue(caused.outline, node) : null;
  };
  // A lifetime that only the result had goes with it.
  const [only, ...others] = fn.generics.params;
  const mentions = tokensIn(outline, fn.span).filter(({ text }) => text === only?.name.text);
  const isSpare =
    only?.kind === "lifetimeParam" && mentions.slice(1).every((one) => edits.some((edit) => contains(edit, one)));
  const tidying = isSpare && others.length === 0 ? [remove(fn.name.end, fn.paramsSpan.start)] : [];
  const title = `Return an owned value from ${code(fn.name.text)}`;
  const cost = "The signature changes: callers get a value of their own, which may have to be allocated or copied.";
  return edits.length > 0 ? [{ kind: "own", title, cost, edits: [...edits, ...tidying], sequels: [returnOwned] }] : [];
}

/** `&x` is handed on where `x` itself would do. */
function byValueFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  if (cause?.loan?.kind !== "shared" || hasCode(at, "E0716")) return [];
  const { body } = cause.facts;
  const found = exprAt(outline, cause.loan.span);
  // `&v[0]` borrows `v` for the call of `Index`.
  const index = found?.parent?.kind === "index" ? exprAt(outline, found.parent.span) : null;
  const borrow = index ? index.parent : found?.expr;
  const moving = (name: string, edits: readonly Edit[]): Proposal[] => {
    const cost = `The value gets a new owner, and ${name} cannot be used afterwards.`;
    return [{ kind: "own", title: `Move ${name} instead of borrowing it`, cost, edits }];
  };
  if (found?.parent && isView(found.parent))
    return moving(quote(found.expr.span), [remove(found.end, found.parent.span.end)]);
  if (borrow?.kind !== "borrow") return [];
  const { operand } = borrow;
  const name = quote(operand.span);
  const bare = remove(borrow.span.start, operand.span.start);
  const holder = outline.bindings.find(({ matched, parent }) => matched.value === borrow && !parent);
  const derefs = outline.exprs.flatMap(({ expr }) => {
    const isOfHolder =
      expr.kind === "unary" && expr.operator === "*" && bindingNamedBy(outline, expr.operand) === holder;
    return isOfHolder ? remove(expr.span.start, expr.operand.span.start) : [];
  });
  const annotation = holder?.matched.type ? ownedType(outline, holder.matched.type) : [];
  const edits = [bare, ...derefs, ...annotation];
  if (index || isCopyIn(at, body.owner, placeTy(body, cause.loan.place))) {
    const cost = `The copy is a value of its own: a later change to ${name} does not reach it.`;
    return [{ kind: "own", title: `Copy ${name} instead of borrowing it`, cost, edits }];
  }
  return moving(name, edits);
}

/** What was a reference is now the value itself. */
const dropDeref: Sequel = (caused) => {
  const expr = hasCode(caused, "E0614") ? exprAt(caused.outline, caused.problem.span)?.expr : null;
  return expr?.kind === "unary" ? [remove(expr.span.start, expr.operand.span.start)] : null;
};

/** A borrowed parameter goes where `'static` is needed, as to another thread. */
function ownedParameterFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  const [longer, shorter] = cause?.regions ?? [];
  const lifetime = shorter?.kind === "static" && longer.span;
  const param = lifetime && functionAround(outline, problem.span)?.params.find(({ span }) => contains(span, lifetime));
  const statement = statementsAround(outline, problem.span).at(-1);
  if (!param || !statement || param.pattern.kind !== "name" || param.type?.kind !== "ref" || param.type.mutable)
    return [];
  const name = param.pattern.name.text;
  const edits = [addBefore(outline, statement, `let ${name} = ${name}.to_owned();`)];
  return [{ kind: "clone", title: `Hand over a clone of ${code(name)}`, cost: SNAPSHOT, edits, sequels: [addMove] }];
}

/** The reference that is kept across the conflict leads to a clone instead. */
function snapshotFixes(at: Case): Proposal[] {
  const { outline, cause } = at;
  const reason = whyLoanLives(at);
  if (cause?.loan?.kind !== "shared" || reason?.kind !== "use" || !hasCode(at, "E0502", "E0505", "E0506", "E0597"))
    return [];
  const { loan, facts } = cause;
  const found: Proposal[] = [];
  const holder = facts.body.locals[reason.local];
  const assigned = outline.exprs.find(({ expr }) => {
    return expr.kind === "binary" && expr.operator.kind === "=" && contains(expr.right.span, loan.span);
  })?.expr;
  const declared = holder.variable && bindingAt(outline, holder.span)?.matched.value;
  const value = assigned?.kind === "binary" ? assigned.right : declared;
  const node = value && contains(value.span, loan.span) && exprAt(outline, value.span);

  if (node && holder.variable) {
    const title = `Let ${code(holder.variable.name)} own a clone`;
    const method =
      holder.ty.kind !== "ref" ? ".cloned()" : holder.ty.target.kind === "adt" ? ".clone()" : ".to_owned()";
    const edits =
      node.expr.kind === "borrow"
        ? [remove(node.start, node.expr.operand.span.start), insert(node.end, method)]
        : suffixed(outline, node, method);
    const isCopy = holder.ty.kind === "ref" && isCopyIn(at, facts.body.owner, holder.ty.target);
    if (!isCopy || node.expr.kind !== "borrow")
      found.push({ kind: "clone", title, cost: SNAPSHOT, edits, sequels: [dropDeref] });
  }
  const written = exprAt(outline, loan.span);
  const lender = written?.expr.kind === "borrow" ? exprAt(outline, written.expr.operand.span) : written;
  const cloning = cloningOf(at, facts.body.owner, placeTy(facts.body, loan.place));
  const isCopyEnough =
    holder.variable?.isWritten && holder.ty.kind === "ref" && isCopyIn(at, facts.body.owner, holder.ty.target);
  if (lender && cloning && !isCopyEnough && lender.expr.kind !== "closure" && !hasCode(at, "E0597")) {
    const title = `Borrow a clone of ${quote(lender.expr.span)}${cloning.proviso}`;
    const edits = [...suffixed(outline, lender, ".clone()"), ...cloning.edits];
    found.push({ kind: "clone", title, cost: cloning.cost, edits, sequels: [keepTemporary] });
  }
  return found;
}

export const owningFixes = (at: Case) => [
  ...ownedResultFixes(at),
  ...byValueFixes(at),
  ...snapshotFixes(at),
  ...ownedParameterFixes(at),
];
