import { Icon } from "../panels/Icon.tsx";
import { fragmentOf } from "../share/link.ts";
import type { Snippet } from "../share/snippet.ts";

export function OpenInFull({ snippet }: { snippet: Snippet }) {
  return (
    <a className="button" href={`./#${fragmentOf(snippet) ?? ""}`} target="_blank" rel="noreferrer">
      Open in Borrowline <Icon name="outward" />
    </a>
  );
}
