import { type Result, useResult } from "../analysis/result.ts";
import { Icon } from "./Icon.tsx";

function wording({ verdict, stories }: Result): string {
  const errors = stories.filter((story) => story.diagnostic.severity === "error").length;
  switch (verdict) {
    case "accepted":
      return "Accepted";
    case "rejected":
      return `Rejected: ${errors} ${errors === 1 ? "error" : "errors"}`;
    case "unknown":
      return "Cannot tell";
  }
}

function warnings({ stories, timelines }: Result): string {
  const count = stories.filter((story) => story.diagnostic.severity === "warning").length;
  const isAboutPins = timelines.some(({ marks }) =>
    marks.some((mark) => mark.kind === "pin" && (mark.role === "breach" || mark.role === "exposure")),
  );
  return count === 0 ? "" : ` · ${count} ${isAboutPins ? "pin " : ""}${count === 1 ? "warning" : "warnings"}`;
}

export function Verdict() {
  const result = useResult();
  return (
    <div
      className="verdict"
      role="status"
      data-has-warnings={warnings(result) !== ""}
      data-verdict={result.hasResult ? result.verdict : undefined}
    >
      {result.hasResult && <Icon name={result.verdict} />}
      {result.hasResult ? wording(result) + warnings(result) : "Checking…"}
    </div>
  );
}
