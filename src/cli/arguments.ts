import { existsSync } from "node:fs";
import { parseArgs } from "node:util";
import type { Edition } from "../engine/index.ts";
import { DEFAULT_EDITION, parseEdition } from "../ui/share/snippet.ts";
import { UsageError } from "./failure.ts";

export const DEFAULT_PORT = 7878;

export const HELP = `Borrowline checks Rust as rustc does, and draws its borrows and pins.

Usage:
  borrowline [FILE]         Serve the playground on this machine, opened on FILE
  borrowline check FILE...  Print the errors
  borrowline run FILE       Run the program, and stop at undefined behaviour or a broken pin
  borrowline svg FILE       Print the code with its timeline as SVG
  borrowline link FILE      Print a link that holds the code

A FILE of - is standard input.

Options:
  --edition YEAR  2018, 2021 or 2024 (default)
  --json          check, run: print one line of JSON for each file
  --theme NAME    svg: light (default) or dark
  --base URL      link: where the playground is hosted (default http://localhost:${DEFAULT_PORT}/)
  --port NUMBER   serve on this port (default ${DEFAULT_PORT}, or any free one if that is taken)
  --no-open       serve without opening a browser
  -h, --help
  -V, --version

Exit codes:
  0  accepted   1  rejected   2  unknown, or a run hit a limit   3  wrong usage or unreadable file
  A run that ends by itself has the program's code (101 after a panic); a violation has 4.
`;

const FLAGS = {
  edition: { type: "string" },
  json: { type: "boolean" },
  theme: { type: "string" },
  base: { type: "string" },
  port: { type: "string" },
  "no-open": { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
} as const;

const FLAGS_OF = { serve: ["port", "no-open"], check: ["json"], run: ["json"], svg: ["theme"], link: ["base"] };

export interface Invocation {
  readonly command: keyof typeof FLAGS_OF | "help" | "version";
  readonly files: readonly string[];
  readonly edition: Edition;
  readonly json: boolean;
  readonly theme: "light" | "dark";
  readonly base: string;
  readonly port: number | null;
  readonly opensBrowser: boolean;
}

const isCommand = (word: string | undefined): word is keyof typeof FLAGS_OF => Object.hasOwn(FLAGS_OF, word ?? "");

function parse(args: readonly string[]) {
  try {
    return parseArgs({ args: [...args], options: FLAGS, allowPositionals: true });
  } catch (error) {
    throw new UsageError(
      `${(error instanceof Error ? error.message : String(error)).split(/\.\s/)[0]}. See borrowline --help.`,
    );
  }
}

function checkUse(command: keyof typeof FLAGS_OF, files: readonly string[], flags: readonly string[]): void {
  const stray = flags.find((flag) => flag !== "edition" && !FLAGS_OF[command].includes(flag));
  if (stray) throw new UsageError(`--${stray} does not apply to ${command}. See borrowline --help.`);
  if (command !== "serve" && files.length === 0)
    throw new UsageError(`${command} needs a file, or - for standard input.`);
  if (command === "serve" && /^[a-z]+$/.test(files[0] ?? "") && !existsSync(files[0]))
    throw new UsageError(`there is no command "${files[0]}", and no such file. See borrowline --help.`);
  if (command !== "check" && files.length > 1) throw new UsageError(`${command} takes one file.`);
  if (files.indexOf("-") !== files.lastIndexOf("-")) throw new UsageError("standard input can be read only once.");
}

export function parseInvocation(args: readonly string[]): Invocation {
  const { values, positionals } = parse(args);
  const [first, ...rest] = positionals;
  const named = isCommand(first) ? first : "serve";
  const files = isCommand(first) ? rest : positionals;
  const command = values.help || first === "help" ? "help" : values.version ? "version" : named;
  if (command === named) checkUse(named, files, Object.keys(values));

  const edition = parseEdition(values.edition ?? DEFAULT_EDITION);
  if (!edition) throw new UsageError(`there is no edition "${values.edition}" here: use 2018, 2021 or 2024.`);
  const { theme = "light", base = `http://localhost:${DEFAULT_PORT}/`, port } = values;
  if (theme !== "light" && theme !== "dark") throw new UsageError(`there is no theme "${theme}": use light or dark.`);
  if (!/^https?:/i.test(base) || !URL.canParse(base))
    throw new UsageError(`--base needs a URL that starts with http:// or https://, and "${base}" is none.`);
  if (port !== undefined && !(/^\d+$/.test(port) && Number(port) <= 65535)) {
    throw new UsageError(`--port needs a number up to 65535, and "${port}" is none.`);
  }
  return {
    command,
    files,
    edition,
    theme,
    base,
    json: values.json ?? false,
    port: port === undefined ? null : Number(port),
    opensBrowser: !values["no-open"],
  };
}
