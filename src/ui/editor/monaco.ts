/** Monaco with only the parts that the page uses: its root module would add megabytes for other languages. */
import * as monaco from "monaco-editor/editor";
import EditorWorker from "monaco-editor/editor/editor.worker?worker";
import "monaco-editor/features/bracketMatching/register";
import "monaco-editor/features/clipboard/register";
import "monaco-editor/features/codicon/register";
import "monaco-editor/features/comment/register";
import "monaco-editor/features/find/register";
import "monaco-editor/features/hover/register";
import "monaco-editor/features/inlayHints/register";
import "monaco-editor/features/linesOperations/register";
import "monaco-editor/features/multicursor/register";
import "monaco-editor/features/toggleTabFocusMode/register";
import "monaco-editor/features/wordOperations/register";
import "monaco-editor/languages/definitions/rust/register";

self.MonacoEnvironment = { getWorker: () => new EditorWorker() };

// Orange, blue and red mean loans and errors in the picture, so the code keeps to quieter colours.
const PALETTES = {
  light: {
    base: "vs",
    paper: "ffffff",
    ink: "1d2330",
    keyword: "4a3fb5",
    type: "0b6e75",
    literal: "27702f",
    muted: "667085",
  },
  dark: {
    base: "vs-dark",
    paper: "14171f",
    ink: "e3e7ef",
    keyword: "b3a8ff",
    type: "6fd0cf",
    literal: "98d48f",
    muted: "939db0",
  },
} as const;

for (const [name, { base, paper, ink, keyword, type, literal, muted }] of Object.entries(PALETTES)) {
  monaco.editor.defineTheme(name, {
    base,
    inherit: false,
    rules: [
      { token: "", foreground: ink, background: paper },
      { token: "keyword", foreground: keyword },
      { token: "keyword.type", foreground: type },
      { token: "string", foreground: literal },
      { token: "number", foreground: literal },
      { token: "comment", foreground: muted },
    ],
    colors: {
      "editor.background": `#${paper}`,
      "editor.foreground": `#${ink}`,
      "editorLineNumber.foreground": `#${muted}`,
      "editorLineNumber.activeForeground": `#${ink}`,
      "editor.lineHighlightBackground": "#8090b014",
      "editor.lineHighlightBorder": "#00000000",
      "editorInlayHint.foreground": `#${muted}`,
      "editorInlayHint.background": "#8090b014",
      "scrollbar.shadow": "#00000000",
      focusBorder: "#00000000",
    },
  });
}

export { monaco };
