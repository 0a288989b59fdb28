import type { Catalogue } from "../resolve/catalogue.ts";

const catalogues = import.meta.glob<Catalogue>("./std/lib.rs", { query: "?catalogue", import: "default", eager: true });
const files = import.meta.glob<string>("./std/**/*.rs", { query: "?outline", import: "default", eager: true });

export const stdCatalogue = catalogues["./std/lib.rs"];

/** The std model with empty function bodies, by path from its root: "lib.rs", "iter/mod.rs". */
export const stdOutline: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [path.slice("./std/".length), text]),
);
