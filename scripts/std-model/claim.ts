/** Statements about the model, and rustc as their judge. */
import { spawn } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { availableParallelism, tmpdir } from "node:os";
import { join } from "node:path";

export interface Finding {
  readonly subject: string;
  readonly message: string;
}

/** One line of Rust over the real `std`. Its errors lead to findings, or to further claims. */
export interface Claim {
  readonly code: string;
  conclude(errors: readonly string[]): readonly (Finding | Claim)[];
}

export function mustCompile(subject: string, what: string, code: string): Claim {
  return { code, conclude: (errors) => errors.map((error) => ({ subject, message: `${what}: ${error}` })) };
}

/** Where the real item allows a use that goes beyond the model's declaration, the model must allow it too. */
export function allowedAlike(subject: string, what: string, onReal: string, onModel: () => string): Claim {
  const finding = { subject, message: `std allows ${what}, the model does not` };
  const followUp = (): Claim => ({ code: onModel(), conclude: (errors) => (errors.length > 0 ? [finding] : []) });
  return { code: onReal, conclude: (errors) => (errors.length > 0 ? [] : [followUp()]) };
}

/** The model's signatures name these unstable items, as the real ones do. */
const FEATURES =
  "clone_to_uninit coerce_unsized never_type nonzero_internals pattern rustc_attrs slice_concat_trait step_trait " +
  "try_trait_v2 try_trait_v2_residual tuple_trait unboxed_closures unsize async_fn_traits slice_pattern fn_ptr_trait";

export const AUTO_TRAITS = [
  "marker::Send",
  "marker::Sync",
  "marker::Unpin",
  "panic::UnwindSafe",
  "panic::RefUnwindSafe",
];

/** `Probe::<T>::Send` has the type `IsSend` where the inherent constant applies, and else the trait's `NotSend`. */
function autoTraitProbe(path: string): string {
  const name = path.split("::")[1];
  return (
    `struct Is${name}; struct Not${name}; trait Lacks${name} { const ${name}: Not${name} = Not${name}; } ` +
    `impl<T: ?Sized> Lacks${name} for Probe<T> {} ` +
    `impl<T: ?Sized + std::${path}> Probe<T> { const ${name}: Is${name} = Is${name}; }`
  );
}

const PREAMBLE = [
  `#![allow(warnings)] #![feature(${FEATURES.replaceAll(" ", ", ")})]`,
  "struct Probe<T: ?Sized>(*const T);",
  ...AUTO_TRAITS.map(autoTraitProbe),
  "struct Quiet<'x, T>(&'x (), std::marker::PhantomData<T>);",
  "struct Loud<'x, T>(&'x (), std::marker::PhantomData<T>); impl<T> Drop for Loud<'_, T> { fn drop(&mut self) {} }",
].join(" ");

/** Ends every batch. Its error comes from rustc's last pass, which shows that the pass was reached. */
const SENTINEL = "fn check(a: String) -> [String; 2] { [a, a] }";

function runRustc(file: string): Promise<string> {
  const options = ["--edition=2024", "--crate-type=lib", "--emit=metadata", "--error-format=short"];
  const rustc = spawn("rustc", [...options, "-o", `${file}.rmeta`, file], {
    env: { ...process.env, RUSTC_BOOTSTRAP: "1" },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let output = "";
  rustc.stderr.setEncoding("utf8").on("data", (text: string) => {
    output += text;
  });
  return new Promise((resolve, reject) => rustc.on("error", reject).on("close", () => resolve(output)));
}

async function errorsOf(file: string, claims: readonly Claim[]): Promise<string[][]> {
  const lines = [...claims.map((claim) => claim.code), SENTINEL];
  writeFileSync(file, [PREAMBLE, ...lines.map((code, index) => `mod c${index} { ${code} }`)].join("\n"));
  const output = await runRustc(file);
  const errors = lines.map((): string[] => []);
  for (const [, line, message] of output.matchAll(/^.*?\.rs:(\d+):\d+: error(?:\[\w+\])?: (.*)$/gm)) {
    const list = errors[Number(line) - 2];
    if (!list) throw new Error(`rustc rejects the preamble: ${message}`);
    if (!list.includes(message)) list.push(message);
  }
  if (errors.every((list) => list.length === 0))
    throw new Error(`rustc stopped early on ${file}:\n${output.slice(-2000)}`);
  return errors;
}

const BATCH_SIZE = 1500;

export async function judge(claims: readonly Claim[]): Promise<{ findings: Finding[]; judged: number }> {
  const directory = mkdtempSync(join(tmpdir(), "borrowline-std-"));
  const queue = [...claims];
  const findings: Finding[] = [];
  let judged = 0;
  const work = async (_: unknown, worker: number) => {
    while (queue.length > 0) {
      const batch = queue.splice(0, BATCH_SIZE);
      const errors = await errorsOf(join(directory, `claims${worker}.rs`), batch);
      // After some errors rustc stops early. The claims that it has not faulted then need another turn.
      const isJudged = (index: number) => errors[batch.length].length > 0 || errors[index].length > 0;
      judged += batch.filter((_, index) => isJudged(index)).length;
      for (const result of batch.flatMap((claim, index) => (isJudged(index) ? claim.conclude(errors[index]) : claim))) {
        if ("code" in result) queue.push(result);
        else findings.push(result);
      }
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  rmSync(directory, { recursive: true });
  return { findings, judged };
}
