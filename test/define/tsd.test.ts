import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import tsd, { formatter } from "tsd";
import { expect, test } from "vitest";
import * as definitions from "../../src/define/public.js";
import * as properties from "../../src/property.js";
import { project, root } from "../support/command.js";
import { OPTIONS } from "./compilers.js";

test("type-tests/ holds", async () => {
  const testFiles = readdirSync(join(root, "type-tests"));
  const files = Object.fromEntries(
    testFiles.map((name) => [name, readFileSync(join(root, "type-tests", name))]),
  );
  const manifest = { type: "module", tsd: { compilerOptions: { ...OPTIONS, moduleResolution: "nodenext" } } };
  const cwd = project(
    { ...files, "index.d.ts": "", "package.json": JSON.stringify(manifest) },
    { tsd: "tsd", "fast-check": "fast-check" },
  );
  const check = (tsd as any).default ?? tsd;
  expect(testFiles.length).toBeGreaterThan(0);
  expect(formatter(await check({ cwd, testFiles }))).toBe("");
});

test("type-tests/ calls every method and every function that defines something", () => {
  const text = readdirSync(join(root, "type-tests"))
    .map((name) => readFileSync(join(root, "type-tests", name), "utf8"))
    .join("");
  const methods = Object.getOwnPropertyNames(Object.getPrototypeOf(definitions.test()));
  const names = [...methods, ...Object.keys({ ...definitions, ...properties })].filter(
    (name) => !(name in {}),
  );
  expect(names.filter((name) => !new RegExp(`\\b${name}\\(`).test(text))).toEqual([]);
});
