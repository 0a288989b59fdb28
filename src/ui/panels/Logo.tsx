/** The picture of public/icon.svg, which as an image would cost the first visit a request and a document. */
export function Logo() {
  return (
    <svg viewBox="0 0 32 32" width={22} height={22} aria-hidden="true">
      <rect width="32" height="32" rx="7" fill="#272e40" />
      <path d="M10 12h11" stroke="#f2993f" strokeWidth="2" />
      <path d="M10 7v18m-3 0h6" stroke="#fff" strokeWidth="2.5" strokeLinecap="round" />
      <circle cx="10" cy="7.5" r="3" fill="#fff" />
      <rect x="17.5" y="9" width="8" height="15" rx="4" fill="#f2993f" />
      <circle cx="21.5" cy="20" r="1.7" fill="#272e40" />
    </svg>
  );
}
