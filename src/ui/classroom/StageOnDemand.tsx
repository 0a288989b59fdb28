import { type ComponentType, lazy, Suspense, useLayoutEffect } from "react";
import { notify } from "../program.ts";
import { type Stage, useStage } from "./stage.ts";

function StageNotLoaded() {
  useLayoutEffect(() => {
    useStage.setState({ stage: null });
    notify({ tone: "problem", text: "This part of the page did not load. Check the connection, and reload." });
  }, []);
  return null;
}

const StageDialog = lazy<ComponentType<{ stage: Stage }>>(() =>
  import("./StageDialog.tsx").then(
    (module) => ({ default: module.StageDialog }),
    () => ({ default: StageNotLoaded }),
  ),
);

export function StageOnDemand() {
  const stage = useStage((state) => state.stage);
  return <Suspense fallback={<div className="curtain" />}>{stage && <StageDialog stage={stage} />}</Suspense>;
}
