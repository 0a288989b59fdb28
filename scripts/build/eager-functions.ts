/**
 * A Vite plugin that shortens the worker's start. A JavaScript engine skims every function when it loads a script and
 * parses it again at its first call, unless it stands in parentheses. This finds the functions that checking the
 * examples calls, and puts those in parentheses.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { type Plugin, parseSync, Visitor } from "vite";
import { type Change, changed } from "../../src/engine/input/edits.ts";
import { isWorkerChunk } from "./worker-chunk.ts";

const EXAMPLES = "src/ui/examples";
/** A function that fewer examples call is more often compiled in vain than twice. */
const LEAST_CALLERS = 4;

type Range = Omit<Change, "text">;

const inserted = (at: number, text: string): Change => ({ start: at, end: at, text });
const removed = ({ start, end }: Range): Change => ({ start, end, text: "" });
const withAll = (code: string, changes: readonly Change[]) =>
  changed(
    code,
    changes.toSorted((a, b) => a.start - b.start || a.end - b.end),
  );

/** The code, with each arrow function and each declared function telling `noteCall` its offset. */
function instrumented(code: string): string {
  const probes: Change[] = [];
  new Visitor({
    ExportNamedDeclaration: (node) => void probes.push(removed(node)),
    FunctionDeclaration({ start, body }) {
      if (body) probes.push(inserted(body.start + 1, `noteCall(${start});`));
    },
    ArrowFunctionExpression({ start, body }) {
      if (body.type === "BlockStatement") probes.push(inserted(body.start + 1, `noteCall(${start});`));
      else probes.push(inserted(body.start, `(noteCall(${start}),`), inserted(body.end, ")"));
    },
  }).visit(parseSync("worker.js", code).program);
  return withAll(code, probes);
}

/** The offsets of the functions that a first analysis is likely to call. */
function likelyCalled(code: string): Set<number> {
  const called = new Set<number>();
  const timers: (() => void)[] = [];
  const createAnalyzer: () => (source: string) => unknown = runInNewContext(`${instrumented(code)}\n;createAnalyzer`, {
    noteCall: (offset: number) => called.add(offset),
    addEventListener: () => {},
    setTimeout: (action: () => void) => timers.push(action),
  });
  const counts = new Map<number, number>();
  const count = (weight: number) => {
    for (const offset of called) counts.set(offset, (counts.get(offset) ?? 0) + weight);
    called.clear();
  };
  // Every start runs this, and with it what is remembered between analyses.
  for (const action of timers) action();
  count(LEAST_CALLERS);
  for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith(".rs"))) {
    createAnalyzer()(readFileSync(join(EXAMPLES, file), "utf8"));
    count(1);
  }
  return new Set([...counts.keys()].filter((offset) => (counts.get(offset) ?? 0) >= LEAST_CALLERS));
}

function withEagerFunctions(code: string): string {
  const eager = likelyCalled(code);
  const { program } = parseSync("worker.js", code);
  const changes: Change[] = [];
  new Visitor({
    ArrowFunctionExpression({ start, end }) {
      if (eager.has(start)) changes.push(inserted(start, "("), inserted(end, ")"));
    },
  }).visit(program);
  const isEager = program.body.map((node) => node.type === "FunctionDeclaration" && eager.has(node.start));
  const marked = withAll(code, changes);
  const declarations = parseSync("worker.js", marked).program.body.flatMap((node, index) =>
    isEager[index] && node.type === "FunctionDeclaration" && node.id ? [{ ...node, id: node.id }] : [],
  );
  // A declaration is hoisted, so these go first.
  const hoisted = declarations.map(
    ({ id, start, end }) => `var ${id.name} = (${marked.slice(start, id.start)}${marked.slice(id.end, end)});\n`,
  );
  return hoisted.join("") + changed(marked, declarations.map(removed));
}

export function eagerFunctions(): Plugin {
  return {
    name: "eager-functions",
    apply: "build",
    renderChunk: (code, chunk) => (isWorkerChunk(chunk) ? withEagerFunctions(code) : null),
  };
}
