/** Links that carry a snippet. docs/formats.md specifies them; a released version must open for ever. */
import { deflateSync, Inflate, strToU8 } from "fflate";
import { DEFAULT_EDITION, parseEdition, type Snippet } from "./snippet.ts";

export type LinkContent =
  | { readonly kind: "none" }
  | { readonly kind: "snippet"; readonly snippet: Snippet; readonly remark?: string }
  | { readonly kind: "broken"; readonly reason: string };

export const MAX_SOURCE_BYTES = 2_000_000;
const CHECK_LENGTH = 8;

const CUT_OFF = "This link is cut off: its end is missing. Ask for it again, or copy all of it.";
const DAMAGED = "This link is damaged: some of its characters were changed on the way.";
const TOO_NEW = "This link was made by a newer Borrowline. Reload the page, or open it where it was made.";
export const TOO_LARGE = "A link holds at most 2 MB of code, and this is more.";

/** The part of a link after `#`, or null if the snippet is too large for one. */
export function fragmentOf({ source, edition }: Snippet): string | null {
  const bytes = strToU8(source);
  if (bytes.length > MAX_SOURCE_BYTES) return null;
  const body = `v1.${edition}.${toBase64Url(deflateSync(bytes, { level: 9 }))}`;
  return `${body}.${checksum(body)}`;
}

export function readLink(url: URL): LinkContent {
  const fragment = url.hash.slice(1);
  if (/^v(\d+(\.|$)|$)/.test(fragment)) return readFragment(fragment);
  const source = url.searchParams.get("code");
  if (source === null) return { kind: "none" };
  const asked = url.searchParams.get("edition");
  const edition = asked === null ? DEFAULT_EDITION : parseEdition(asked);
  if (edition) return { kind: "snippet", snippet: { source, edition } };
  const nearest = asked === "2015" ? 2018 : DEFAULT_EDITION;
  const remark = `This link asks for an edition that Borrowline does not have, so it is checked as ${nearest}.`;
  return { kind: "snippet", snippet: { source, edition: nearest }, remark };
}

function readFragment(fragment: string): LinkContent {
  const broken = (reason: string): LinkContent => ({ kind: "broken", reason });
  const [version, editionText, payload, tail] = fragment.split(".");
  if (version !== "v1" && version !== "v") return broken(TOO_NEW);
  if (payload === undefined || tail === undefined || tail.length < CHECK_LENGTH) return broken(CUT_OFF);
  // Punctuation that a chat program took for part of the link may follow the checksum.
  const edition = parseEdition(editionText);
  if (!edition || !tail.startsWith(checksum(`v1.${editionText}.${payload}`))) return broken(DAMAGED);
  try {
    const source = inflateText(fromBase64Url(payload));
    return source === null ? broken(TOO_LARGE) : { kind: "snippet", snippet: { source, edition } };
  } catch {
    return broken(DAMAGED);
  }
}

/** Inflates a little at a time, so that a small link cannot fill the memory. Null past the limit. */
function inflateText(bytes: Uint8Array): string | null {
  const decoder = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });
  let text = "";
  let size = 0;
  const stream = new Inflate((chunk, isLast) => {
    size += chunk.length;
    text += decoder.decode(chunk, { stream: !isLast });
  });
  for (let start = 0; start < bytes.length && size <= MAX_SOURCE_BYTES; start += 1024) {
    stream.push(bytes.subarray(start, start + 1024), start + 1024 >= bytes.length);
  }
  return size <= MAX_SOURCE_BYTES ? text : null;
}

/** 32-bit FNV-1a. */
function checksum(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++) hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(16).padStart(CHECK_LENGTH, "0");
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

function fromBase64Url(text: string): Uint8Array {
  return Uint8Array.from(atob(text.replaceAll("-", "+").replaceAll("_", "/")), (character) => character.charCodeAt(0));
}
