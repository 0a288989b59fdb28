import { execSync } from "node:child_process";
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, relative, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, expect, test } from "vitest";

const scratch = mkdtempSync(join(tmpdir(), "borrowline-"));
afterAll(() => rmSync(scratch, { recursive: true }));

/** Without the settings that the npm which runs these tests hands down. */
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_ENV$)/.test(name)),
);
const shell = (line, cwd, input = "") => execSync(line, { cwd, env, input, encoding: "utf8", stdio: "pipe" });

const CONSUMER = `import { type Analysis, analyze, run } from "borrowline";
const analysis: Analysis = analyze("let a = String::new(); drop(a); drop(a);", { edition: 2021 });
// @ts-expect-error: the types know the editions.
analyze("", { edition: 1999 });
console.log(analysis.diagnostics[0].code, run('print!("ran");').stdout);
`;

function expectUsable(name, specifier) {
  const project = join(scratch, name);
  mkdirSync(project);
  writeFileSync(join(project, "package.json"), '{ "type": "module" }');
  writeFileSync(join(project, "use.ts"), CONSUMER);
  shell(`npm install --no-audit --no-fund --prefer-offline "${specifier}"`, project);
  shell(`"${resolve("node_modules/.bin/tsc")}" use.ts --strict --module nodenext`, project);
  expect(shell("node use.js", project)).toBe("E0382 ran\n");
  expect(shell("npx --no-install borrowline run -", project, 'print!("{}", 6 * 7);')).toBe("42");
  expect(existsSync(join(project, "node_modules/borrowline/dist/site/index.html"))).toBe(true);
  expect(readdirSync(join(project, "node_modules")).filter((entry) => !entry.startsWith("."))).toEqual(["borrowline"]);
}

test("installs from a packed tarball", { timeout: 600_000 }, () => {
  shell(`npm pack --ignore-scripts --pack-destination "${scratch}"`, ".");
  const tarball = readdirSync(scratch).find((entry) => entry.endsWith(".tgz"));
  expectUsable("packed", join(scratch, tarball));
});

test("installs from a git URL, building itself", { timeout: 600_000 }, () => {
  const repository = join(scratch, "repository");
  const isSource = (path) => !/^(\.git|node_modules|dist|test-results)$/.test(relative(".", path));
  cpSync(".", repository, { recursive: true, filter: isSource });
  shell(
    "git init -q && git add -A && git -c user.name=test -c user.email=test@example.org commit -qm test",
    repository,
  );
  expectUsable("cloned", `git+${pathToFileURL(repository)}`);
});
