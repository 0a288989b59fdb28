import { useLayoutEffect, useRef } from "react";

/** More than this around the current step would slow every step down, and nobody would read it. */
const SHOWN_CHARACTERS = 10_000;

/** What a stream holds. The part from `printed` on is still to come at this step. */
export function Output({ name, text, printed }: { name: string; text: string; printed: number }) {
  const scroller = useRef<HTMLPreElement>(null);
  const rest = useRef<HTMLSpanElement>(null);
  // biome-ignore lint/correctness/useExhaustiveDependencies: the newest line stays in sight whenever there is another
  useLayoutEffect(() => {
    if (scroller.current && rest.current)
      scroller.current.scrollTop = rest.current.offsetTop - scroller.current.clientHeight + 28;
  }, [printed]);
  const [start, end] = [Math.max(0, printed - SHOWN_CHARACTERS), printed + SHOWN_CHARACTERS];
  return (
    <section className="stream" aria-label={name}>
      <h3>
        {name}
        {printed < text.length && <span> · what is in italics comes after this step</span>}
      </h3>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <pre ref={scroller} tabIndex={0}>
        {start > 0 && <i>{"… earlier output is left out\n"}</i>}
        <samp>{text.slice(start, printed)}</samp>
        <span ref={rest} className="to-come" title="Not printed yet at this step">
          {text.slice(printed, end)}
        </span>
        {end < text.length && <i>{"\n… later output is left out"}</i>}
      </pre>
    </section>
  );
}
