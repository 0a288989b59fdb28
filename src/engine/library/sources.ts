const files = import.meta.glob<string>("./std/**/*.rs", { query: "?raw", import: "default", eager: true });

/** The text of the std model, by path relative to its root: "lib.rs", "iter/mod.rs". */
export const stdSources: ReadonlyMap<string, string> = new Map(
  Object.entries(files).map(([path, text]) => [path.slice("./std/".length), text]),
);
