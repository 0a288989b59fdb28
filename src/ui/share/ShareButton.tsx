import { useState } from "react";
import { Popover } from "../panels/Popover.tsx";
import { linkToHere } from "./address.ts";
import { ShareCard } from "./ShareCard.tsx";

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
