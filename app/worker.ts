import { expose } from "comlink";
import { createAnalyzer, takeShortfall } from "../src/engine/core.ts";
import type { Options } from "../src/engine/index.ts";

let loading: Promise<typeof import("./whole-engine.ts")> | undefined;
const analyzeWithCore = createAnalyzer();

async function wholeEngine() {
  loading ??= import("./whole-engine.ts");
  return (await loading).whole;
}

async function analyze(source: string, options?: Options) {
  const quick = loading ? null : analyzeWithCore(source, options);
  return quick && !takeShortfall() ? quick : (await wholeEngine()).analyze(source, options);
}

/** Stands for the member at `path` of the whole engine, which is loaded when the member is called. */
function member(path: readonly PropertyKey[]): unknown {
  return new Proxy(() => {}, {
    get: (_, name) =>
      path.length === 0 && name === "analyze"
        ? analyze
        : name === "apply"
          ? Function.prototype.apply
          : member([...path, name]),
    async apply(_, __, args) {
      const owner = path.slice(0, -1).reduce<object>((object, name) => Reflect.get(object, name), await wholeEngine());
      return Reflect.apply(Reflect.get(owner, path[path.length - 1]), owner, args);
    },
  });
}

expose(member([]));
