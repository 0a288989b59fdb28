/**
 * Remembers what was found out about goals, regions aside. A goal that names only the types and traits of std has the
 * same answer in most programs, and is kept with std.
 */
import type { AssocTypeDef, Crate, FnDef, ImplDef, TraitDef, VariantDef } from "../../resolve/defs.ts";
import { attached } from "../../syntax/attached.ts";
import { chooseErased, type Folder, foldArgs, foldTy } from "../fold.ts";
import type { InferContext } from "../infer/context.ts";
import { argsHash, defHash, idOf, LOCAL, sameArgs } from "../key.ts";
import type { ParamEnv } from "../param-env.ts";
import type { Program } from "../program.ts";
import { type Args, flagsOf, Has, inferTy, type Ty } from "../ty.ts";
import { implementsOnlyForOwnTypes } from "./impls.ts";

type Head = TraitDef | AssocTypeDef | FnDef | VariantDef;

export interface Answer {
  readonly head: Head;
  readonly args: Args;
  /** Whatever else the question depends on. */
  readonly variant: number;
  /** Null where no where clause can matter. */
  readonly env: ParamEnv | null;
  readonly isShared: boolean;
  /** Another with the same hash. */
  readonly next: Answer | undefined;
  holds: boolean;
  /** It holds, and its proof asks nothing of regions. */
  holdsForAnyRegions: boolean;
  /** Which of several impls is meant. */
  choice: ImplDef | "ambiguous" | null | undefined;
  normalForm: Ty | null;
}

type Table = Map<number, Answer>;

const MOST_SHARED_ANSWERS = 10_000;
/** Nearer to the recursion limit, an answer from an earlier analysis could hide that this one reaches it. */
const DEEPEST_SHARED = 64;

const sharedByStd = attached<Crate, Table>();
const tablesByProgram = attached<Program, { readonly own: Table; readonly shared: Table }>();

function sharedTable({ std, crates }: Program): Table {
  if (!crates.every((crate) => crate === std || (crate.isUser && implementsOnlyForOwnTypes(crate)))) return new Map();
  const known = sharedByStd.get(std);
  if (known && known.size < MOST_SHARED_ANSWERS) return known;
  const table: Table = new Map();
  sharedByStd.set(std, table);
  return table;
}

function tablesOf(program: Program) {
  let tables = tablesByProgram.get(program);
  if (!tables) {
    tables = { own: new Map(), shared: sharedTable(program) };
    tablesByProgram.set(program, tables);
  }
  return tables;
}

const unbound = { general: inferTy(0, "general"), int: inferTy(0, "int"), float: inferTy(0, "float") };

/** A copy that later inference does not change, and that names no lifetime of the user's. */
const detaching: Folder = {
  mask: Has.infer | Has.namedRegion,
  ty: (ty) => (ty.kind !== "infer" ? undefined : ty.value ? foldTy(ty.value, detaching) : unbound[ty.sort]),
  region: chooseErased,
};

function entryIn(
  table: Table,
  hash: number,
  head: Head,
  args: Args,
  variant: number,
  env: ParamEnv | null,
  isShared: boolean,
): Answer {
  const next = table.get(hash);
  for (let answer = next; answer; answer = answer.next) {
    if (answer.head === head && answer.variant === variant && answer.env === env && sameArgs(answer.args, args))
      return answer;
  }
  const answer: Answer = {
    head,
    args: isShared || flagsOf(args) & Has.infer ? foldArgs(args, detaching) : args,
    variant,
    env,
    isShared,
    next,
    holds: false,
    holdsForAnyRegions: false,
    choice: undefined,
    normalForm: null,
  };
  table.set(hash, answer);
  return answer;
}

const canShare = (env: ParamEnv, hash: number, depth: number) =>
  !(hash & LOCAL) && env.boundsOnlyParams && depth < DEEPEST_SHARED;

const variantOf = (env: ParamEnv, detail: number) => detail * 2 + Number(env.revealsOpaques);

/** The same object for the same question, and blank at first. */
export function answerTo(
  { program, env }: InferContext,
  head: Head,
  args: Args,
  detail: number,
  depth: number,
): Answer {
  const { own, shared } = tablesOf(program);
  const hash = argsHash(defHash(head), args);
  const variant = variantOf(env, detail);
  if (canShare(env, hash, depth)) return entryIn(shared, hash, head, args, variant, null, true);
  if (env.boundsOnlyParams && !(flagsOf(args) & Has.param)) return entryIn(own, hash, head, args, variant, null, false);
  return entryIn(own, (hash + idOf(env)) & 0x3fffffff, head, args, variant, env, false);
}

/** As `answerTo`, but null unless the question is about std alone. */
export function sharedAnswerTo(
  { program, env }: InferContext,
  head: Head,
  args: Args,
  detail: number,
  depth: number,
): Answer | null {
  const hash = argsHash(defHash(head), args);
  return canShare(env, hash, depth)
    ? entryIn(tablesOf(program).shared, hash, head, args, variantOf(env, detail), null, true)
    : null;
}
