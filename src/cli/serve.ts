/** Serves the built site on loopback. A file travels in the link that is printed, so the server never hands it out. */
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createServer, type Server } from "node:http";
import sirv from "sirv";
import { DEFAULT_PORT, type Invocation } from "./arguments.ts";
import { UsageError } from "./failure.ts";
import { readInput } from "./input.ts";
import { fragmentFor } from "./link.ts";

async function listen(server: Server, port: number): Promise<number> {
  await once(server.listen(port, "127.0.0.1"), "listening");
  const address = server.address();
  return typeof address === "object" && address ? address.port : port;
}

function openBrowser(url: string): void {
  const opener = process.platform === "darwin" ? "open" : process.platform === "win32" ? "explorer" : "xdg-open";
  // Where there is no browser, the printed address serves.
  spawn(opener, [url], { stdio: "ignore", detached: true })
    .on("error", () => {})
    .unref();
}

export async function serve({ files, edition, port, opensBrowser }: Invocation, site: string): Promise<void> {
  const fragment = files.length > 0 ? fragmentFor((await readInput(files[0])).source, edition) : "";
  const server = createServer(sirv(site, { etag: true }));
  // Drafts are stored by origin, so the same port is tried first each time.
  const chosen = await listen(server, port ?? DEFAULT_PORT).catch((error: NodeJS.ErrnoException) => {
    const refusal = `cannot serve on port ${port ?? DEFAULT_PORT}: ${error.code === "EADDRINUSE" ? "it is in use" : error.message}.`;
    if (port !== null) throw new UsageError(refusal);
    process.stderr.write(`note: ${refusal} Drafts that were made there will not show on another port.\n`);
    return listen(server, 0);
  });
  const url = `http://localhost:${chosen}/${fragment}`;
  process.stdout.write(`Borrowline is at ${url}\nPress Ctrl+C to stop.\n`);
  if (opensBrowser && process.stdout.isTTY) openBrowser(url);
}
