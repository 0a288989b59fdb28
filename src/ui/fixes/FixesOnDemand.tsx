import { lazy, Suspense } from "react";
import type { Diagnostic } from "../../engine/index.ts";
import { RepairButton } from "./RepairButton.tsx";

/** If the buttons do not load, the error is still told. */
const FixButtons = lazy(() =>
  import("./FixButtons.tsx").then(
    (module) => ({ default: module.FixButtons }),
    () => ({ default: () => null }),
  ),
);

export function FixesOnDemand({ diagnostic }: { diagnostic: Diagnostic }) {
  if (diagnostic.repair) return <RepairButton repair={diagnostic.repair} />;
  return <Suspense>{diagnostic.severity === "error" && <FixButtons diagnostic={diagnostic} />}</Suspense>;
}
