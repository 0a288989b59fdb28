/** Turns the bytes of a file into text, in whichever of the usual encodings an editor saved it. */
import { withPlainLineEnds } from "./edits.ts";

/** Windows-1252 differs from Latin-1 in 0x80 to 0x9F only. Some versions of Node decode it as Latin-1. */
const WINDOWS_1252_HIGH = "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ";

/** Without a byte order mark, UTF-16 shows in the zero bytes of its ASCII characters. */
function utf16Order(bytes: Uint8Array): "utf-16le" | "utf-16be" | null {
  if (bytes[0] === 0xff && bytes[1] === 0xfe) return "utf-16le";
  if (bytes[0] === 0xfe && bytes[1] === 0xff) return "utf-16be";
  const start = bytes.subarray(0, 512);
  const zerosAt = (parity: number) => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zerosAt(0), zerosAt(1)];
  if (Math.max(even, odd) * 4 <= start.length || Math.min(even, odd) * 16 > start.length) return null;
  return odd > even ? "utf-16le" : "utf-16be";
}

function decodeAnyway(bytes: Uint8Array): string {
  const order = utf16Order(bytes);
  const isMarkedUtf8 = bytes[0] === 0xef && bytes[1] === 0xbb && bytes[2] === 0xbf;
  if (order || isMarkedUtf8) return new TextDecoder(order ?? "utf-8").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return Array.from(bytes, (byte) => WINDOWS_1252_HIGH[byte - 0x80] ?? String.fromCharCode(byte)).join("");
  }
}

/** Reads UTF-8, UTF-16 or Windows-1252, drops a byte order mark and ends lines with LF. Null if the bytes are not text. */
export function decodeSource(bytes: Uint8Array): string | null {
  const text = decodeAnyway(bytes);
  return text.includes("\0") ? null : withPlainLineEnds(text);
}
