import { describe, expect, it } from "vitest";
import { realStd } from "../../src/engine/library/real-std.ts";

describe("the index of real std names", () => {
  it.each([
    ["collections::hash_map::Entry", true],
    ["collections::hash_map::Entry::Vacant", true],
    ["os::unix::fs::PermissionsExt", true],
    ["println", true],
    ["i32::MAX", true],
    ["collections::Hashmap", false],
    ["str::len", false],
    ["constructor::name", false],
  ])("knows whether std::%s exists", (path, exists) => {
    expect(realStd.hasPath(path.split("::"))).toBe(exists);
  });

  it.each([
    ["Vec", "dedup_by_key", true],
    ["slice", "sort", true],
    ["u8", "pow", true],
    ["i8", "abs", true],
    ["Iterator", "zip", true],
    ["Vec", "sort", false],
    ["Vec", "clone", false],
    ["u8", "abs", false],
  ])("knows whether %s has its own %s", (owner, name, exists) => {
    expect(realStd.hasMember(owner, name)).toBe(exists);
  });

  it("finds traits by the names of their items", () => {
    expect(realStd.traitsWithMember("read_line")).toEqual(["BufRead"]);
    expect(realStd.traitsWithMember("length")).toEqual([]);
  });

  it("counts written impls", () => {
    expect(realStd.implCount("Extend", "Vec")).toBe(2);
    expect(realStd.implCount("ToString", "*")).toBe(1);
    expect(realStd.implCount("Copy", "String")).toBe(0);
  });
});
