const PATHS = {
  accepted: "M3 8.5l3.2 3L13 4.5",
  rejected: "M4 4l8 8m0-8l-8 8",
  unknown: "M5.5 5.8a2.5 2.5 0 1 1 3.6 2.2c-.7.4-1.1.8-1.1 1.6M8 12.5v.1",
  close: "M4.5 4.5l7 7m0-7l-7 7",
  chevron: "M4.5 6.5L8 10l3.5-3.5",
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
