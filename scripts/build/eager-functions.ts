/**
 * A Vite plugin that shortens the worker's start. A JavaScript engine skims every function when it loads a script and
 * parses it again at its first call, unless it stands in parentheses. This finds the functions that checking the
 * examples calls, and puts those in parentheses.
 */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { runInNewContext } from "node:vm";
import { type Plugin, parseSync } from "vite";
import { type Change, changed } from "../../src/engine/input/edits.ts";

const EXAMPLES = "src/ui/examples";
/** A function that fewer examples call is more often compiled in vain than twice. */
const LEAST_CALLERS = 4;

/** For each function of the instrumented code, how many of the examples call it. */
function countCallers(instrumented: string): Map<string, number> {
  const called = new Set<string>();
  const createAnalyzer: () => (source: string) => unknown = runInNewContext(`${instrumented}\n;createAnalyzer`, {
    noteCall: (name: string) => called.add(name),
    addEventListener: () => {},
    setTimeout: () => {},
  });
  const counts = new Map<string, number>();
  const count = (weight: number) => {
    for (const name of called) counts.set(name, (counts.get(name) ?? 0) + weight);
    called.clear();
  };
  // What is remembered between analyses runs only for the first.
  createAnalyzer()("");
  count(LEAST_CALLERS);
  for (const file of readdirSync(EXAMPLES).filter((name) => name.endsWith(".rs"))) {
    createAnalyzer()(readFileSync(join(EXAMPLES, file), "utf8"));
    count(1);
  }
  return counts;
}

export function eagerFunctions(): Plugin {
  return {
    name: "eager-functions",
    apply: "build",
    renderChunk(code, { isEntry, facadeModuleId }) {
      if (!isEntry || !facadeModuleId?.endsWith("/app/worker.ts")) return null;
      const { body } = parseSync("worker.js", code).program;
      const probes = body.flatMap((node): Change[] => {
        if (node.type === "ExportNamedDeclaration") return [{ start: node.start, end: node.end, text: "" }];
        if (node.type !== "FunctionDeclaration" || !node.body) return [];
        return [{ start: node.body.start, end: node.body.start + 1, text: `{noteCall("${node.id?.name}");` }];
      });
      const callers = countCallers(changed(code, probes));
      const eager = body.flatMap((node) => {
        const id = node.type === "FunctionDeclaration" ? node.id : null;
        return id && (callers.get(id.name) ?? 0) >= LEAST_CALLERS ? [{ id, start: node.start, end: node.end }] : [];
      });
      // A declaration is hoisted, so these go first.
      const hoisted = eager.map(
        ({ id, start, end }) => `var ${id.name} = (${code.slice(start, id.start)}${code.slice(id.end, end)});\n`,
      );
      const removals = eager.map(({ start, end }) => ({ start, end, text: "" }));
      return hoisted.join("") + changed(code, removals);
    },
  };
}
