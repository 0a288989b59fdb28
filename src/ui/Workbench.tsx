import { Group, Panel, Separator } from "react-resizable-panels";
import { EditorPane } from "./editor/EditorPane.tsx";
import { Part } from "./panels/Part.tsx";
import { TimelinePane } from "./timeline/TimelinePane.tsx";
import { IS_NARROW } from "./view.ts";

/** The editor, and the picture beside it. */
export function Workbench() {
  return (
    <Group className="panes">
      <Panel defaultSize={IS_NARROW ? "72%" : window.innerWidth < 900 ? "56%" : "47%"} minSize="15%">
        <EditorPane />
      </Panel>
      <Separator className="separator" aria-label="Width of the code" />
      <Panel minSize="15%">
        <Part>
          <TimelinePane />
        </Part>
      </Panel>
    </Group>
  );
}
