import { lazy, useInsertionEffect, useState } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { StageOnDemand } from "./classroom/StageOnDemand.tsx";
import { useLessonInAddress } from "./lessons/address.ts";
import { Dock } from "./panels/Dock.tsx";
import { dockPane, useDock } from "./panels/dock-state.ts";
import { NoticeBar } from "./panels/NoticeBar.tsx";
import { Part } from "./panels/Part.tsx";
import { Toolbar } from "./panels/Toolbar.tsx";
import { Reading } from "./snippet/Reading.tsx";
import { Legend } from "./timeline/Legend.tsx";
import { IS_NARROW, useView } from "./view.ts";
import { Workbench } from "./Workbench.tsx";
import "./theme.css";
import "./page.css";
import "./panels/panels.css";

const Lessons = lazy(() => import("./lessons/Lessons.tsx").then((module) => ({ default: module.Lessons })));

/** A phone starts by showing the code whole beside its picture, and loads the editor only when asked. */
function CodeAndPicture() {
  const [isEditing, setIsEditing] = useState(false);
  if (!IS_NARROW) return <Workbench />;
  return (
    <>
      <button type="button" className="button edit-toggle" onClick={() => setIsEditing(!isEditing)}>
        {isEditing ? "Done" : "Edit the code"}
      </button>
      {isEditing ? <Workbench /> : <Reading />}
    </>
  );
}

function readAsText(): void {
  useDock.setState({ panel: "text" });
  document.getElementById("tab-text")?.focus();
}

export function Playground() {
  const theme = useView((view) => view.theme);
  // Before the panes measure themselves, or all styles are worked out twice.
  useInsertionEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const lesson = useLessonInAddress();
  if (lesson !== null)
    return (
      <Part>
        <Lessons id={lesson} />
      </Part>
    );
  return (
    <>
      <Toolbar />
      <main>
        <button type="button" className="button skip" onClick={readAsText}>
          Read the timeline as text
        </button>
        <NoticeBar />
        <Group orientation="vertical" className="panes">
          <Panel minSize="30%" className="workbench">
            <CodeAndPicture />
            <Legend />
          </Panel>
          <Separator className="separator" aria-label="Height of the list of errors" />
          <Panel defaultSize={window.innerHeight < 760 ? 128 : 176} minSize={32} panelRef={dockPane}>
            <Dock />
          </Panel>
        </Group>
      </main>
      <StageOnDemand />
    </>
  );
}
