import { errorAt, unsupportedAt } from "../syntax/problem.ts";
import type { Span } from "../syntax/span.ts";
import type { CrateState } from "./names.ts";

const STABLE_ABI = /^(efiapi|(C|cdecl|system|sysv64|win64)(-unwind)?)$/;
/** Roughly those that need another processor or nightly. */
const OTHER_ABI = /call|aapcs|interrupt|kernel|cmse-|rust-|custom|unadjusted/;

export function checkAbi({ problems }: CrateState, abi: string, span: Span): void {
  if (abi === "Rust" || STABLE_ABI.test(abi)) return;
  problems.push(
    OTHER_ABI.test(abi)
      ? unsupportedAt(span, `the ABI \`${abi}\` is not modelled`)
      : errorAt(span, "E0703", `invalid ABI \`${abi}\`: the usual one is "C"`),
  );
}
