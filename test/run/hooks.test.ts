import { existsSync } from "node:fs";
import { join } from "node:path";
import { group, run, suite } from "argvet";
import { expect, test } from "vitest";
import { complaints, resultsOf, script, verdict } from "../support/running.js";

const passing = (name) => script("touch made", name).expectExit(0);
const HOOKS = ["beforeAll", "afterAll", "beforeEach", "afterEach"];

function logging(log, name, broken = "") {
  const hook = (kind) => (told) => {
    log.push(`${name} ${kind}${told ? ` ${told.name}` : ""}`);
    if (kind === broken) throw new Error("boom");
  };
  return Object.fromEntries(HOOKS.map((kind) => [kind, hook(kind)]));
}

test("hooks nest, and a group with only skipped tests runs none", async () => {
  const log = [];
  const members = [
    group("g", [passing("a")], logging(log, "inner")),
    passing("b"),
    group("idle", [passing("c").skip("later")], logging(log, "idle")),
  ];
  await resultsOf(members, { jobs: 1 }, logging(log, "outer"));
  expect(log).toEqual([
    "outer beforeAll",
    "inner beforeAll",
    "outer beforeEach a",
    "inner beforeEach a",
    "inner afterEach a",
    "outer afterEach a",
    "inner afterAll",
    "outer beforeEach b",
    "outer afterEach b",
    "outer afterAll",
  ]);
});

test("afterEach sees the directory as the program left it", async () => {
  const seen = [];
  await resultsOf(
    [passing("a")],
    {},
    { afterEach: ({ dir }) => void seen.push(existsSync(join(dir, "made"))) },
  );
  expect(seen).toEqual([true]);
});

test.each(HOOKS)(
  "a broken %s errors its tests alone, and every after hook that is owed runs",
  async (broken) => {
    const log = [];
    const inner = group("inner", [passing("a"), passing("b")], logging(log, "inner"));
    const results = await resultsOf([group("g", [inner], logging(log, "g", broken)), passing("c")]);
    expect(results.map((result) => result.status)).toEqual(["errored", "errored", "passed"]);
    expect(complaints(results[0])).toMatch(
      new RegExp(`the ${broken} hook of 'g' broke: .*boom[^]*hooks.test.ts`),
    );
    const of = (word) =>
      log
        .filter((line) => line.includes(word))
        .map((line) => line.replace(word, ""))
        .sort((a, b) => a.localeCompare(b));
    expect(of("after")).toEqual(of("before"));
    expect(log).toContain("g beforeAll");
  },
);

test("reporters are told a result only once afterAll has had its say", async () => {
  const ends = [];
  const reporter = { onEvent: (event) => event.type === "testEnd" && ends.push(event.result.status) };
  const afterAll = () => Promise.reject(new Error("boom"));
  await run(suite("s", "sh", [passing("a"), passing("b").skip("later")], { afterAll }), {
    reporters: [reporter],
  });
  expect(ends.sort((a, b) => a.localeCompare(b))).toEqual(["errored", "skipped"]);
});

test.each(HOOKS)("a %s that never settles errors at the timeout", async (kind) => {
  const slow = group("g", [passing("a").withTimeout(300)], {
    [kind]: () => new Promise(() => {}),
    timeout: 300,
  });
  expect(verdict((await resultsOf([slow]))[0])).toMatch(/^errored: the \w+ hook of 'g' broke: .*300/);
});

test("a hook that loops for ever is cut off", async () => {
  const beforeEach = () => {
    for (;;);
  };
  expect(verdict((await resultsOf([passing("a")], {}, { beforeEach, timeout: 300 }))[0])).toMatch(
    /^errored: .*did not end/,
  );
});

test("after hooks run when the run is interrupted", async () => {
  const log = [];
  const stop = new AbortController();
  const hooks = logging(log, "s");
  const beforeEach = (told) => (hooks.beforeEach(told), stop.abort());
  const results = await resultsOf(
    [passing("a"), passing("b")],
    { jobs: 1, signal: stop.signal },
    { ...hooks, beforeEach },
  );
  expect(results.map((result) => result.status)).toEqual(["cancelled", "cancelled"]);
  expect(log).toEqual(["s beforeAll", "s beforeEach a", "s afterEach a", "s afterAll"]);
});
