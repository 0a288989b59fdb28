/** Installs a Chromium if there is none: Playwright's download first, then the system's package. */
import { spawnSync } from "node:child_process";
import { findChromium } from "./chromium.ts";

function run(command: string): void {
  console.log(`> ${command}`);
  spawnSync(command, { stdio: "inherit", shell: true });
}

if (!findChromium()) run("npx playwright install chromium --no-shell");

if (!findChromium() && spawnSync("apt-get", ["--version"]).status === 0) {
  // `sudo -n` fails at once where it would have to ask for a password.
  const apt = `${process.getuid?.() === 0 ? "" : "sudo -n "}env DEBIAN_FRONTEND=noninteractive apt-get`;
  run(`${apt} update -qq`);
  run(`${apt} install -y -qq --no-install-recommends chromium`);
}

if (!findChromium()) {
  console.error("The browser tests need Chromium or Chrome. Install one, and put it on PATH or in CHROMIUM_PATH.");
  process.exit(1);
}
