import type { KeyboardEvent } from "react";
import type { Token } from "../editor/highlight.ts";
import { CODE_FONT_SIZE, ROW_HEIGHT, TOP_MARGIN } from "../timeline/metrics.ts";
import { hangOf } from "./fit.ts";

export interface Typing {
  readonly label: string;
  readonly source: string;
  readonly onEdit: (source: string) => void;
}

interface Props {
  readonly lines: readonly (readonly Token[])[];
  readonly classOf: (line: number) => string;
  readonly zoom: number;
  /** At 100% zoom. */
  readonly width: number;
  /** Lays an unseen text field over the coloured lines. */
  readonly typing?: Typing;
}

/** Tab leaves the field, so Enter does the indenting. */
function keepIndentation(event: KeyboardEvent<HTMLTextAreaElement>): void {
  if (event.key !== "Enter" || event.nativeEvent.isComposing) return;
  const { value, selectionStart } = event.currentTarget;
  const line = value.slice(0, selectionStart).split("\n").at(-1) ?? "";
  const indentation = (/^[ \t]*/.exec(line)?.[0] ?? "") + (line.endsWith("{") ? "    " : "");
  // No newer way to insert text keeps the field's undo history.
  if (document.execCommand("insertText", false, `\n${indentation}`)) event.preventDefault();
}

function CodeLine({ tokens }: { tokens: readonly Token[] }) {
  const hang = hangOf(tokens.map(({ text }) => text).join(""));
  return (
    <code style={{ paddingLeft: `${hang}ch`, textIndent: `-${hang}ch` }}>
      {tokens.map(({ kind, text }, index) => (
        // biome-ignore lint/suspicious/noArrayIndexKey: the tokens have no identity but their order
        <span key={index} className={kind}>
          {text}
        </span>
      ))}
    </code>
  );
}

export function CodeColumn({ lines, classOf, zoom, width, typing }: Props) {
  // Layout rounds heights to fractions of a pixel of its own, so each row is placed and not stacked.
  const rowHeight = ROW_HEIGHT * zoom;
  const top = TOP_MARGIN * zoom;
  return (
    <div className="snippet-code" style={{ width: width * zoom, fontSize: CODE_FONT_SIZE * zoom }}>
      <ol aria-hidden={typing && true}>
        {lines.map((tokens, index) => (
          // biome-ignore lint/suspicious/noArrayIndexKey: a line is known by its number
          <li key={index} className={classOf(index + 1)} style={{ top: top + index * rowHeight, height: rowHeight }}>
            <CodeLine tokens={tokens} />
          </li>
        ))}
      </ol>
      {typing && (
        <textarea
          aria-label={typing.label}
          value={typing.source}
          style={{ paddingTop: top, lineHeight: `${rowHeight}px` }}
          wrap="off"
          spellCheck={false}
          autoCapitalize="off"
          autoCorrect="off"
          onKeyDown={keepIndentation}
          onScroll={(event) => event.currentTarget.scrollTo(0, 0)}
          onChange={(event) => typing.onEdit(event.target.value)}
        />
      )}
    </div>
  );
}
