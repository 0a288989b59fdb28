/** Tries the proposals for an error, and keeps those that a new check bears out. */
import type { BodyFacts } from "../../borrowck/facts.ts";
import { changed } from "../../input/edits.ts";
import type { Problem } from "../../syntax/problem.ts";
import { userSpan } from "../../syntax/span.ts";
import type { Program } from "../../types/program.ts";
import { argumentFixes, lighterBorrowFixes } from "./borrows.ts";
import { closureBoundFixes, moveKeywordFixes } from "./closures.ts";
import { initializeFixes, liftFixes } from "./declarations.ts";
import { composed, type Edit, originOf, settled } from "./edits.ts";
import { importFixes } from "./imports.ts";
import { lifetimeFixes } from "./lifetimes.ts";
import { moveFixes } from "./moves.ts";
import { mutabilityFixes } from "./mutability.ts";
import { earlyDropFixes, orderFixes } from "./order.ts";
import { type Outline, outlineOf } from "./outline.ts";
import { owningFixes } from "./owning.ts";
import type { Case, Proposal } from "./proposal.ts";
import { operandFixes, tailFixes, temporaryFixes } from "./temporaries.ts";

/** A source that the engine could judge in full. */
export interface Checked {
  readonly program: Program;
  readonly errors: readonly Problem[];
  readonly bodies: readonly BodyFacts[];
}

export interface Search {
  readonly source: string;
  readonly original: Checked;
  /** Null if anything in the text is not modelled, or if the budget is spent. */
  recheck(text: string): Checked | null;
  onInternalError(error: unknown): void;
}

export interface Confirmed extends Proposal {
  readonly errorsLeft: number;
}

/** From the least change of meaning to the most. */
const PROPOSERS = [
  importFixes,
  argumentFixes,
  mutabilityFixes,
  moveKeywordFixes,
  earlyDropFixes,
  tailFixes,
  temporaryFixes,
  liftFixes,
  operandFixes,
  lifetimeFixes,
  (at: Case) => moveFixes(at).filter(({ kind }) => kind === "reborrow" || kind === "borrow"),
  lighterBorrowFixes,
  orderFixes,
  initializeFixes,
  (at: Case) => moveFixes(at).filter(({ kind }) => kind === "clone" || kind === "take"),
  owningFixes,
  closureBoundFixes,
];

const MOST_FIXES = 3;
const MOST_TRIALS = 14;
const MOST_ROUNDS = 5;

const outlines = new WeakMap<Program, Outline>();

function outlineFor(program: Program): Outline {
  const outline = outlines.get(program) ?? outlineOf(program.user.root.span.file);
  outlines.set(program, outline);
  return outline;
}

function caseOf({ program, bodies }: Checked, problem: Problem): Case {
  const outline = outlineFor(program);
  const causes = bodies.flatMap((facts) => facts.errors.map((error) => ({ ...error, facts })));
  return { program, outline, problem, cause: causes.find((cause) => cause.problem === problem) ?? null };
}

/** An error is the same one if it has the same code and starts at the same character of the original. */
function identityOf({ code, message, span }: Problem, edits: readonly Edit[] = []): string {
  return `${code ?? message} ${originOf(edits, userSpan(span).start)}`;
}

/** The errors that stand against an edit: the one that it is for, and those that were not there before. */
function objections({ original }: Search, target: Problem, edited: Checked, edits: readonly Edit[]): Problem[] {
  const tolerated = original.errors.map((error) => identityOf(error)).filter((one) => one !== identityOf(target));
  return edited.errors.filter((error) => {
    const index = tolerated.indexOf(identityOf(error, edits));
    if (index >= 0) tolerated.splice(index, 1);
    return index < 0;
  });
}

function confirm(search: Search, target: Problem, proposal: Proposal): Confirmed | null {
  let edits = settled(proposal.edits);
  for (let round = 0; edits && round < MOST_ROUNDS; round++) {
    const edited = search.recheck(changed(search.source, edits));
    if (!edited) return null;
    const open = objections(search, target, edited, edits);
    if (open.length === 0) return { ...proposal, edits, errorsLeft: edited.errors.length };
    const mended = open.map((problem) => {
      const caused = caseOf(edited, problem);
      return proposal.sequels?.map((sequel) => sequel(caused)).find((found) => found?.length) ?? [];
    });
    if (mended.some((found) => found.length === 0)) return null;
    const next = settled(mended.flat()) ?? settled(mended[0]);
    edits = next && composed(search.source, edits, next);
  }
  return null;
}

/** A fix could break such a part without our knowing. */
function hasUnreadPart({ program }: Checked): boolean {
  if (program.user.allDefs().some((def) => "body" in def && def.body?.flaw === "syntax")) return true;
  return outlineFor(program).items.some(({ item }) => item.kind === "broken");
}

/** A proposer that fails costs only its own fixes. */
function guarded<Found>({ onInternalError }: Search, find: () => Found[]): Found[] {
  try {
    return find();
  } catch (error) {
    onInternalError(error);
    return [];
  }
}

/** Best first, and as a rule only one of each kind. */
export function confirmedFixes(search: Search, target: Problem): Confirmed[] {
  const [isUnsafe = true] = guarded(search, () => [hasUnreadPart(search.original)]);
  if (isUnsafe) return [];
  const proposals = PROPOSERS.flatMap((propose) => guarded(search, () => propose(caseOf(search.original, target))));
  const found: Confirmed[] = [];
  let trials = 0;
  for (const proposal of proposals) {
    if (found.length === MOST_FIXES || trials === MOST_TRIALS) break;
    const isCovered = !proposal.isOneOfSeveral && found.some(({ kind }) => kind === proposal.kind);
    if (proposal.edits.length === 0 || isCovered) continue;
    trials++;
    const [confirmed] = guarded(search, () => [confirm(search, target, proposal)]);
    const isNew = confirmed && found.every(({ edits }) => JSON.stringify(edits) !== JSON.stringify(confirmed.edits));
    if (isNew) found.push(confirmed);
  }
  return found;
}
