import { partsOf } from "../timeline/text.ts";

/** Text in which backticks enclose code. It is only ever text: nothing in it is read as markup. */
export function Prose({ text }: { text: string }) {
  // biome-ignore lint/suspicious/noArrayIndexKey: the parts have no identity but their order
  return partsOf(text).map((part, index) => (part.isCode ? <code key={index}>{part.text}</code> : part.text));
}
