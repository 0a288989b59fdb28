import { type ReactNode, useEffect, useRef, useState } from "react";

interface Props {
  readonly label: ReactNode;
  readonly className: string;
  readonly onOpen?: () => void;
  readonly children: (close: () => void) => ReactNode;
}

/** A button with a card under it, which Escape or a press or focus elsewhere puts away. */
export function Popover({ label, className, onOpen, children }: Props) {
  const [isOpen, setIsOpen] = useState(false);
  const root = useRef<HTMLDivElement>(null);
  const button = useRef<HTMLButtonElement>(null);
  useEffect(() => {
    if (!isOpen) return;
    const listeners = new AbortController();
    const options = { signal: listeners.signal, capture: true };
    const closeIfOutside = ({ target }: Event) => {
      if (target instanceof Node && !root.current?.contains(target)) setIsOpen(false);
    };
    const closeOnEscape = (event: KeyboardEvent) => {
      if (event.key !== "Escape") return;
      // Whatever lies under the card stays open.
      event.preventDefault();
      setIsOpen(false);
      button.current?.focus();
    };
    document.addEventListener("pointerdown", closeIfOutside, options);
    document.addEventListener("focusin", closeIfOutside, options);
    document.addEventListener("keydown", closeOnEscape, options);
    return () => listeners.abort();
  }, [isOpen]);

  const toggle = () => {
    if (!isOpen) onOpen?.();
    setIsOpen(!isOpen);
  };
  const close = () => {
    setIsOpen(false);
    button.current?.focus();
  };
  return (
    <div ref={root} className={`popover ${className}`}>
      <button ref={button} type="button" className="button" aria-expanded={isOpen} onClick={toggle}>
        {label}
      </button>
      {isOpen && <div className="card">{children(close)}</div>}
    </div>
  );
}
