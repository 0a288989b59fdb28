import type { Edition } from "../../engine/index.ts";
import { EDITIONS, parseEdition } from "../share/snippet.ts";
import { Icon } from "./Icon.tsx";

interface Props {
  readonly label: string;
  readonly edition: Edition;
  readonly onChange: (edition: Edition) => void;
}

export function EditionPicker({ label, edition, onChange }: Props) {
  return (
    <span className="picker">
      <select
        className="button"
        aria-label={label}
        value={edition}
        onChange={(event) => onChange(parseEdition(event.target.value) ?? edition)}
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
