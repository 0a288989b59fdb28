/** The light bulb and Ctrl+. of the editor. */
import "monaco-editor/features/codeAction/register";
import type { SourceRange } from "../../engine/index.ts";
import { useResult } from "../analysis/result.ts";
import { monaco } from "../editor/monaco.ts";
import "./light-bulb.css";
import type { Offer } from "./finder.ts";
import { applyOffer, currentFixes, useFixes } from "./store.ts";

const COMMAND = "borrowline.applyFix";

const toRange = (span: SourceRange) => new monaco.Range(span.startLine, span.startColumn, span.endLine, span.endColumn);
const sharesLine = (span: SourceRange, range: monaco.Range) =>
  span.startLine <= range.endLineNumber && range.startLineNumber <= span.endLine;

/** A command, unlike an edit of Monaco's own, can also refuse after a change of edition. */
function actionOf(offer: Offer): monaco.languages.CodeAction {
  const title = `${offer.title}. ${offer.cost}`;
  return { title, kind: "quickfix", command: { id: COMMAND, title, arguments: [offer] } };
}

export function offerQuickFixes(editor: monaco.editor.IStandaloneCodeEditor): () => void {
  const applyInEditor = ({ edits }: Pick<Offer, "edits">) => {
    const changes = edits.map(({ span, text }) => ({ range: toRange(span), text }));
    const start = changes[0].range.getStartPosition();
    editor.pushUndoStop();
    editor.executeEdits("fix", changes, [monaco.Selection.fromPositions(start)]);
    editor.pushUndoStop();
    editor.revealPositionInCenterIfOutsideViewport(start);
    editor.focus();
  };
  useFixes.setState({ applyInEditor });
  const registrations = [
    monaco.editor.registerCommand(COMMAND, (_, offer: Offer) => applyOffer(offer)),
    monaco.languages.registerCodeActionProvider("rust", {
      async provideCodeActions(_, range) {
        const isAtError = useResult.getState().stories.some(({ diagnostic }) => sharesLine(diagnostic.span, range));
        const errors = isAtError ? await currentFixes() : [];
        const offers = errors.flatMap(({ span, fixes }) => (sharesLine(span, range) ? fixes : []));
        // One edit may mend several errors of a line.
        const distinct = new Map(offers.map((offer) => [offer.after, offer]));
        return { actions: [...distinct.values()].map(actionOf), dispose() {} };
      },
    }),
  ];
  return () => {
    useFixes.setState({ applyInEditor: null });
    for (const registration of registrations) registration.dispose();
  };
}
