/** Asks the local rustc what is wrong with programs. */
import { execFile } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";
import type { Edition } from "../../src/engine/index.ts";

export interface Sample {
  readonly source: string;
  readonly edition: Edition;
  /** It means the same inside a module as at the root of a crate, so it can share a crate with others. */
  readonly isSelfContained: boolean;
}

export interface Position {
  readonly line: number;
  readonly column: number;
}

export interface RustcError extends Position {
  readonly code: string | null;
  readonly message: string;
  readonly labels: readonly (Position & { readonly text: string })[];
}

interface JsonSpan {
  readonly file_name: string;
  readonly line_start: number;
  readonly column_start: number;
  readonly is_primary: boolean;
  readonly label: string | null;
  readonly expansion: { readonly span: JsonSpan } | null;
}

interface JsonMessage {
  readonly level: string;
  readonly message: string;
  readonly code: { readonly code: string } | null;
  readonly spans: readonly JsonSpan[];
}

const borrowCodes = /^E0(309|31[01]|373|38[124]|499|50[0-35-9]|51[05]|52[145]|59[467]|621|700|71[236])$/;
const borrowTexts =
  /^(lifetime may not live long enough|captured variable cannot escape|cannot borrow value|borrow of moved value)/;

export const isBorrowError = ({ code, message }: RustcError) =>
  code ? borrowCodes.test(code) : borrowTexts.test(message);

const scratch = mkdtempSync(join(tmpdir(), "borrowline-rustc-"));
process.on("exit", () => rmSync(scratch, { recursive: true, force: true }));
let crates = 0;

function positionOf(span: JsonSpan): Position {
  if (span.file_name !== "<anon>" && span.expansion) return positionOf(span.expansion.span);
  return { line: span.line_start, column: span.column_start };
}

function errorOf({ code, message, spans }: JsonMessage): RustcError {
  return {
    ...positionOf(spans.find((span) => span.is_primary) ?? spans[0]),
    code: code?.code.startsWith("E") ? code.code : null,
    message,
    labels: spans.map((span) => ({ ...positionOf(span), text: span.label ?? "" })),
  };
}

export function compileAlone({ source, edition }: Pick<Sample, "source" | "edition">): Promise<RustcError[]> {
  const name = `sample${crates++}`;
  const flags = ["--crate-type=lib", "--emit=metadata", "--cap-lints=allow", "--error-format=json"];
  return new Promise((resolve, reject) => {
    const args = ["-", `--edition=${edition}`, `--crate-name=${name}`, ...flags];
    const child = execFile("rustc", args, { cwd: scratch, maxBuffer: 1 << 28 }, (failure, _, stderr) => {
      if (failure?.code === "ENOENT") return reject(new Error("rustc is not on the PATH"));
      const messages = stderr
        .split("\n")
        .flatMap((line): JsonMessage[] => (line.startsWith("{") ? [JSON.parse(line)] : []));
      const errors = messages.filter(({ level, spans }) => level === "error" && spans.length > 0).map(errorOf);
      if (failure && errors.length === 0)
        return reject(new Error(`rustc failed without an error in the source:\n${stderr}\n${source}`));
      resolve(errors);
    });
    child.stdin?.on("error", () => {}).end(source);
  });
}

/** Some errors stop rustc before it checks borrows. This one, being last, shows that it went all the way. */
const sentinel = "fn sentinel(text: String) -> (String, String) { (text, text) }";

async function compileTogether(samples: readonly Sample[]): Promise<RustcError[][]> {
  if (samples.length === 1) return [await compileAlone(samples[0])];
  const modules = samples.map(({ source }, index) => `mod part${index} {\n${source}\n}\n`);
  const errors = await compileAlone({ source: modules.join("") + sentinel, edition: samples[0].edition });
  let linesBefore = 0;
  const results = modules.map((text) => {
    const start = linesBefore + 1;
    linesBefore += text.split("\n").length - 1;
    const shifted = <T extends Position>(at: T): T => ({ ...at, line: at.line - start });
    const own = errors.filter(({ line }) => start <= line && line <= linesBefore);
    return own.map((error) => ({ ...shifted(error), labels: error.labels.map(shifted) }));
  });
  if (errors.some(({ code, line }) => code === "E0382" && line === linesBefore + 1)) return results;
  const half = samples.length >> 1;
  return [...(await compileTogether(samples.slice(0, half))), ...(await compileTogether(samples.slice(half)))];
}

const samplesPerCrate = 50;

/** The errors of each sample, in the order in which rustc gave them. */
export async function compileAll(samples: readonly Sample[]): Promise<RustcError[][]> {
  const batches: number[][] = [];
  const filling = new Map<Edition, number[]>();
  for (const [index, { edition, isSelfContained }] of samples.entries()) {
    const open = isSelfContained ? filling.get(edition) : undefined;
    const batch = open && open.length < samplesPerCrate ? open : [];
    if (batch.push(index) === 1) batches.push(batch);
    if (isSelfContained) filling.set(edition, batch);
  }
  const results: RustcError[][] = [];
  const work = async () => {
    for (let batch = batches.pop(); batch; batch = batches.pop()) {
      const errors = await compileTogether(batch.map((index) => samples[index]));
      for (const [position, index] of batch.entries()) results[index] = errors[position];
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  return results;
}
