/** Creates the Monaco editor and ties it to the stores. */
import type { SourceRange } from "../../engine/index.ts";
import { type Result, useResult } from "../analysis/result.ts";
import { showHelp } from "../explain/editor-help.ts";
import { offerQuickFixes } from "../fixes/quick-fixes.ts";
import { edit, useProgram } from "../program.ts";
import { showRun } from "../run/editor-marks.ts";
import { CODE_FONT_SIZE, ROW_HEIGHT, TOP_MARGIN } from "../timeline/metrics.ts";
import { useView } from "../view.ts";
import { monaco } from "./monaco.ts";

type Editor = monaco.editor.IStandaloneCodeEditor;

/** Wrapping, folding and sticky scroll stay off: each would move a line away from its row in the picture. */
const OPTIONS: monaco.editor.IStandaloneEditorConstructionOptions = {
  ariaLabel: "Rust code. Press Escape, then Tab, to leave the editor.",
  // The lines that a screen reader is given at a time, which each keystroke lays out anew.
  accessibilityPageSize: 10,
  automaticLayout: true,
  wordWrap: "off",
  folding: false,
  find: { addExtraSpaceOnTop: false },
  stickyScroll: { enabled: false },
  minimap: { enabled: false },
  scrollBeyondLastLine: false,
  overviewRulerLanes: 0,
  overviewRulerBorder: false,
  scrollbar: { vertical: "hidden", verticalScrollbarSize: 0, horizontalScrollbarSize: 8, useShadows: false },
  fontFamily: '"JetBrains Mono Variable", ui-monospace, monospace',
  lineNumbersMinChars: 4,
  renderLineHighlight: "all",
  renderLineHighlightOnlyWhenFocus: true,
  renderFinalNewline: "on",
  matchBrackets: "near",
  guides: { indentation: false },
  fixedOverflowWidgets: true,
  contextmenu: false,
};

/** Takes over the selection of `typingIn`, if there is one. Returns a function that removes the editor. */
export function mountEditor(host: HTMLElement, typingIn: HTMLTextAreaElement | null): () => void {
  const { theme, zoom, scrollTop } = useView.getState();
  const model = monaco.editor.createModel(useProgram.getState().source, "rust");
  const editor = monaco.editor.create(host, { ...OPTIONS, ...sizesAt(zoom), theme, model });
  // Only now: creating the editor resets the options of its model.
  model.updateOptions({
    tabSize: 4,
    bracketColorizationOptions: { enabled: false, independentColorPoolPerBracketType: false },
  });
  editor.setScrollTop(scrollTop);
  void document.fonts.ready.then(monaco.editor.remeasureFonts);
  document.fonts.addEventListener("loadingdone", monaco.editor.remeasureFonts);

  const stops = [
    showHelp(editor),
    syncText(editor, model),
    syncView(editor),
    showProblems(editor, model),
    showRun(editor),
    offerQuickFixes(editor),
  ];
  letTabLeaveAfterEscape(editor);
  selectAsInLink(editor);
  if (typingIn) {
    const [start, end] = [model.getPositionAt(typingIn.selectionStart), model.getPositionAt(typingIn.selectionEnd)];
    editor.setSelection(monaco.Selection.fromPositions(start, end));
    editor.focus();
  }
  return () => {
    for (const stop of stops) stop();
    editor.dispose();
    model.dispose();
  };
}

function sizesAt(zoom: number): monaco.editor.IEditorOptions {
  return {
    fontSize: CODE_FONT_SIZE * zoom,
    lineHeight: Math.round(ROW_HEIGHT * zoom),
    lineDecorationsWidth: Math.round(18 * zoom),
    padding: { top: Math.round(TOP_MARGIN * zoom), bottom: Math.round(ROW_HEIGHT * zoom) },
  };
}

function toMonaco(range: SourceRange): monaco.Range {
  return new monaco.Range(range.startLine, range.startColumn, range.endLine, range.endColumn);
}

