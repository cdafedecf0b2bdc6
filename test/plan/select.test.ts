import { group, suite, test as check } from "argvet";
import fc from "fast-check";
import { expect, test } from "vitest";
import { getSuiteSpec } from "../../src/define/registry.js";
import { flatten, fullName } from "../../src/plan/flatten.js";
import { shuffled } from "../../src/plan/select/order.js";
import { isCi, selectTests } from "../../src/plan/select/select.js";
import { takeShard } from "../../src/plan/select/shard.js";

const one = (name: string) => check(name).expectExit(0);
const planned = (...members: unknown[]) => flatten([getSuiteSpec(suite("s", "true", members))]);

const TESTS = planned(
  one("sorts lines").withTags("fast"),
  one("sorts numbers").withTags("fast", "net"),
  group("errors", [one("unknown option").withTags("slow")]),
);

const names = (selection: object, tests = TESTS) =>
  selectTests(tests, selection).tests.map(({ spec }) => spec.name);
const problems = (selection: object, tests = TESTS) =>
  selectTests(tests, selection).problems.map(({ message }) => message);

test("criteria of one kind widen, and of different kinds narrow", () => {
  expect(names({ filters: [/sorts/g] })).toEqual(["sorts lines", "sorts numbers"]);
  expect(names({ filters: [/lines$/, /^s > errors/] })).toEqual(["sorts lines", "unknown option"]);
  expect(names({ tags: ["net", "slow"] })).toEqual(["sorts numbers", "unknown option"]);
  expect(names({ tags: ["fast"], skipTags: ["net"] })).toEqual(["sorts lines"]);
  expect(names({ names: ["s > sorts numbers", "s > sorts lines"], tags: ["net"] })).toEqual([
    "sorts numbers",
  ]);
});

test("selecting nothing is a problem that names what is nearest", () => {
  expect(problems({ filters: [/unkown/] })).toEqual([
    "no test's full name matches /unkown/: the nearest names are\n  s > errors > unknown option",
  ]);
  expect(problems({ filters: [/zzzzzzzz/] })[0]).toMatch(
    /'argvet list' prints the names, such as\n {2}s > sorts lines/,
  );
  expect(problems({ names: ["s > sorts lines", "sorts numbers"] })[0]).toMatch(
    /^no test has the full name 'sorts numbers': the nearest names are\n {2}s > sorts numbers/,
  );
  expect(problems({ tags: ["fsat"] })).toEqual(["no test has the tag 'fsat': did you mean 'fast'?"]);
  expect(problems({ tags: ["slow"], filters: [/lines/] })[0]).toContain("no test meets all");
  expect(problems({}, planned())).toEqual(["no test to run: every suite is empty"]);
  expect(selectTests(TESTS, { tags: ["fast", "slwo"] }).notices).toEqual([
    "no test has the tag 'slwo': did you mean 'slow'?",
  ]);
});

test("only() narrows with a notice, yields to an exact choice, and is refused in CI", () => {
  const tests = planned(one("a"), one("b").only());
  expect(names({}, tests)).toEqual(["b"]);
  expect(selectTests(tests, {}).notices).toEqual([
    expect.stringMatching(/^only\(\) at .*select.test.ts:\d+ leaves out 1 of 2 tests$/),
  ]);
  expect(names({ names: ["s > a"] }, tests)).toEqual(["a"]);
  expect(problems({ ci: true, names: ["s > a"] }, tests)).toEqual([
    expect.stringContaining("CI is set: remove it"),
  ]);
  expect(["true", "1", "", "false", "0", undefined].map((CI) => isCi({ CI }))).toEqual([
    true,
    true,
    false,
    false,
    false,
    false,
  ]);
});

test("two tests that come to one full name are refused", () => {
  expect(problems({}, planned(one("g > t"), group("g", [one("t")])))).toEqual([
    expect.stringContaining("is also named 's > g > t'"),
  ]);
});

test("shards are disjoint, complete and even, and depend on names alone", () => {
  const labels = fc.uniqueArray(fc.stringMatching(/^[a-zA-Zäé0-9]{1,4}$/), { maxLength: 30 });
  fc.assert(
    fc.property(labels, fc.integer({ min: 1, max: 40 }), (list, count) => {
      const all = planned(...list.map(one));
      const shards = Array.from({ length: count }, (_, at) => takeShard(all, { index: at + 1, count }));
      expect(shards.flatMap(({ shard }) => shard.places).sort((a, b) => a - b)).toEqual([...all.keys()]);
      expect(new Set(shards.map(({ shard }) => shard.selection)).size).toBe(1);
      for (const { tests, shard } of shards) {
        expect(tests.map(fullName)).toEqual(shard.places.map((place) => fullName(all[place])));
        expect(tests.length).toBeLessThanOrEqual(Math.ceil(all.length / count));
        expect(takeShard(all.toReversed(), shard).tests.map(fullName)).toEqual(tests.map(fullName).reverse());
      }
    }),
    { seed: 1, numRuns: 30 },
  );
  expect(
    takeShard(planned(one("a"), one("B"), one("ä")), { index: 1, count: 2 }).tests.map(fullName),
  ).toEqual(["s > B", "s > ä"]);
});

test("a seed fixes a shuffle, also of a part of the tests", () => {
  const all = planned(...Array.from({ length: 20 }, (_, at) => one(`t${at}`)));
  expect(shuffled(all, 1).toSorted((a, b) => a - b)).toEqual([...all.keys()]);
  expect(shuffled(all, 1)).not.toEqual(shuffled(all, 2));
  expect(shuffled(all.slice(0, 10), 1)).toEqual(shuffled(all, 1).filter((index) => index < 10));
});
