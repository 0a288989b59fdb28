import { literalValue } from "../syntax/literal.ts";
import type { Def } from "./defs.ts";

/** Each `text` of `#[attribute(option = "text")]`. */
export function attributeOptions(def: Def, attribute: string, option: string): string[] {
  return def.attributes.flatMap(({ name, words }) =>
    (name === attribute ? words : []).flatMap((word, index) => {
      const value = words[index - 1] === option && word.endsWith('"') ? literalValue(word) : null;
      return value?.kind === "str" ? value.value : [];
    }),
  );
}
