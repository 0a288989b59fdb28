import { readTopics } from "./lesson.ts";

const files = import.meta.glob<string>("../../../lessons/**/*.{md,rs}", {
  query: "?raw",
  import: "default",
  eager: true,
});

export const TOPICS = readTopics((path) => files[`../../../lessons/${path}`]);
export const LESSONS = TOPICS.flatMap(({ lessons }) => lessons);
