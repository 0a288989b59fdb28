import { analyze } from "../engine/index.ts";
import { svgOf } from "../ui/export/svg.ts";
import { HELP, type Invocation, parseInvocation } from "./arguments.ts";
import { check } from "./check.ts";
import { reportingMistakes } from "./failure.ts";
import { readInput } from "./input.ts";
import { fragmentFor } from "./link.ts";
import { runFile } from "./run.ts";
import { serve } from "./serve.ts";

export interface Installation {
  readonly version: string;
  /** The folder of the built site. */
  readonly site: string;
}

function print(text: string): number {
  process.stdout.write(text);
  return 0;
}

async function perform(invocation: Invocation, { version, site }: Installation): Promise<number> {
  const { command, files, edition, theme, base } = invocation;
  switch (command) {
    case "help":
      return print(HELP);
    case "version":
      return print(`borrowline ${version}\n`);
    case "check":
      return check(invocation);
    case "run":
      return runFile(invocation);
    case "svg": {
      const { source } = await readInput(files[0]);
      return print(svgOf(source, analyze(source, { edition }), theme).text);
    }
    case "link":
      return print(`${new URL(fragmentFor((await readInput(files[0])).source, edition), base)}\n`);
    case "serve":
      await serve(invocation, site);
      return 0;
  }
}

/** Returns the exit code. */
export function main(args: readonly string[], installation: Installation): Promise<number> {
  return reportingMistakes(() => perform(parseInvocation(args), installation));
}
