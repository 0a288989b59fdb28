// Runs `npm ci` if a package of the lock file is missing or has another version.
// Plain JavaScript, because it runs before anything is installed.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";

const root = new URL("../", import.meta.url);
const readJson = (path) => JSON.parse(readFileSync(new URL(path, root), "utf8"));

function isInstalled(path, { version, optional }) {
  if (path === "" || optional) return true;
  const manifest = `${path}/package.json`;
  return existsSync(new URL(manifest, root)) && readJson(manifest).version === version;
}

if (!Object.entries(readJson("package-lock.json").packages).every(([path, entry]) => isInstalled(path, entry))) {
  console.log("Installing dependencies…");
  // The shell finds npm.cmd on Windows.
  const { status } = spawnSync("npm ci --include=dev --prefer-offline --ignore-scripts --no-audit --no-fund", {
    cwd: root,
    stdio: "inherit",
    shell: true,
  });
  process.exit(status ?? 1);
}
