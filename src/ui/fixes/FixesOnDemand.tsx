import { lazy } from "react";
import type { Diagnostic } from "../../engine/index.ts";
import { Part } from "../panels/Part.tsx";
import { RepairButton } from "./RepairButton.tsx";

const FixButtons = lazy(() => import("./FixButtons.tsx").then((module) => ({ default: module.FixButtons })));

export function FixesOnDemand({ diagnostic }: { diagnostic: Diagnostic }) {
  if (diagnostic.repair) return <RepairButton repair={diagnostic.repair} />;
  return <Part ifFailed={null}>{diagnostic.severity === "error" && <FixButtons diagnostic={diagnostic} />}</Part>;
}
