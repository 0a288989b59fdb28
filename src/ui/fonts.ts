import type { Analyzer } from "./analysis/engine-worker.ts";

/** For a view that shows no program, such as the list of lessons. */
const AT_THE_LATEST_MS = 3000;

/** The system's fonts stand in until the first picture is there, so that ours do not compete with the engine's download. */
export function loadingFontsAfter(analyzer: Analyzer): Analyzer {
  const load = () => void import("./fonts.css").catch(() => {});
  setTimeout(load, AT_THE_LATEST_MS);
  return (source, edition) => analyzer(source, edition).finally(() => requestAnimationFrame(() => setTimeout(load)));
}
