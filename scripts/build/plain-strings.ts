/** A Vite plugin. The minifier writes every string between backticks, which takes a browser longer to parse than quotes. */
import { type Plugin, parseSync, Visitor } from "vite";
import { type Change, changed } from "../../src/engine/input/edits.ts";
import { isWorkerChunk } from "./worker-chunk.ts";

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
const quoted = (text: string) => JSON.stringify(text).replace(/[^ -~]/g, escaped);

export function withPlainStrings(code: string): string {
  const tagged = new Set<number>();
  const changes: Change[] = [];
  new Visitor({
    TaggedTemplateExpression: ({ quasi }) => void tagged.add(quasi.start),
    TemplateLiteral({ start, end, quasis }) {
      const { cooked } = quasis[0].value;
      if (quasis.length === 1 && cooked !== null && !tagged.has(start))
        changes.push({ start, end, text: quoted(cooked) });
    },
  }).visit(parseSync("chunk.js", code).program);
  return changed(code, changes);
}

export function plainStrings(): Plugin {
  return {
    name: "plain-strings",
    apply: "build",
    generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === "chunk" && isWorkerChunk(file)) file.code = withPlainStrings(file.code);
      }
    },
  };
}
