import { type RefObject, useRef } from "react";
import { edit, useProgram } from "../program.ts";
import { CODE_FONT_SIZE, ROW_HEIGHT, TOP_MARGIN } from "../timeline/metrics.ts";
import { useScrollSync, useView } from "../view.ts";

/** Stands in, with the same rows, until Monaco has loaded, and for good if it cannot. */
export function PlainEditor({ field }: { field: RefObject<HTMLTextAreaElement | null> }) {
  const source = useProgram((program) => program.source);
  const zoom = useView((view) => view.zoom);
  const scroller = useRef<HTMLDivElement>(null);
  useScrollSync(scroller);
  const lines = source.split("\n");
  const style = {
    fontSize: CODE_FONT_SIZE * zoom,
    lineHeight: `${ROW_HEIGHT * zoom}px`,
    paddingTop: TOP_MARGIN * zoom,
  };
  return (
    <div ref={scroller} className="plain-editor" style={style}>
      <pre aria-hidden="true">{lines.map((_, index) => index + 1).join("\n")}</pre>
      <textarea
        ref={field}
        aria-label="Rust code"
        value={source}
        rows={lines.length + 1}
        wrap="off"
        spellCheck={false}
        autoCapitalize="off"
        onChange={(event) => edit({ source: event.target.value })}
      />
    </div>
  );
}
