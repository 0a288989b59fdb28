/** Reads the files of the lessons folder, whose format docs/lessons.md gives. A mistake in them is an error. */
import type { Outcome, Verdict } from "../../engine/index.ts";
import { DEFAULT_EDITION, type Snippet } from "../share/snippet.ts";

/** A program with what the lesson says of it. */
export interface Program extends Snippet {
  readonly verdict: Verdict;
  /** In source order: an error's code, "error" for one without, or "warning". */
  readonly findings: readonly string[];
  readonly outcome: Outcome;
  /** Stated only for a program that is accepted. */
  readonly stdout: string;
}

export interface Choice {
  readonly text: string;
  readonly isRight: boolean;
  /** What a wrong choice overlooks. */
  readonly reply: string;
}

export interface Section {
  readonly heading: string;
  readonly paragraphs: readonly string[];
}

export interface Lesson {
  readonly id: string;
  readonly title: string;
  readonly summary: string;
  /** The library that its programs need besides std. */
  readonly crate: string | null;
  readonly first: Program;
  readonly second: Program;
  readonly reading: readonly string[];
  readonly question: readonly string[];
  readonly choices: readonly Choice[];
  /** Shown once the question is answered. */
  readonly explanation: readonly Section[];
}

export interface Topic {
  readonly title: string;
  readonly lessons: readonly Lesson[];
}

/** Gives the text of a file by its path within the folder. */
export type Files = (path: string) => string | undefined;

interface Part extends Section {
  readonly items: readonly string[];
}

const OUTCOMES: readonly Outcome[] = ["returned", "panicked", "violation", "limit", "rejected"];

function fail(path: string, problem: string): never {
  throw new Error(`lessons/${path}: ${problem}`);
}

function textOf(files: Files, path: string): string {
  return files(path)?.replaceAll("\r\n", "\n") ?? fail(path, "the file is missing");
}

function partsOf(markdown: string): Part[] {
  const [, ...parts] = markdown.split(/^#+ /m);
  return parts.map((part) => {
    const [heading, ...blocks] = part.trim().split(/\n\n+/);
    const unwrapped = (text: string) => text.trim().replace(/\s*\n\s*/g, " ");
    const isList = (block: string) => block.startsWith("- ");
    return {
      heading,
      paragraphs: blocks.filter((block) => !isList(block)).map(unwrapped),
      items: blocks.filter(isList).flatMap((list) => list.split(/^- /m).slice(1).map(unwrapped)),
    };
  });
}

function valuesOf({ items }: Part, key: string): string[] {
  return items.flatMap((item) => (item.startsWith(`${key}: `) ? item.slice(key.length + 2) : []));
}

function programOf(files: Files, id: string, name: "first" | "second", head: Part): Program {
  const [checked = "", ran] = valuesOf(head, name)[0]?.split(", ") ?? [];
  const [verdict, ...findings] = checked.split(" ");
  const outcome = OUTCOMES.find((one) => one === ran);
  if ((verdict !== "accepted" && verdict !== "rejected") || !outcome)
    fail(`${id}/lesson.md`, `it needs a line such as "- ${name}: rejected E0502, violation"`);
  const stdout = valuesOf(head, `${name} prints`).map((line) => `${line}\n`);
  const source = textOf(files, `${id}/${name}.rs`);
  return { source, edition: DEFAULT_EDITION, verdict, findings, outcome, stdout: stdout.join("") };
}

function choiceOf(item: string): Choice {
  const [text, reply = ""] = item.replace(/^\[[ x]\] /, "").split(" | ");
  return { text, isRight: item.startsWith("[x]"), reply };
}

function lessonOf(files: Files, id: string): Lesson {
  const path = `${id}/lesson.md`;
  const [head, read, predict, ...explanation] = partsOf(textOf(files, path));
  if (read?.heading !== "Read" || predict?.heading !== "Predict" || explanation.length === 0)
    fail(path, 'it needs a title, then the sections "Read" and "Predict", then at least one more');
  const choices = predict.items.map(choiceOf);
  if (choices.length < 2 || choices.filter(({ isRight }) => isRight).length !== 1)
    fail(path, 'the question needs two choices or more, of which exactly one is marked "[x]"');
  return {
    id,
    title: head.heading,
    summary: head.paragraphs.join(" "),
    crate: valuesOf(head, "needs")[0] ?? null,
    first: programOf(files, id, "first", head),
    second: programOf(files, id, "second", head),
    reading: read.paragraphs,
    question: predict.paragraphs,
    choices,
    explanation,
  };
}

export function readTopics(files: Files): Topic[] {
  const [, ...topics] = partsOf(textOf(files, "contents.md"));
  return topics.map(({ heading, items }) => ({ title: heading, lessons: items.map((id) => lessonOf(files, id)) }));
}
