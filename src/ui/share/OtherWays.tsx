import { useState } from "react";
import { download } from "../export/download.ts";
import { Icon } from "../panels/Icon.tsx";
import { useProgram } from "../program.ts";
import { useView } from "../view.ts";
import { linkWith } from "./address.ts";
import { CopyField } from "./CopyField.tsx";
import { frameHtml, rustPlaygroundLink } from "./elsewhere.ts";
import { fragmentOf } from "./link.ts";

function Embedding() {
  const program = useProgram();
  const [asksFirst, setAsksFirst] = useState(false);
  const fragment = fragmentOf(program);
  if (!fragment) return null;
  return (
    <>
      <h2>Embed in a page</h2>
      <CopyField
        label="HTML to embed"
        text={frameHtml(linkWith(fragment, asksFirst ? "embed.html?ask" : "embed.html"), program)}
      />
      <label className="check">
        <input type="checkbox" checked={asksFirst} onChange={(event) => setAsksFirst(event.target.checked)} />
        Hide the verdict until the reader asks
      </label>
    </>
  );
}

function Downloads() {
  const [failure, setFailure] = useState<string | null>(null);
  const save = async (kind: "svg" | "png") => {
    try {
      const { svgFile, pngFile } = await import("../export/images.ts");
      const make = kind === "svg" ? svgFile : pngFile;
      download(`borrowline.${kind}`, await make(useProgram.getState(), useView.getState().theme));
      setFailure(null);
    } catch (error) {
      setFailure(`The picture was not made: ${error instanceof Error ? error.message : error}.`);
    }
  };
  return (
    <>
      <h2>Download</h2>
      <div className="button-row">
        <button type="button" className="button" onClick={() => save("svg")}>
          Picture as SVG
        </button>
        <button type="button" className="button" onClick={() => save("png")}>
          Picture as PNG
        </button>
        <button
          type="button"
          className="button"
          onClick={() => download("main.rs", new Blob([useProgram.getState().source]))}
        >
          Code
        </button>
      </div>
      {failure && <p role="alert">{failure}</p>}
    </>
  );
}

/** The ways to share besides the link. */
export function OtherWays() {
  const rustPlayground = rustPlaygroundLink(useProgram());
  return (
    <>
      <Embedding />
      <Downloads />
      {rustPlayground ? (
        <a className="outward" href={rustPlayground} target="_blank" rel="noreferrer">
          Open in the Rust Playground <Icon name="outward" />
        </a>
      ) : (
        <p className="outward">This code is too long for a link to the Rust Playground.</p>
      )}
    </>
  );
}
