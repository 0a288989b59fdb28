import { type Result, useResult } from "../analysis/result.ts";
import { Icon } from "./Icon.tsx";

export type Outcome = Pick<Result, "verdict" | "stories" | "timelines">;

function wording({ verdict, stories }: Outcome): string {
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

function warnings({ stories, timelines }: Outcome): string {
  const count = stories.filter((story) => story.diagnostic.severity === "warning").length;
  const isAboutPins = timelines.some(({ marks }) =>
    marks.some((mark) => mark.kind === "pin" && (mark.role === "breach" || mark.role === "exposure")),
  );
  return count === 0 ? "" : ` · ${count} ${isAboutPins ? "pin " : ""}${count === 1 ? "warning" : "warnings"}`;
}

/** The outcome is null while it is being worked out. */
export function VerdictBadge({ outcome }: { outcome: Outcome | null }) {
  const remark = outcome ? warnings(outcome) : "";
  return (
    <div className="verdict" role="status" data-has-warnings={remark !== ""} data-verdict={outcome?.verdict}>
      {outcome && <Icon name={outcome.verdict} />}
      {outcome ? wording(outcome) + remark : "Checking…"}
    </div>
  );
}

export function Verdict() {
  const result = useResult();
  return <VerdictBadge outcome={result.hasResult ? result : null} />;
}
