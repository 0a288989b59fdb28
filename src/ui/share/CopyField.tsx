import { useEffect, useState } from "react";

interface Props {
  readonly label: string;
  readonly text: string;
  /** Copies it as soon as it is shown. */
  readonly isEager?: boolean;
}

async function copy(text: string): Promise<string | null> {
  try {
    await navigator.clipboard.writeText(text);
    return text;
  } catch {
    // Without a clipboard, as over plain HTTP, the field still shows the text.
    return null;
  }
}

export function CopyField({ label, text, isEager }: Props) {
  const [copied, setCopied] = useState<string | null>(null);
  useEffect(() => {
    if (isEager) void copy(text).then(setCopied);
  }, [isEager, text]);
  return (
    <div className="copy-field">
      <input readOnly aria-label={label} value={text} onFocus={(event) => event.target.select()} />
      <button type="button" className="button" aria-live="polite" onClick={() => copy(text).then(setCopied)}>
        {copied === text ? "Copied" : "Copy"}
      </button>
    </div>
  );
}
