import { LessonsButton } from "../lessons/LessonsButton.tsx";
import { edit, useProgram } from "../program.ts";
import { RunButton } from "../run/RunButton.tsx";
import { ShareButton } from "../share/ShareButton.tsx";
import { EDITIONS, parseEdition } from "../share/snippet.ts";
import { chooseTheme, stepZoom, useView, ZOOMS } from "../view.ts";
import { Icon } from "./Icon.tsx";
import { OpenMenu } from "./OpenMenu.tsx";
import { Verdict } from "./Verdict.tsx";

function EditionPicker() {
  const edition = useProgram((program) => program.edition);
  return (
    <span className="picker">
      <select
        className="button"
        aria-label="Edition"
        value={edition}
        onChange={(event) => edit({ edition: parseEdition(event.target.value) ?? edition })}
      >
        {EDITIONS.map((one) => (
          <option key={one} value={one}>
            Edition {one}
          </option>
        ))}
      </select>
      <Icon name="chevron" />
    </span>
  );
}

function IconButton(props: {
  label: string;
  icon: "minus" | "plus" | "sun" | "moon";
  disabled?: boolean;
  onClick: () => void;
}) {
  const { label, icon, ...rest } = props;
  return (
    <button type="button" className="button quiet" aria-label={label} title={label} {...rest}>
      <Icon name={icon} />
    </button>
  );
}

export function Toolbar() {
  const isDark = useView((view) => view.theme === "dark");
  const zoom = useView((view) => view.zoom);
  return (
    <header className="toolbar">
      <h1>
        <img src="./icon.svg" alt="" width={22} height={22} />
        Borrowline
      </h1>
      <LessonsButton />
      <OpenMenu />
      <EditionPicker />
      <Verdict />
      <span className="zoom">
        <IconButton label="Zoom out" icon="minus" disabled={zoom === ZOOMS[0]} onClick={() => stepZoom(-1)} />
        {Math.round(zoom * 100)}%
        <IconButton label="Zoom in" icon="plus" disabled={zoom === ZOOMS.at(-1)} onClick={() => stepZoom(1)} />
      </span>
      <IconButton
        label={isDark ? "Use the light theme" : "Use the dark theme"}
        icon={isDark ? "sun" : "moon"}
        onClick={() => chooseTheme(isDark ? "light" : "dark")}
      />
      <RunButton />
      <ShareButton />
    </header>
  );
}
