#!/usr/bin/env node
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { version } from "../package.json";
import { main } from "../src/cli/main.ts";

// A reader such as `head` may close the pipe early, which is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

const site = join(dirname(fileURLToPath(import.meta.url)), "../site");
process.exitCode = await main(process.argv.slice(2), { version, site });
