import { type ComponentType, type KeyboardEvent, lazy } from "react";
import { HintsToggle } from "../explain/HintsToggle.tsx";
import { NarrationPanel } from "../snippet/Narration.tsx";
import { useDock } from "./dock-state.ts";
import { Part } from "./Part.tsx";
import { Problems } from "./Problems.tsx";
import "./dock.css";

interface Tab {
  readonly id: string;
  readonly title: string;
  /** Wrapped in `lazy`, unless the first picture needs it. It is mounted only while its tab is open. */
  readonly Content: ComponentType;
}

const TABS: readonly [Tab, ...Tab[]] = [
  { id: "why", title: "Why", Content: Problems },
  {
    id: "chain",
    title: "Reborrow chain",
    Content: lazy(() => import("../explain/ChainPanel.tsx").then((m) => ({ default: m.ChainPanel }))),
  },
  {
    id: "sees",
    title: "What the compiler sees",
    Content: lazy(() => import("../explain/HintsPanel.tsx").then((m) => ({ default: m.HintsPanel }))),
  },
  {
    id: "run",
    title: "Run and memory",
    Content: lazy(() => import("../run/RunPanel.tsx").then((m) => ({ default: m.RunPanel }))),
  },
  { id: "text", title: "As text", Content: NarrationPanel },
];

export function Dock() {
  const panel = useDock((dock) => dock.panel);
  const open = TABS.find((tab) => tab.id === panel) ?? TABS[0];
  const step = (event: KeyboardEvent) => {
    const at = TABS.indexOf(open);
    const targets: Record<string, number> = { ArrowLeft: at - 1, ArrowRight: (at + 1) % TABS.length, Home: 0, End: -1 };
    const index = targets[event.key];
    const next = index === undefined ? undefined : TABS.at(index);
    if (!next) return;
    event.preventDefault();
    useDock.setState({ panel: next.id });
    document.getElementById(`tab-${next.id}`)?.focus();
  };
  return (
    <div className="dock">
      <div className="dock-bar">
        <div role="tablist" aria-label="Explanations" onKeyDown={step}>
          {TABS.map((tab) => (
            <button
              key={tab.id}
              type="button"
              role="tab"
              id={`tab-${tab.id}`}
              aria-selected={tab === open}
              aria-controls="dock-panel"
              tabIndex={tab === open ? 0 : -1}
              onClick={() => useDock.setState({ panel: tab.id })}
            >
              {tab.title}
            </button>
          ))}
        </div>
        <HintsToggle />
      </div>
      {/* biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it */}
      <div key={open.id} role="tabpanel" id="dock-panel" aria-labelledby={`tab-${open.id}`} tabIndex={0}>
        <Part>
          <open.Content />
        </Part>
      </div>
    </div>
  );
}
