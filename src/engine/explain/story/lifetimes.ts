/** The story of a body that needs one lifetime of its signature to outlive another. */
import { type BorrowError, NO_EDGE, type UniversalRegion } from "../../borrowck/facts.ts";
import { blameAmong } from "../../borrowck/regions/blame.ts";
import { returnLocal } from "../../mir/mir.ts";
import type { Scene } from "../trace.ts";
import { code, listed, variableName } from "../words.ts";
import { demandSubject, hiddenDemands } from "./demands.ts";
import { hopSteps, hopsOf, stationsOf } from "./flow.ts";
import { type Step, step } from "./step.ts";

/** The parameters, and the result, in whose types the signature puts a lifetime. */
function bearersOf(scene: Scene, { id }: UniversalRegion): number[] {
  const { body, facts } = scene;
  const locals = new Set<number>();
  const { constraints, first, next } = facts.outgoing;
  for (let edge = first[id]; edge !== NO_EDGE; edge = next[edge]) {
    const { shorter, category } = constraints.at(edge);
    const local = category === "boringNoLocation" ? facts.localOfRegion(shorter) : undefined;
    if (local !== undefined && local <= body.argumentCount) locals.add(local);
  }
  if (facts.regionsOfLocal(returnLocal).includes(id)) locals.add(returnLocal);
  return [...locals];
}

function introduction(scene: Scene, region: UniversalRegion, name: string): Step[] {
  const { body } = scene;
  if (region.kind === "static") return [];
  const bearers = bearersOf(scene, region);
  const parameter = bearers.find((local) => variableName(body, local));
  const span = region.span ?? body.locals[parameter ?? -1]?.span ?? body.closure?.headerSpan ?? body.owner.nameSpan;
  const introduce = (message: string, sentence: string) => [step("declaration", span, message, sentence)];
  if (region.kind === "environment")
    return introduce(
      `${name}: one call`,
      `a call of the closure has what it captured only until that call ends: call this ${name}`,
    );
  const places = bearers.flatMap((local) => (local === returnLocal ? "the result" : (variableName(body, local) ?? [])));
  const where = places.length > 0 ? ` in ${listed(places)}` : "";
  const hasOthers = bearers.some((local) => scene.facts.regionsOfLocal(local).length > 1);
  const subject = `${hasOthers ? "a" : "the"} lifetime${where || " here"}`;
  if (region.name) return introduce(`the caller chooses ${name}`, `the caller chooses the lifetime ${name}${where}`);
  if (region.kind === "external" && body.closure?.form !== "asyncFn")
    return introduce(
      `${name} comes from outside`,
      `${subject} is set by the code around the closure, once for all its calls: call it ${name}`,
    );
  const chooser =
    body.closure && body.closure.form !== "asyncFn"
      ? "is new at each call of the closure"
      : "is elided, so the caller chooses it freely";
  return introduce(`call this lifetime ${name}`, `${subject} ${chooser}: call it ${name}`);
}

export function lifetimeStory(
  scene: Scene,
  { regions, chain, problem }: BorrowError,
): { steps: Step[]; outlives: string[] } {
  let unnamed = 0;
  const [longer, shorter] = regions.map(({ name }) => code(name ?? `'${++unnamed}`));
  const blamed = chain.findLast(({ span }) => span === problem.span) ?? blameAmong(chain);
  const subject = blamed ? demandSubject(scene, blamed, chain) : "this";
  const lack =
    regions[1].kind === "static"
      ? `but ${longer} may end before the program does`
      : scene.body.closure && scene.body.closure.form !== "asyncFn"
        ? `but ${longer} may end first`
        : `and nothing in the signature promises ${code(`${longer}: ${shorter}`.replaceAll("`", ""))}`;
  const hops = hopsOf(scene, chain).filter(({ passages, span }) => passages.length > 0 || span !== problem.span);

  const steps = [
    ...introduction(scene, regions[0], longer),
    ...introduction(scene, regions[1], shorter),
    ...hopSteps(scene, hops, "the reference"),
    ...hiddenDemands(scene, chain),
    step(
      "conflict",
      problem.span,
      `${longer} must outlive ${shorter}`,
      `${subject} requires ${longer} to outlive ${shorter}, ${lack}`,
    ),
  ];
  return { steps, outlives: [longer, ...stationsOf(scene, chain), shorter] };
}
