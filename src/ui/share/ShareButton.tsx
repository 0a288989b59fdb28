import { lazy, useState } from "react";
import { Part } from "../panels/Part.tsx";
import { Popover } from "../panels/Popover.tsx";
import { linkToHere } from "./address.ts";
import { CopyField } from "./CopyField.tsx";
import { TOO_LARGE } from "./link.ts";

const OtherWays = lazy(() => import("./OtherWays.tsx").then((module) => ({ default: module.OtherWays })));

/** The link is null if the code is too large for one. */
function ShareCard({ link }: { link: string | null }) {
  return (
    <>
      <h2>Link</h2>
      {link === null ? (
        <p role="alert">{TOO_LARGE}</p>
      ) : (
        <>
          <CopyField label="Link to this code" text={link} isEager />
          <p>It holds the code, your selection and the open panel. Nothing is uploaded.</p>
        </>
      )}
      <Part>
        <OtherWays />
      </Part>
    </>
  );
}

export function ShareButton() {
  const [link, setLink] = useState<string | null>(null);
  const share = () => {
    const url = linkToHere();
    setLink(url);
    if (url) window.history.replaceState(window.history.state, "", url);
  };
  return (
    <Popover className="share" label="Share" onOpen={share}>
      {() => <ShareCard link={link} />}
    </Popover>
  );
}
