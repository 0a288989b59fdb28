export { type Analysis, analyze } from "./analyze.ts";
export type { Diagnostic, DiagnosticLabel } from "./diagnostic.ts";
export type { Options, Verdict } from "./pipeline.ts";
export type { SourceRange } from "./syntax/lines.ts";
export type { LabelRole } from "./syntax/problem.ts";
export type { Edition } from "./syntax/span.ts";
export type * from "./timeline/model.ts";
export { isLiveAt } from "./timeline/model.ts";
