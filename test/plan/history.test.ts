import { appendFileSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { suite, test as check } from "argvet";
import { afterEach, expect, test, vi } from "vitest";
import { getSuiteSpec } from "../../src/define/registry.js";
import { flatten } from "../../src/plan/flatten.js";
import { History } from "../../src/plan/select/history.js";
import { orderByHistory } from "../../src/plan/select/order.js";
import { scratch } from "../support/scratch.js";

const TESTS = flatten([
  getSuiteSpec(
    suite(
      "s",
      "true",
      ["a", "b", "c", "d"].map((name) => check(name).expectExit(0)),
    ),
  ),
]);
const result = (status: string, durationMs = 1) => ({ status, durationMs });

function cached(files = { "node_modules/.keep": "" }) {
  const dir = scratch(files);
  const open = () => new History(() => join(dir, "a.argvet.ts"));
  const cache = join(dir, "node_modules/.cache/argvet");
  return {
    dir,
    open,
    order: () => orderByHistory(TESTS, open()),
    log: () => join(cache, readdirSync(cache)[0]),
  };
}

afterEach(() => vi.unstubAllEnvs());

test("failures start first, then the slowest, then the rest as declared", () => {
  const { open, order } = cached();
  expect(order()).toEqual([0, 1, 2, 3]);
  open().record(TESTS, [result("passed", 2), result("passed", 9), result("passed", 900), result("errored")]);
  expect(order()).toEqual([3, 2, 0, 1]);
  open().record(TESTS.slice(2), [result("passed"), result("cancelled")]);
  expect(order()).toEqual([3, 0, 1, 2]);
});

test("runs side by side lose nothing of each other's", () => {
  const { open, order } = cached();
  const runs = [open(), open()];
  for (const run of runs) run.get(TESTS[0]);
  runs[0].record([TESTS[3]], [result("failed")]);
  runs[1].record([TESTS[2]], [result("failed")]);
  expect(order()).toEqual([2, 3, 0, 1]);
});

test("the log stays short, and a damaged line costs only itself", () => {
  const { open, order, log } = cached();
  for (let run = 0; run < 40; run++) open().record([TESTS[1]], [result("passed", 100 + run)]);
  expect(readFileSync(log(), "utf8").split("\n").length).toBeLessThan(12);
  appendFileSync(log(), '\n[["s > c",null]]\n{}\n[["s > c",{"fai');
  open().record([TESTS[3]], [result("failed")]);
  expect(order()).toEqual([3, 1, 0, 2]);
  writeFileSync(log(), Buffer.from([0xff, 0, 0x5b]));
  expect([order(), open().knows(TESTS[0])]).toEqual([[0, 1, 2, 3], false]);
});

test("a project without node_modules is left untouched, and a cache that cannot be written is no error", () => {
  const { dir, open, order } = cached({ file: "" });
  const home = scratch();
  vi.stubEnv("XDG_CACHE_HOME", home);
  open().record([TESTS[1]], [result("failed")]);
  expect([readdirSync(dir), existsSync(join(home, "argvet")), order()]).toEqual([
    ["file"],
    true,
    [1, 0, 2, 3],
  ]);
  vi.stubEnv("XDG_CACHE_HOME", join(dir, "file"));
  open().record([TESTS[1]], [result("failed")]);
  expect(order()).toEqual([0, 1, 2, 3]);
});
