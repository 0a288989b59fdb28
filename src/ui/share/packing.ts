/** Text in a URL fragment: `HEAD.PAYLOAD.CHECKSUM`, where the head says what the text is. */
import { deflateSync, Inflate, strToU8 } from "fflate";

export const MAX_SOURCE_BYTES = 2_000_000;
const CHECK_LENGTH = 8;

export const CUT_OFF = "This link is cut off: its end is missing. Ask for it again, or copy all of it.";
export const DAMAGED = "This link is damaged: some of its characters were changed on the way.";
export const TOO_LARGE = "A link holds at most 2 MB of code, and this is more.";

export interface Broken {
  readonly kind: "broken";
  readonly reason: string;
}

export const broken = (reason: string): Broken => ({ kind: "broken", reason });

/** Null if the text is too large for a link. */
export function pack(head: string, text: string): string | null {
  const bytes = strToU8(text);
  if (bytes.length > MAX_SOURCE_BYTES) return null;
  const body = `${head}.${toBase64Url(deflateSync(bytes, { level: 9 }))}`;
  return `${body}.${checksum(body)}`;
}

export function unpack(head: string, payload: string | undefined, tail: string | undefined): string | Broken {
  if (payload === undefined || tail === undefined || tail.length < CHECK_LENGTH) return broken(CUT_OFF);
  // Punctuation that a chat program took for part of the link may follow the checksum.
  if (!tail.startsWith(checksum(`${head}.${payload}`))) return broken(DAMAGED);
  try {
    return inflateText(fromBase64Url(payload)) ?? broken(TOO_LARGE);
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
export function checksum(text: string): string {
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
