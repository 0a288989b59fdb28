import { useEffect, useRef, useState } from "react";
import { useResult } from "../analysis/result.ts";
import { notify } from "../program.ts";
import { PlainEditor } from "./PlainEditor.tsx";

export function EditorPane() {
  const host = useRef<HTMLDivElement>(null);
  const plainField = useRef<HTMLTextAreaElement>(null);
  const [hasMonaco, setHasMonaco] = useState(false);

  // Monaco is most of the download, so it waits for the first picture.
  const hasResult = useResult((result) => result.hasResult);
  const [isWanted, setIsWanted] = useState(false);
  if (hasResult && !isWanted) setIsWanted(true);

  useEffect(() => {
    if (!isWanted) return;
    let unmount: (() => void) | undefined;
    let isCancelled = false;
    import("./mount.ts").then(
      ({ mountEditor }) => {
        if (isCancelled || !host.current) return;
        const field = plainField.current;
        unmount = mountEditor(host.current, field?.matches(":focus") ? field : null);
        setHasMonaco(true);
      },
      () => notify({ tone: "problem", text: "The full editor did not load. You can still type; reload to try again." }),
    );
    return () => {
      isCancelled = true;
      unmount?.();
    };
  }, [isWanted]);

  return (
    <section className="editor-pane" aria-label="Code">
      <div ref={host} className="monaco-host" />
      {!hasMonaco && <PlainEditor field={plainField} />}
    </section>
  );
}
