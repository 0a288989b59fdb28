/** Inlay hints and hovers. Both ask the engine only when Monaco wants them. */
import { monaco } from "../editor/monaco.ts";
import { useProgram } from "../program.ts";
import { useHints } from "./HintsToggle.tsx";
import { hoverText } from "./hover-text.ts";
import { hintsOf, variableAt } from "./questions.ts";
import "./hover.css";

const snippetIn = (model: monaco.editor.ITextModel) => ({
  source: model.getValue(),
  edition: useProgram.getState().edition,
});

export function showHelp(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const followToggle = () =>
    editor.updateOptions({ inlayHints: { enabled: useHints.getState().areShown ? "on" : "off", maximumLength: 0 } });
  followToggle();
  const editionChanged = new monaco.Emitter<void>();
  const providers = [
    monaco.languages.registerInlayHintsProvider("rust", {
      onDidChangeInlayHints: editionChanged.event,
      async provideInlayHints(model, range) {
        const hints = (await hintsOf(snippetIn(model))).flatMap(({ inlays, sentence }) =>
          // A tooltip that is a string is shown as plain text.
          inlays.map(({ line, column, text }) => ({
            label: text,
            position: { lineNumber: line, column },
            tooltip: sentence,
          })),
        );
        return { hints: hints.filter(({ position }) => range.containsPosition(position)), dispose() {} };
      },
    }),
    monaco.languages.registerHoverProvider("rust", {
      async provideHover(model, { lineNumber, column }) {
        const info = await variableAt(snippetIn(model), { line: lineNumber, column });
        if (!info) return null;
        const { startLine, startColumn, endLine, endColumn } = info.span;
        return {
          range: new monaco.Range(startLine, startColumn, endLine, endColumn),
          contents: [{ value: hoverText(info), isTrusted: false, supportHtml: false }],
        };
      },
    }),
  ];
  const stops = [
    useHints.subscribe(followToggle),
    useProgram.subscribe((program, before) => program.edition !== before.edition && editionChanged.fire()),
  ];
  return () => {
    for (const stop of stops) stop();
    for (const provider of [...providers, editionChanged]) provider.dispose();
  };
}
