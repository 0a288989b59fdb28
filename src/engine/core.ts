/** The least that checks and draws a program, for the page's first picture. See equipment.ts. */
export { createAnalyzer } from "./analyzer.ts";
export { takeShortfall } from "./equipment.ts";
