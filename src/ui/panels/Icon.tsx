const PATHS = {
  accepted: "M3 8.5l3.2 3L13 4.5",
  rejected: "M4 4l8 8m0-8l-8 8",
  unknown: "M5.5 5.8a2.5 2.5 0 1 1 3.6 2.2c-.7.4-1.1.8-1.1 1.6M8 12.5v.1",
  close: "M4.5 4.5l7 7m0-7l-7 7",
  chevron: "M4.5 6.5L8 10l3.5-3.5",
  up: "M4.5 9.5L8 6l3.5 3.5",
  left: "M9.5 4L5.5 8l4 4",
  right: "M6.5 4l4 4-4 4",
  outward: "M5 11l6-6M6 5h5v5",
  expand: "M2.5 6V2.5H6M10 2.5h3.5V6M13.5 10v3.5H10M6 13.5H2.5V10",
  eye: "M1.5 8Q4 3.5 8 3.5T14.5 8Q12 12.5 8 12.5T1.5 8M8 6.5a1.5 1.5 0 1 0 0 3a1.5 1.5 0 0 0 0-3",
  eyeShut: "M1.5 8Q4 3.5 8 3.5T14.5 8Q12 12.5 8 12.5T1.5 8M3 13.5l10-11",
  pencil: "M3 13l.6-2.8 7.2-7.2 2.2 2.2-7.2 7.2z",
  bin: "M3 4.5h10M6.5 4.5v-2h3v2M4.5 4.5l.5 9h6l.5-9",
  sliders: "M2.5 5h4m3 0h4M2.5 11h1.5m3 0h6.5M9.5 3v4M7 9v4",
  minus: "M3.5 8h9",
  plus: "M3.5 8h9M8 3.5v9",
  moon: "M13.5 9.5A5.8 5.8 0 0 1 6.5 2.5a5.8 5.8 0 1 0 7 7z",
  sun: "M8 5.3a2.7 2.7 0 1 0 0 5.4a2.7 2.7 0 0 0 0-5.4M8 1.5v1M8 13.5v1M1.5 8h1M13.5 8h1M3.4 3.4l.7.7M11.9 11.9l.7.7M3.4 12.6l.7-.7M11.9 4.1l.7-.7",
} as const;

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg className="icon" viewBox="0 0 16 16" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface ButtonProps {
  readonly label: string;
  readonly icon: keyof typeof PATHS;
  /** The key that does the same. */
  readonly keys?: string;
  readonly disabled?: boolean;
  readonly onClick: () => void;
}

export function IconButton({ label, icon, keys, ...rest }: ButtonProps) {
  return (
    <button
      type="button"
      className="button quiet"
      aria-label={label}
      title={keys ? `${label} (${keys})` : label}
      {...rest}
    >
      <Icon name={icon} />
    </button>
  );
}
