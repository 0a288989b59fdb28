/** The open code in other places: another page's frame, and the Rust Playground. */
import { rowTop } from "../timeline/metrics.ts";
import type { Snippet } from "./snippet.ts";

/** The rows under the code: the verdict with an error or two, and the legend. */
const FOOTER_HEIGHT = 140;
const TALLEST_FRAME = 900;
/** Servers commonly refuse a longer request line. */
const LONGEST_ADDRESS = 8000;

export function frameHtml(link: string, { source }: Snippet): string {
  const height = Math.min(TALLEST_FRAME, rowTop(source.trimEnd().split("\n").length + 1) + FOOTER_HEIGHT);
  const address = link.replaceAll("&", "&amp;").replaceAll('"', "&quot;");
  return `<iframe src="${address}" title="Rust code with its borrows" width="100%" height="${height}" style="border:0" loading="lazy"></iframe>`;
}

/** Null if the code is too long for an address. */
export function rustPlaygroundLink({ source, edition }: Snippet): string | null {
  const query = new URLSearchParams({ version: "stable", mode: "debug", edition: String(edition), code: source });
  const link = `https://play.rust-lang.org/?${query}`;
  return link.length <= LONGEST_ADDRESS ? link : null;
}
