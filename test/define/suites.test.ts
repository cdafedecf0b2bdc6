import { each, group, program, run, scenario, service, suite, test } from "argvet";
import { property } from "argvet/property";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { suiteWatchers } from "../../src/define/registry.js";
import { complaints } from "../support/running.js";
import { specOf } from "./specs.js";

const ok = test().expectExit(0);
const cat = program("cat", { options: { "-n, --number": "flag" } });

describe("groups", () => {
  it("name a test after each row", () => {
    const rows = each("e", { one: 1, ["__proto__"]: 2 }, (row, name) =>
      ok.withName("lost").withArgs(`${row}`, name),
    );
    expect(
      specOf(rows).members.map(({ name, step }) => [name, ...step.args.map(({ word }) => word)]),
    ).toEqual([
      ["one", "1", "one"],
      ["__proto__", "2", "__proto__"],
    ]);
  });

  it("nest 64 deep and no deeper", () => {
    const nested = (depth) => (depth === 0 ? ok.withName("a") : group("g", [nested(depth - 1)]));
    expect(suite("s", "cat", [nested(64)]).name).toBe("s");
    expect(() => nested(65)).toThrow("groups nest at most 64 deep");
    expect(() => suite("s", "cat", [suite("s", "cat", [nested(64)])])).toThrow("groups nest at most 64 deep");
  });

  it("hold expectWithin to the nearest timeout", () => {
    const slow = test("a").expectWithin(500);
    expect(() => suite("s", "cat", [group("g", [scenario("s", [slow])])], { timeout: 100 })).toThrow(
      "above the timeout of 100 ms",
    );
    expect(
      suite("s", "cat", [group("g", [slow], { timeout: 500 }), slow.withTimeout(600)], { timeout: 100 }).name,
    ).toBe("s");
  });

  it("tell the loader of each suite", () => {
    const seen = [];
    const watch = (spec) => seen.push(spec);
    suiteWatchers.add(watch);
    const made = suite("s", "cat", [group("g", [])]);
    suiteWatchers.delete(watch);
    expect(seen).toEqual([specOf(made)]);
  });
});

describe("a scenario", () => {
  it("takes the marks of its steps and its options", () => {
    const server = service(test().withLock("port").skip("slow"), { ready: { port: 80 } });
    const made = scenario("s", [server, test().withTags("a").withRetries(1).failing("bug").only()], {
      tags: ["b"],
      retries: 3,
      skip: false,
    });
    expect(specOf(made).marks).toMatchObject({
      locks: ["port"],
      tags: ["a", "b"],
      retries: 3,
      skip: "slow",
      failing: "bug",
      only: { line: expect.any(Number) },
    });
  });

  it.each([
    ["too late for 'locks': give that in the scenario's options", () => test().withLock("a")],
    ["too late for 'skip'", () => test().skip("a")],
    [
      "unknown option '--nubmer': correct it, or use .withUncheckedArgs(...) (did you mean '--number'?)",
      () => test().withArgs("--nubmer"),
    ],
    ["expectScreen needs a terminal", () => test().expectScreen("a")],
    ["the function returns nothing", () => {}],
  ])("errors where a function's step is wrong: %s", async (sentence, step) => {
    const result = (await run(suite("s", cat, [scenario("s", [step])]))).results[0];
    expect(result.status).toBe("errored");
    expect(complaints(result)).toContain(sentence);
    expect(complaints(result)).toContain("suites.test.ts:");
  });
});

describe("a property", () => {
  const explore = (made, holds, seed?) => specOf(made).explore(holds, specOf(cat).program, seed);
  const numbers = (options?) => property("p", fc.nat(1000), (n) => ok.withStdin(`${n}`), options);

  it("shrinks a failure, and its last failing step is the counterexample's", async () => {
    let last;
    const found = await explore(
      numbers({ seed: 7 }),
      async ({ stdin }) => Number(stdin) < 100 || ((last = stdin), false),
      8,
    );
    expect(found.counterexample).toMatchObject({ value: "100", seed: 7 });
    expect(last).toBe("100");
  });

  it("tries as many values as it is told, the same for the same seed", async () => {
    const tried = async (seed) => {
      const values = [];
      expect(await explore(numbers({ runs: 5 }), async ({ stdin }) => values.push(stdin) > 0, seed)).toEqual({
        runs: 5,
      });
      return values;
    };
    expect(await tried(1)).toEqual(await tried(1));
    expect(await tried(1)).not.toEqual(await tried(2));
  });

  it("stops at a throw, without shrinking", async () => {
    let calls = 0;
    await expect(
      explore(numbers(), async () => Promise.reject(new Error(`call ${++calls}`)), 1),
    ).rejects.toThrow("call 1");
    expect(calls).toBe(1);
  });

  it("honours fc.pre, and never passes by refusing every value", async () => {
    const only = (wanted) => property("p", fc.nat(), (n) => (fc.pre(wanted(n)), ok), { runs: 3, seed: 1 });
    expect(
      await explore(
        only((n) => n % 2 === 0),
        async () => true,
      ),
    ).toEqual({ runs: 3 });
    await expect(
      explore(
        only(() => false),
        async () => true,
      ),
    ).rejects.toThrow("fast-check gave up after 0 runs");
  });

  it.each([
    ["this test expects nothing", test()],
    ["too late for 'tags': give that in the property's options", ok.withTags("a")],
    ["unknown option '-x'", ok.withArgs("-x")],
  ])("refuses a wrong builder: %s", async (sentence, builder) => {
    await expect(
      explore(
        property("p", fc.nat(), () => builder),
        async () => true,
      ),
    ).rejects.toThrow(sentence);
  });
});
