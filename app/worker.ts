import { expose } from "comlink";
import { createAnalyzer, takeShortfall } from "../src/engine/core.ts";
import type { Options } from "../src/engine/index.ts";
import { abridger } from "../src/ui/analysis/abridged.ts";

type Whole = typeof import("./whole-engine.ts").whole;

let loading: Promise<Whole> | undefined;
let whole: Whole | undefined;
let hasAnswered = false;
const analyzeWithCore = createAnalyzer();
const abridge = abridger();

function wholeEngine(): Promise<Whole> {
  loading ??= import("./whole-engine.ts").then((module) => {
    whole = module.whole;
    return whole;
  });
  return loading;
}

async function analyze(source: string, options?: Options) {
  if (whole) return whole.analyze(source, options);
  // Whoever edits will soon mistype a name, which takes the whole engine. A failure to load shows when it is needed.
  if (hasAnswered) wholeEngine().catch(() => {});
  hasAnswered = true;
  const quick = analyzeWithCore(source, options);
  return takeShortfall() ? (await wholeEngine()).analyze(source, options) : quick;
}

/** Stands for the member at `path` of the whole engine, which is loaded when the member is called. */
function member(path: readonly PropertyKey[]): unknown {
  return new Proxy(() => {}, {
    get: (_, name) =>
      path.length === 0 && name === "analyze"
        ? (source: string, options?: Options) => analyze(source, options).then(abridge)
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
// The first question waits for the page's thread, which is busy. Meanwhile this does what every analysis begins with.
setTimeout(() => hasAnswered || createAnalyzer()("fn main() { let (a, b) = (1, Some(2)); drop(&a); }"));
