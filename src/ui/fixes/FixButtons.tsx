import { useEffect, useState } from "react";
import type { Diagnostic } from "../../engine/index.ts";
import { useResult } from "../analysis/result.ts";
import { leadsTo } from "../explain/pointing.ts";
import { Prose } from "../panels/Prose.tsx";
import { useProgram } from "../program.ts";
import { light } from "../view.ts";
import type { Offer, Offers } from "./finder.ts";
import "./fixes.css";
import { applyOffer, currentFixes, isOpen } from "./store.ts";

/** No search starts between two keystrokes. */
const PAUSE_MS = 300;

function offersOf(errors: readonly Offers[], { message, span }: Diagnostic): readonly Offer[] {
  const isAlike = (error: Offers) =>
    error.span.startLine === span.startLine && error.span.startColumn === span.startColumn;
  return errors.find((error) => error.message === message && isAlike(error))?.fixes ?? [];
}

function FixButton({ offer }: { offer: Offer }) {
  const isCurrent = useProgram((program) => isOpen(offer.before, program));
  // An insertion has no text of its own to light up.
  const [first, ...others] = offer.edits.map(({ span }) => ({
    ...span,
    startColumn: 1,
    endColumn: Number.MAX_SAFE_INTEGER,
  }));
  const apply = () => {
    light([]);
    applyOffer(offer);
  };
  return (
    <li>
      <button type="button" className="button" disabled={!isCurrent} {...leadsTo(first, ...others)} onClick={apply}>
        <span>
          <Prose text={offer.title} />
        </span>
      </button>
      <span className="cost">
        <Prose text={offer.cost} />
      </span>
    </li>
  );
}

/** While the code changes, the old buttons stay, disabled, so that the panel does not jump. */
export function FixButtons({ diagnostic }: { diagnostic: Diagnostic }) {
  const [offers, setOffers] = useState<readonly Offer[]>([]);
  const source = useProgram((program) => program.source);
  const isAnalysed = useResult((result) => result.source === source);
  useEffect(() => {
    if (!isAnalysed) return;
    let isWanted = true;
    const timer = setTimeout(async () => {
      const errors = await currentFixes();
      if (isWanted) setOffers(offersOf(errors, diagnostic));
    }, PAUSE_MS);
    return () => {
      isWanted = false;
      clearTimeout(timer);
    };
  }, [diagnostic, isAnalysed]);
  if (offers.length === 0) return null;
  return (
    <div className="fixes">
      <h3>Fix</h3>
      <ul>
        {offers.map((offer) => (
          <FixButton key={offer.title} offer={offer} />
        ))}
      </ul>
    </div>
  );
}
