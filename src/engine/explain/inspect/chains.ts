/** Who borrows from whom at a point, from each owner down. */
import type { Loan } from "../../borrowck/facts.ts";
import type { Local, LocalId, Point } from "../../mir/mir.ts";
import { isIndirect, localPlace } from "../../mir/place.ts";
import { describePlace } from "../../mir/place-names.ts";
import { shortTypeName } from "../../pin/wording.ts";
import { rangeOf } from "../../syntax/lines.ts";
import type { ChainNode } from "../model.ts";
import { isMutable } from "../story/accesses.ts";
import type { Scene } from "../trace.ts";
import { variableName } from "../words.ts";
import { type Holding, holdingsOf } from "./holdings.ts";
import { lendingOf, lossOf } from "./permissions.ts";
import { localsInScope } from "./position.ts";

/** A tree of more is of no use to a reader, and each costs a walk through the body. The latest declared are kept. */
const MOST_REFERENCES = 40;
const MOST_NODES = 120;

type Holdings = ReadonlyMap<LocalId, readonly Holding[]>;

/** For each variable that it borrows from directly, the latest loan. One that it has through another is left out. */
function directLoans({ body }: Scene, local: LocalId, all: Holdings): Loan[] {
  const isShown = ({ place }: Loan) => {
    const { isPlaceTemporary, span, kind } = body.locals[place.local];
    const isTemporary = isPlaceTemporary && kind === "temporary" && span.file.isUser && !isIndirect(place);
    if (!isTemporary && !variableName(body, place.local)) return false;
    // A reference that has gone out of scope no longer stands between its owner and what was reborrowed from it.
    return (
      place.local !== local &&
      (all.has(place.local) || !isIndirect(place) || body.locals[place.local].ty.kind !== "ref")
    );
  };
  const loans = (all.get(local) ?? []).map(({ loan }) => loan).filter(isShown);
  const isIndirectly = (loan: Loan) =>
    loans.some(
      (other) =>
        other.point > loan.point &&
        other.place.local !== loan.place.local &&
        all.get(other.place.local)?.some((held) => held.loan === loan),
    );
  return [...new Map(loans.filter((loan) => !isIndirectly(loan)).map((loan) => [loan.place.local, loan])).values()];
}

function stateOf(
  scene: Scene,
  { id }: Local,
  point: Point,
  holdings: readonly Holding[],
): Pick<ChainNode, "state" | "reason"> {
  const loss = lossOf(scene, id, point, holdings);
  if (loss) return { state: "ended", reason: loss.clause };
  const exclusive = lendingOf(scene, localPlace(id), point, "deep", true);
  if (exclusive) return { state: "suspended", reason: exclusive.clause };
  const shared = lendingOf(scene, localPlace(id), point, "deep", false);
  if (shared) return { state: "readOnly", reason: shared.clause };
  const isSpent = holdings.length > 0 && !scene.facts.isUsedLater(id, point);
  return {
    state: "usable",
    reason: isSpent ? "no later line uses it; a use here would extend its borrow" : "nothing restricts it here",
  };
}

export function chainsOf(scene: Scene, point: Point, position: number): ChainNode[] {
  const { body, facts } = scene;
  const inScope = localsInScope(body, point);
  const references = body.locals
    .filter(
      ({ id, kind, span }) =>
        inScope.has(id) && kind !== "guardReference" && variableName(body, id) && span.start < position,
    )
    .filter(({ id }) => facts.regionsOfLocal(id).length > 0)
    .slice(-MOST_REFERENCES);
  const holdings: Holdings = new Map(references.map(({ id }) => [id, holdingsOf(scene, id, point)]));
  const links = references.flatMap(({ id }) => directLoans(scene, id, holdings).map((loan) => ({ holder: id, loan })));

  const shown = new Set<LocalId>();
  let count = 0;
  const nodeOf = (id: LocalId, loan: Loan | null, above: readonly LocalId[]): ChainNode => {
    const local = body.locals[id];
    shown.add(id);
    count++;
    const below = links.filter(({ holder, loan }) => loan.place.local === id && !above.includes(holder));
    return {
      name: local.variable?.name ?? null,
      type: shortTypeName(local.ty),
      span: rangeOf(local.span),
      borrow: loan && {
        text: `&${isMutable(loan) ? "mut " : ""}${describePlace(body, loan.place) ?? "…"}`,
        mutable: isMutable(loan),
        isImplicit: loan.cause !== "written" && loan.cause !== "binding",
        span: rangeOf(loan.span),
      },
      ...(inScope.has(id)
        ? stateOf(scene, local, point, holdings.get(id) ?? [])
        : { state: "ended", reason: "it has been dropped" }),
      children: below.flatMap((link) => (count < MOST_NODES ? nodeOf(link.holder, link.loan, [...above, id]) : [])),
    };
  };
  const lenders = [...new Set(links.map(({ loan }) => loan.place.local))].sort((a, b) => a - b);
  const isHolder = (id: LocalId) => links.some(({ holder }) => holder === id);
  // Variables that borrow from each other have no owner above them, so one of them stands in for it.
  const candidates = [...lenders.filter((id) => !isHolder(id)), ...lenders.filter(isHolder)];
  return candidates.flatMap((id) => (shown.has(id) || count >= MOST_NODES ? [] : nodeOf(id, null, [])));
}