function syncText(editor: Editor, model: monaco.editor.ITextModel): () => void {
  // `isFlush` marks `setValue`, which is how a program is opened.
  model.onDidChangeContent((event) => event.isFlush || edit({ source: model.getValue() }));
  return useProgram.subscribe((program, before) => {
    if (program.opening === before.opening) return;
    model.setValue(program.source);
    editor.setScrollPosition({ scrollTop: 0, scrollLeft: 0 });
    useView.setState({ cursor: null, selection: null });
    selectAsInLink(editor);
  });
}

function selectAsInLink(editor: Editor): void {
  const { selection } = useProgram.getState();
  if (!selection) return;
  editor.setSelection(toMonaco(selection));
  editor.revealRangeInCenterIfOutsideViewport(toMonaco(selection), monaco.editor.ScrollType.Immediate);
}

function syncView(editor: Editor): () => void {
  const reportCursor = () => {
    const position = editor.getPosition();
    useView.setState({ cursor: position && { line: position.lineNumber, column: position.column } });
  };
  editor.onDidChangeCursorPosition(reportCursor);
  editor.onDidFocusEditorText(reportCursor);
  editor.onDidChangeCursorSelection(({ selection: { startLineNumber, startColumn, endLineNumber, endColumn } }) =>
    useView.setState({ selection: { startLine: startLineNumber, startColumn, endLine: endLineNumber, endColumn } }),
  );
  editor.onDidScrollChange((event) => event.scrollTopChanged && useView.setState({ scrollTop: event.scrollTop }));

  const lit = editor.createDecorationsCollection();
  return useView.subscribe((view, before) => {
    if (view.theme !== before.theme) monaco.editor.setTheme(view.theme);
    if (view.zoom !== before.zoom) {
      editor.updateOptions(sizesAt(view.zoom));
      editor.setScrollTop((view.scrollTop * view.zoom) / before.zoom);
    }
    if (view.scrollTop !== before.scrollTop && view.scrollTop !== editor.getScrollTop()) {
      editor.setScrollTop(view.scrollTop);
      // The editor has the last word on how far down the view can go.
      if (Math.abs(editor.getScrollTop() - view.scrollTop) >= 1) useView.setState({ scrollTop: editor.getScrollTop() });
    }
    if (view.lit !== before.lit) {
      lit.set(view.lit.map((range) => ({ range: toMonaco(range), options: { className: "lit-code" } })));
    }
    if (view.jump && view.jump !== before.jump) {
      editor.setPosition(toMonaco(view.jump).getStartPosition());
      editor.revealRangeInCenterIfOutsideViewport(toMonaco(view.jump));
      editor.focus();
    }
  });
}

function showProblems(editor: Editor, model: monaco.editor.ITextModel): () => void {
  const rows = editor.createDecorationsCollection();
  const show = ({ stories }: Result) => {
    const markers = stories.map(({ diagnostic, steps }) => ({
      ...toMonaco(diagnostic.span),
      severity: diagnostic.severity === "error" ? monaco.MarkerSeverity.Error : monaco.MarkerSeverity.Warning,
      code: diagnostic.code ?? undefined,
      message: [...new Set([diagnostic.message, ...steps.filter((s) => s.isPrimary).map((s) => s.message)])].join("\n"),
    }));
    monaco.editor.setModelMarkers(model, "borrowline", markers);
    const errors = markers.filter((marker) => marker.severity === monaco.MarkerSeverity.Error);
    rows.set(
      [...new Set(errors.map((marker) => marker.startLineNumber))].map((line) => ({
        range: new monaco.Range(line, 1, line, 1),
        options: { isWholeLine: true, className: "error-line", marginClassName: "error-line" },
      })),
    );
  };
  show(useResult.getState());
  return useResult.subscribe((result, before) => result.stories !== before.stories && show(result));
}

/** Tab indents, so without this the keyboard could not get from the code to the picture. */
function letTabLeaveAfterEscape(editor: Editor): void {
  let wasEscape = false;
  editor.getContainerDomNode().addEventListener(
    "keydown",
    (event) => {
      if (event.key === "Tab" && wasEscape) event.stopPropagation();
      if (event.key !== "Shift") wasEscape = event.key === "Escape";
    },
    { capture: true },
  );
}
