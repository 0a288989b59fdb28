/** Fixes that say in a signature what its body needs of lifetimes. */
import type { UniversalRegion } from "../../borrowck/facts.ts";
import type { FnDef } from "../../resolve/defs.ts";
import { walkType } from "../../resolve/lifetimes.ts";
import type { FnItem } from "../../syntax/ast.ts";
import type { Span } from "../../syntax/span.ts";
import { code, listed, quote } from "../words.ts";
import { contains, type Edit, insert, remove, replace, sameRange } from "./edits.ts";
import { functionAround, headerOf, statementsAround, textOf, tokensIn } from "./find.ts";
import {
  addBound,
  declareLifetime,
  genericItemsAround,
  lifetimesInScope,
  nameLifetime,
  unusedLifetime,
} from "./generics.ts";
import { type Case, hasCode, type Proposal, type Sequel, whyLoanLives } from "./proposal.ts";

const BINDS_CALLERS = "The signature asks more of every caller: ";

const lifetimeFix = (title: string, cost: string, edits: readonly Edit[]): Proposal => ({
  kind: "lifetime",
  title,
  cost,
  edits,
  sequels: [nameMissing, relateMore],
});

function definitionOf({ program }: Case, fn: FnItem): FnDef | undefined {
  return program.user.allDefs().find((def): def is FnDef => def.kind === "fn" && def.nameSpan.start === fn.name.start);
}

/** A path such as `Pair` may hide more than one lifetime. */
function hiddenCount(at: Case, fn: FnItem, span: Span): number {
  return definitionOf(at, fn)?.generics.lateBound.filter((param) => sameRange(param.span, span)).length || 1;
}

function resultFixes(at: Case, fn: FnItem): Proposal[] {
  const { outline, program, problem } = at;
  const missing = program.user.problems.filter(({ code, span }) => code === "E0106" && contains(headerOf(fn), span));
  const inResult = (name: string) => missing.map(({ span }) => nameLifetime(outline, span, name));
  const elided = definitionOf(at, fn)?.generics.lateBound.filter(({ origin }) => origin === "elided") ?? [];
  const lenders = fn.params.flatMap(({ span, pattern }) => {
    const first = elided.find((param) => contains(span, param.span));
    return first ? { name: quote(pattern.span), span: first.span } : [];
  });
  const fresh = unusedLifetime(outline, problem.span);
  const tiedTo = (some: typeof lenders): Proposal => {
    const names = listed(some.map(({ name }) => name));
    const inParams = some.map(({ span }) => nameLifetime(outline, span, fresh, hiddenCount(at, fn, span)));
    const cost = `Callers must keep ${names} borrowed for as long as they use the result.`;
    const edits = [declareLifetime(outline, fn, fresh), ...inParams, ...inResult(fresh)];
    return {
      kind: "lifetime",
      title: `Say that the result borrows from ${names}`,
      cost,
      edits,
      isOneOfSeveral: some.length === 1,
    };
  };
  const named = lifetimesInScope(outline, problem.span).map((name): Proposal => {
    const cost = `Callers must keep what has the lifetime ${code(name)} borrowed for as long as they use the result.`;
    return { kind: "lifetime", title: `Give the result the lifetime ${code(name)}`, cost, edits: inResult(name) };
  });
  const cost = "The function can then return only what lives as long as the program, such as a literal.";
  const forever: Proposal = {
    kind: "lifetime",
    title: "Give the result the lifetime `'static`",
    cost,
    edits: inResult("'static"),
  };
  const together = lenders.length > 1 ? [tiedTo(lenders)] : [];
  return [...named, ...lenders.map((one) => tiedTo([one])), ...together, ...(lenders.length > 0 ? [] : [forever])];
}

function missingFixes(at: Case): Proposal[] {
  const { outline, problem, program } = at;
  const [item] = hasCode(at, "E0106", "E0726", "E0637") ? genericItemsAround(outline, problem.span) : [];
  if (!item) return [];
  if (item.kind === "fn" && !hasCode(at, "E0726")) return resultFixes(at, item);
  if (hasCode(at, "E0726")) {
    const edits = [nameLifetime(outline, problem.span, "'_")];
    return [lifetimeFix("Write the lifetime as `'_`", "Nothing: it shows the borrow that was there already.", edits)];
  }
  const [declared] = lifetimesInScope(outline, problem.span);
  const name = declared ?? "'a";
  const missing = program.user.problems.filter(({ code, span }) => code === problem.code && contains(item.span, span));
  const edits = missing.map(({ span }) => nameLifetime(outline, span, name));
  if (!declared) edits.push(declareLifetime(outline, item, name));
  const owner = "name" in item ? code(item.name.text) : "the impl";
  const title = declared ? `Use the lifetime ${code(name)}` : `Give ${owner} a lifetime parameter`;
  return [lifetimeFix(title, `A value of ${owner} then cannot outlive what it borrows.`, edits)];
}

