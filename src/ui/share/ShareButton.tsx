import { useState } from "react";
import { Popover } from "../panels/Popover.tsx";
import { useProgram } from "../program.ts";
import { fragmentOf, TOO_LARGE } from "./link.ts";

export function ShareButton() {
  const [link, setLink] = useState<string | null>(null);
  const [isCopied, setIsCopied] = useState(false);

  const share = async () => {
    const fragment = fragmentOf(useProgram.getState());
    const url = fragment && new URL(`${window.location.pathname}#${fragment}`, window.location.href).href;
    setLink(url);
    setIsCopied(false);
    if (!url) return;
    window.history.replaceState(window.history.state, "", url);
    try {
      await navigator.clipboard.writeText(url);
      setIsCopied(true);
    } catch {
      // Without a clipboard, as over plain HTTP, the card still shows the link.
    }
  };

  return (
    <Popover className="share" label="Share" onOpen={share}>
      {() =>
        link === null ? (
          <p role="alert">{TOO_LARGE}</p>
        ) : (
          <>
            <strong aria-live="polite">{isCopied ? "Link copied" : "Copy this link"}</strong>
            <input readOnly aria-label="Link to this code" value={link} onFocus={(event) => event.target.select()} />
            <p>The code and its edition are in the link itself. Nothing is uploaded.</p>
          </>
        )
      }
    </Popover>
  );
}
