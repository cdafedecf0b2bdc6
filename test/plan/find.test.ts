import { symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { expect, test } from "vitest";
import { findTestFiles } from "../../src/plan/find.js";
import { scratch } from "../support/scratch.js";

const NAMES = [
  "b.argvet.ts",
  "B.argvet.js",
  "a/c.argvet.cjs",
  "a/[x].argvet.mts",
  "plain.ts",
  "build/CMakeCache.txt",
  "build/_deps/g.argvet.js",
  "d.argvet.d.ts",
  ".git/e.argvet.ts",
  "a/node_modules/p/f.argvet.ts",
];

function tree() {
  const dir = scratch(Object.fromEntries(NAMES.map((name) => [name, ""])));
  const find = async (...paths: string[]) =>
    (await findTestFiles(paths.map((path) => join(dir, path)))).map((file) => relative(dir, file));
  return { dir, find };
}

test("a directory gives its test files by name, without packages, hidden files or linked directories", async () => {
  const { dir, find } = tree();
  symlinkSync(".", join(dir, "loop"));
  expect(await find(".")).toEqual(["B.argvet.js", "a/[x].argvet.mts", "a/c.argvet.cjs", "b.argvet.ts"]);
});

test("what is named outright is taken whatever it is called, once, in the order given", async () => {
  const { find } = tree();
  expect(await find("plain.ts", ".git", "a/[x].argvet.mts", "a")).toEqual([
    "plain.ts",
    ".git/e.argvet.ts",
    "a/[x].argvet.mts",
    "a/c.argvet.cjs",
  ]);
});

test("a pattern that no shell expanded is expanded", async () => {
  expect(await tree().find("**/*.argvet.{ts,cjs}")).toEqual(["a/c.argvet.cjs", "b.argvet.ts"]);
});

test("a path that gives no file is refused, even beside one that does", async () => {
  const { find } = tree();
  await expect(find("a", "plian.ts")).rejects.toThrow(
    /plian.ts' does not exist: did you mean '.*plain.ts'\?/,
  );
  await expect(find("b")).rejects.toThrow(/did you mean '.*b.argvet.ts'/);
  await expect(find("plain.ts/x")).rejects.toThrow("does not exist: name a test file");
  await expect(find("*.c")).rejects.toThrow("no file matches");
  await expect(findTestFiles([scratch()])).rejects.toThrow(/no test file under .*argvet init/);
  await expect(findTestFiles(["/dev/null"])).rejects.toThrow("is a pipe or a device");
  await expect(findTestFiles([""])).rejects.toThrow("a path is empty");
});
