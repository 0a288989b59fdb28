import { chooseTheme, stepZoom, useView, ZOOMS } from "../view.ts";
import { Icon, IconButton } from "./Icon.tsx";
import { Popover } from "./Popover.tsx";

function Settings() {
  const theme = useView((view) => view.theme);
  const zoom = useView((view) => view.zoom);
  return (
    <>
      Zoom
      <span className="zoom">
        <IconButton label="Zoom out" icon="minus" disabled={zoom === ZOOMS[0]} onClick={() => stepZoom(-1)} />
        {Math.round(zoom * 100)}%
        <IconButton label="Zoom in" icon="plus" disabled={zoom === ZOOMS.at(-1)} onClick={() => stepZoom(1)} />
      </span>
      Theme
      <span className="button-row">
        {(["light", "dark"] as const).map((one) => (
          <button
            key={one}
            type="button"
            className="button"
            aria-label={`Use the ${one} theme`}
            aria-pressed={one === theme}
            onClick={() => chooseTheme(one)}
          >
            <Icon name={one === "light" ? "sun" : "moon"} /> {one === "light" ? "Light" : "Dark"}
          </button>
        ))}
      </span>
    </>
  );
}

export function ViewMenu() {
  const label = (
    <>
      <Icon name="sliders" />
      <span className="for-screen-readers">Zoom and theme</span>
    </>
  );
  return (
    <Popover className="view-menu" label={label}>
      {() => <Settings />}
    </Popover>
  );
}
