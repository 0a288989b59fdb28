import { readThemes } from "./lesson.ts";

const files = import.meta.glob<string>("../../../lessons/**/*.{md,rs}", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const THEMES = readThemes((path) => files[`../../../lessons/${path}`]);
export const LESSONS = THEMES.flatMap(({ lessons }) => lessons);
