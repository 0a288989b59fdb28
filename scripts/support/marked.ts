/** The Rust files under tests/, which state in comments what is expected of them. */
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Edition } from "../../src/engine/index.ts";

export interface MarkedFile {
  readonly name: string;
  readonly source: string;
  /** 2024, unless a line `//@ edition: YEAR` says otherwise. */
  readonly edition: Edition;
}

/** The value in a line `//@ KEY: VALUE`. */
export const settingIn = (source: string, key: string) => new RegExp(`^//@ ${key}: (\\w+)`, "m").exec(source)?.[1];

/** It uses a library model, so rustc cannot compile it. */
export const needsCrate = ({ source }: MarkedFile) => settingIn(source, "needs") !== undefined;

export function readMarkedFiles(folderOfTests: string): MarkedFile[] {
  const folder = fileURLToPath(new URL(`../../tests/${folderOfTests}`, import.meta.url));
  const names = readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(".rs"));
  return names.sort().map((name) => {
    const source = readFileSync(join(folder, name), "utf8");
    const stated = Number(settingIn(source, "edition"));
    return { name, source, edition: stated === 2018 || stated === 2021 ? stated : 2024 };
  });
}
