import { useLayoutEffect } from "react";
import { Group, Panel, Separator } from "react-resizable-panels";
import { EditorPane } from "./editor/EditorPane.tsx";
import { useLessonInAddress } from "./lessons/address.ts";
import { LessonsOnDemand } from "./lessons/LessonsOnDemand.tsx";
import { Dock } from "./panels/Dock.tsx";
import { dockPane } from "./panels/dock-state.ts";
import { NoticeBar } from "./panels/NoticeBar.tsx";
import { Toolbar } from "./panels/Toolbar.tsx";
import { Legend } from "./timeline/Legend.tsx";
import { TimelinePane } from "./timeline/TimelinePane.tsx";
import { useView } from "./view.ts";
import "./theme.css";
import "./page.css";
import "./panels/panels.css";

export function Playground() {
  const theme = useView((view) => view.theme);
  useLayoutEffect(() => {
    document.documentElement.dataset.theme = theme;
  }, [theme]);
  const lesson = useLessonInAddress();
  if (lesson !== null) return <LessonsOnDemand id={lesson} />;
  return (
    <>
      <Toolbar />
      <main>
        <NoticeBar />
        <Group orientation="vertical" className="panes">
          <Panel minSize="30%" className="workbench">
            <Group className="panes">
              <Panel defaultSize={window.innerWidth < 640 ? "56%" : "47%"} minSize="15%">
                <EditorPane />
              </Panel>
              <Separator className="separator" aria-label="Width of the code" />
              <Panel minSize="15%">
                <TimelinePane />
              </Panel>
            </Group>
            <Legend />
          </Panel>
          <Separator className="separator" aria-label="Height of the list of errors" />
          <Panel defaultSize={window.innerHeight < 760 ? 128 : 176} minSize={32} panelRef={dockPane}>
            <Dock />
          </Panel>
        </Group>
      </main>
    </>
  );
}
