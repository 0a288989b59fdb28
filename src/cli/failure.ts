export const EXIT = { accepted: 0, rejected: 1, unknown: 2, usage: 3, violation: 4 } as const;

/** A mistake in the command or its files. It is shown as a message, without a stack. */
export class UsageError extends Error {}
