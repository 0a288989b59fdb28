/** Keeps the site for use without a network. A new version waits until the reader asks for it. */
import { useResult } from "../analysis/result.ts";
import { isSaved, notify } from "../program.ts";
import { linkToHere } from "./address.ts";

/** What the storage does not hold travels through the reload in the address. */
function reloadKeepingText(): void {
  if (!isSaved()) {
    const link = linkToHere();
    if (!link) {
      notify({ tone: "problem", text: "This code is not saved, and too large for a link. Copy it, and then reload." });
      return;
    }
    window.history.replaceState(window.history.state, "", link);
  }
  window.location.reload();
}

async function register(): Promise<void> {
  const { serviceWorker } = navigator;
  const registration = await serviceWorker.register("./sw.js");
  let isAskedFor = false;
  const update = () => {
    // Another tab may have let the new version in already.
    if (!registration.waiting) return reloadKeepingText();
    isAskedFor = true;
    registration.waiting.postMessage({ type: "SKIP_WAITING" });
  };
  const offer = () =>
    notify({
      tone: "info",
      text: "A new version of Borrowline is ready. Your code is kept.",
      action: { label: "Update", run: update },
    });
  const offerIfWaiting = () => registration.waiting && registration.active && offer();
  const watch = () => registration.installing?.addEventListener("statechange", offerIfWaiting);
  offerIfWaiting();
  watch();
  registration.addEventListener("updatefound", watch);

  let hadVersion = serviceWorker.controller !== null;
  serviceWorker.addEventListener("controllerchange", () => {
    if (isAskedFor) reloadKeepingText();
    else if (hadVersion) offer();
    hadVersion = true;
  });
}

/** Time for whatever else follows the first picture. */
const HEAD_START_MS = 2000;

export function keepForOffline(): void {
  if (!import.meta.env.PROD || !("serviceWorker" in navigator)) return;
  const start = async () => {
    try {
      // On a slow line, the editor must not have to share it.
      if (document.querySelector(".editor-pane")) await import("../editor/mount.ts");
      await register();
    } catch {
      // The page works as before, only not offline.
    }
  };
  const stop = useResult.subscribe(({ hasResult }) => {
    if (!hasResult) return;
    stop();
    setTimeout(start, HEAD_START_MS);
  });
}
