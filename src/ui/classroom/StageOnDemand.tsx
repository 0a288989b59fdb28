import { lazy, useLayoutEffect } from "react";
import { PART_FAILED, Part } from "../panels/Part.tsx";
import { notify } from "../program.ts";
import { useStage } from "./stage.ts";

function StageNotLoaded() {
  useLayoutEffect(() => {
    useStage.setState({ stage: null });
    notify({ tone: "problem", text: PART_FAILED });
  }, []);
  return null;
}

const StageDialog = lazy(() => import("./StageDialog.tsx").then((module) => ({ default: module.StageDialog })));

export function StageOnDemand() {
  const stage = useStage((state) => state.stage);
  return (
    stage && (
      <Part whileLoading={<div className="curtain" />} ifFailed={<StageNotLoaded />}>
        <StageDialog stage={stage} />
      </Part>
    )
  );
}
