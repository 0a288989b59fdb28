import { printable } from "./terminal.ts";

export const EXIT = { accepted: 0, rejected: 1, unknown: 2, usage: 3, violation: 4 } as const;

/** A mistake in the command or its files. */
export class UsageError extends Error {}

/** The exit code of `work`. A `UsageError` is shown as a message, without a stack. */
export async function reportingMistakes(work: () => Promise<number>): Promise<number> {
  try {
    return await work();
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    process.stderr.write(`borrowline: ${printable(error.message)}\n`);
    return EXIT.usage;
  }
}
