/** The values of a future's first cell. A greater one stands for the `yield` at which it is suspended. */
export const futureStates = ["not started", "finished", "panicked", "running"] as const;