function undeclaredFixes(at: Case): Proposal[] {
  const { outline, problem } = at;
  if (!hasCode(at, "E0261")) return [];
  const name = textOf(outline, problem.span);
  const items = genericItemsAround(outline, problem.span);
  // What the header of an impl uses too belongs to the impl.
  const isInHeader = items.length > 1 && tokensIn(outline, items[1].headerSpan).some(({ text }) => text === name);
  const isMain = items.length === 1 && items[0].kind === "fn" && items[0].name.text === "main";
  return items.slice(isInHeader || isMain ? 1 : 0).map((item) => {
    const owner = "name" in item ? code(item.name.text) : "the impl";
    const cost = `Each user of ${owner} then chooses ${code(name)}, and all that is marked with it is tied together.`;
    return lifetimeFix(`Declare ${code(name)} on ${owner}`, cost, [declareLifetime(outline, item, name)]);
  });
}

function boundFixes({ outline, problem }: Case, subject: string, bound: string, extra: Edit[] = []): Proposal[] {
  const cost = subject.startsWith("'")
    ? `${BINDS_CALLERS}what they lend for ${code(subject)} must last for all of ${code(bound)}.`
    : `${BINDS_CALLERS}${code(subject)} can hold no borrow that is shorter than ${code(bound)}.`;
  const title = `Require ${code(`${subject}: ${bound}`)}`;
  return genericItemsAround(outline, problem.span).map((item) =>
    lifetimeFix(title, cost, [...extra, ...addBound(item, subject, bound)]),
  );
}

/** A type may hold borrows that are too short. */
function typeBoundFixes(at: Case): Proposal[] {
  const { outline, problem } = at;
  const subject = hasCode(at, "E0309", "E0310", "E0311") && /`(.*)`/.exec(problem.message)?.[1];
  if (!subject) return [];
  const declared = problem.labels.find(({ role }) => role === "declaration")?.span;
  const fn = functionAround(outline, problem.span);
  if (hasCode(at, "E0311") && declared && fn) {
    const name = unusedLifetime(outline, problem.span);
    return boundFixes(at, subject, name, [declareLifetime(outline, fn, name), nameLifetime(outline, declared, name)]);
  }
  const named = declared ? [textOf(outline, declared).split(":")[0]] : lifetimesInScope(outline, problem.span);
  const bounds = hasCode(at, "E0310") ? ["'static"] : named;
  const argument = fn?.params.find(({ type }) => type?.kind === "impl" && textOf(outline, type.span) === subject)?.type;
  return bounds.flatMap((bound) =>
    boundFixes(at, subject, bound).map((one) =>
      argument ? { ...one, edits: [insert(argument.span.end, ` + ${bound}`)] } : one,
    ),
  );
}

