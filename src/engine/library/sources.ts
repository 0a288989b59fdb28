import type { LibraryExtras, Sources } from "../resolve/crate.ts";
import { stdOutline } from "./outline.ts";

const bodies = import.meta.glob<readonly (readonly [offset: number, text: string])[]>("./std/**/*.rs", {
  query: "?bodies",
  import: "default",
  eager: true,
});

export const crateFiles = import.meta.glob<string>("./crates/**/*.rs", {
  query: "?compact",
  import: "default",
  eager: true,
});

export const crateExtras = import.meta.glob<LibraryExtras>("./crates/*/extras.ts", { import: "extras", eager: true });

function withBodies(path: string, outline: string): string {
  let text = "";
  let copied = 0;
  for (const [offset, body] of bodies[`./std/${path}`]) {
    text += outline.slice(copied, offset) + body;
    copied = offset;
  }
  return text + outline.slice(copied);
}

/** The whole text of the std model, by path from its root. */
export const stdSources: Sources = {
  get(path) {
    const outline = stdOutline.get(path);
    return outline && withBodies(path, outline);
  },
};
