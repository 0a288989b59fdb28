import "./engine.ts";

/** The first picture waits longest for the worker, so its request goes out alone. The picture then comes sooner. */
const HEAD_START_MS = 40;

setTimeout(() => void import("./views.ts"), HEAD_START_MS);