/** The places of the result where elision has put this region. */
function elidedInResult(at: Case, fn: FnItem, region: Span): Span[] {
  const spans: Span[] = [];
  const output = definitionOf(at, fn)?.signature.output;
  if (!output) return spans;
  walkType(output, {
    skips: "signatures",
    visit: (one) => one.kind === "param" && one.param.span.start === region.start && spans.push(one.span),
  });
  return spans.filter((span) => /^(&|'_)$/.test(textOf(at.outline, span)));
}

function lenderName(fn: FnItem, { name, span }: UniversalRegion): string {
  const param = span && fn.params.find((one) => contains(one.span, span));
  return param ? quote(param.pattern.span) : code(name ?? "'_");
}

/** An `impl Trait` or a boxed `dyn Trait` in the result must admit that it holds a borrow. */
function holdingFixes({ outline }: Case, fn: FnItem, name: string, naming: readonly Edit[]): Proposal[] {
  const { output } = fn;
  if (!output) return [];
  const text = textOf(outline, output.span);
  const end = output.kind === "impl" ? output.span.end : /^[\w:]+<dyn .*>$/s.test(text) ? output.span.end - 1 : null;
  if (end === null || text.includes("'static")) return [];
  const cost = "Callers must keep what they lend borrowed for as long as they use the result.";
  return [lifetimeFix(`Add ${code(`+ ${name}`)} to the return type`, cost, [...naming, insert(end, ` + ${name}`)])];
}

function staticFixes(at: Case, fn: FnItem, longer: UniversalRegion, span: Span): Proposal[] {
  const { outline } = at;
  const lender = lenderName(fn, longer);
  const name = longer.name ?? unusedLifetime(outline, span);
  const naming = longer.name ? [] : [declareLifetime(outline, fn, name), nameLifetime(outline, span, name)];
  const promised = fn.output ? tokensIn(outline, fn.output.span).filter(({ text }) => text === "'static") : [];
  const cost = `Callers must keep ${lender} borrowed for as long as they use the result.`;
  const shortened = [...naming, ...promised.map((token) => replace(token, name))];
  const demand = `${BINDS_CALLERS}they can pass only what lives as long as the program.`;
  return [
    ...(longer.name ? [] : holdingFixes(at, fn, "'_", [])),
    ...holdingFixes(at, fn, name, naming),
    ...(promised.length > 0 ? [lifetimeFix(`Promise ${code(name)} instead of \`'static\``, cost, shortened)] : []),
    ...(longer.name
      ? boundFixes(at, longer.name, "'static")
      : [lifetimeFix(`Require ${lender} to be \`'static\``, demand, [nameLifetime(outline, span, "'static")])]),
  ];
}

/** One lifetime of the signature must outlive another. */
function outlivesFixes(at: Case): Proposal[] {
  const { outline, problem, cause } = at;
  const [longer, shorter] = cause?.regions ?? [];
  const fn = functionAround(outline, problem.span);
  if (!fn || !longer?.span || !shorter) return [];
  if (shorter.kind === "static") return staticFixes(at, fn, longer, longer.span);
  if (!shorter.span) return [];
  if (longer.name && shorter.name) return boundFixes(at, longer.name, shorter.name);
  const known = longer.name ?? shorter.name;
  const name = known ?? unusedLifetime(outline, problem.span);
  // A `'_` in the header of an impl needs a name that the impl declares.
  const isInImpl = [longer.span, shorter.span].some((span) => !contains(fn.span, span));
  const declarer = (isInImpl && genericItemsAround(outline, problem.span)[1]) || fn;
  const naming = (spans: readonly Span[]) => [
    ...(known ? [] : [declareLifetime(outline, declarer, name)]),
    ...spans.map((span) => nameLifetime(outline, span, name, hiddenCount(at, fn, span))),
  ];
  const lender = lenderName(fn, longer);
  const own = longer.name ? [] : [longer.span];
  const result = shorter.name ? [] : elidedInResult(at, fn, shorter.span);
  const unnamed = [longer, shorter].filter((region) => !region.name);
  const title = `Give ${listed(unnamed.map((region) => lenderName(fn, region)))} the lifetime ${code(name)}`;
  const shared = naming([...own, ...(shorter.name ? [] : [shorter.span])]);
  const tied = `Callers must keep ${lender} borrowed for as long as they use the result.`;
  return [
    ...(result.length > 0
      ? [lifetimeFix(`Say that the result borrows from ${lender}`, tied, naming([...own, ...result]))]
      : []),
    lifetimeFix(title, `${BINDS_CALLERS}what they lend there stays borrowed for all of ${code(name)}.`, shared),
  ];
}

function captureFixes(at: Case): Proposal[] {
  const fn = hasCode(at, "E0700") && functionAround(at.outline, at.problem.span);
  if (!fn) return [];
  const names = ["'_", ...lifetimesInScope(at.outline, at.problem.span)];
  return names.flatMap((name) => holdingFixes(at, fn, name, []));
}

/** A type that is written in the body demands more than the code needs. */
function annotationFixes(at: Case): Proposal[] {
  const { outline, cause, problem } = at;
  const chain = whyLoanLives(at)?.chain ?? cause?.chain ?? [];
  const written = chain.filter(({ category }) => ["annotation", "genericArgument", "cast"].includes(category));
  if (written.length === 0) return [];
  const ranges = [...written.map(({ span }) => span), problem.span].flatMap((span) =>
    statementsAround(outline, span).slice(0, 1),
  );
  return [...new Set(ranges)].flatMap((statement): Proposal[] => {
    const names = tokensIn(outline, statement).filter(({ kind, text }) => kind === "lifetime" && text !== "'_");
    const edits = names.map((token) =>
      outline.source[token.start - 1] === "&" ? remove(token.start, token.end + 1) : replace(token, "'_"),
    );
    const shown = listed([...new Set(names.map(({ text }) => code(text)))]);
    const cost = `The compiler picks a shorter lifetime, so the value can no longer go where ${shown} is needed.`;
    return [{ kind: "lifetime", title: `Leave ${shown} out of the written type`, cost, edits }];
  });
}

const nameMissing: Sequel = (caused) => missingFixes(caused)[0]?.edits ?? null;
const relateMore: Sequel = (caused) => {
  const isForever = hasCode(caused, "E0310") || caused.cause?.regions[1]?.kind === "static";
  return isForever ? null : ([...outlivesFixes(caused), ...typeBoundFixes(caused)][0]?.edits ?? null);
};

export function lifetimeFixes(at: Case): Proposal[] {
  const proposers = [missingFixes, undeclaredFixes, annotationFixes, outlivesFixes, typeBoundFixes, captureFixes];
  return proposers.flatMap((propose) => propose(at));
}
