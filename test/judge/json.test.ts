import { json, lines, not } from "argvet";
import fc from "fast-check";
import * as v from "valibot";
import { expect, test } from "vitest";
import { z } from "zod";
import { matchJson } from "../../src/judge/matchers/json/json.js";
import { bytes, prints, says, text } from "./running.js";

const schema = (validate: () => unknown) => json({ "~standard": { version: 1, vendor: "own", validate } });
const even = async (count: number) => count % 2 === 0;

test.each([
  [
    '{"b": [1.0], "a": null}\n',
    json({ a: null, b: [1] }),
    "passed",
    'stdout is the JSON {"a": null, "b": [1]}',
  ],
  [
    '{"a":[1,{"b c":3}],"c":1}',
    json({ a: [1, { "b c": 4 }], d: 2 }),
    "failed",
    text(
      'stdout differs from the expected JSON at $.a[1]["b c"]: 3, expected 4',
      "and at $.d: no such key, expected 2",
      "and at $.c: 1, expected no such key",
    ),
  ],
  ["[1,2]", json([1]), "failed", /at \$: 2 items, expected 1\nand at \$\[1\]: 2, expected nothing/],
  ['"1"', json(1), "failed", /at \$: "1", expected 1$/],
  ["[]", json({}), "failed", /at \$: \[\], expected \{\}/],
  ['{"__proto__":1}', json({}), "failed", /__proto__: 1, expected no such key/],
  ["{}", json({ toString: 1 }), "failed", /no such key/],
  [
    "[9007199254740993]",
    json([9007199254740992]),
    "failed",
    /\$\[0\]: 9007199254740993, expected 9007199254740992 .*bigint/,
  ],
  ["[9007199254740993]", json([9007199254740993n]), "passed", /9007199254740993/],
  ["[9007199254740992]", json([9007199254740993n]), "failed", /9007199254740992, expected 9007199254740993/],
  [
    "[18446744073709551616, 1e23, 0.10000000000000001, -0, 5]",
    json([2 ** 64, 1e23, 0.1, 0, 5n]),
    "passed",
    /JSON/,
  ],
  ["1.00000000000000000001", json(1), "failed", /1\.00000000000000000001, expected 1/],
  ["1e-999999999", json(0), "failed", /1e-999999999, expected 0/],
  ['{"a":{"k":1,"\\u006b":2}}', json({ a: { k: 2 } }), "failed", /^stdout has the key "k" twice at \$\.a/],
  ['{"a":1,"a":2}', not(json({ a: 1 })), "failed", /twice/],
  [
    '{"a":"a","b":{"a":["a","a"]},"c":"\\"a\\\\"}',
    json({ a: "a", b: { a: ["a", "a"] }, c: '"a\\' }),
    "passed",
    /JSON/,
  ],
  ["2", not(json(1)), "passed", "stdout is not the JSON 1"],
  ["nope", not(json(1)), "failed", /^stdout is not JSON[^]*clear mismatch/],
  ['{\n"a":1,}', json(1), "failed", /^stdout is not JSON at line 2: /],
  ["", json(1), "failed", "stdout is not JSON: it is empty"],
  ["\ufeff1", json(1), "failed", /byte-order mark/],
  [bytes(34, 255, 34), json("\ufffd"), "failed", /not UTF-8/],
  ['{"n":1}', json(z.object({ n: z.number() })), "passed", "stdout is JSON that the schema accepts"],
  [
    '{"n":["x"]}',
    json(z.object({ n: z.array(z.number()) })),
    "failed",
    /^stdout is JSON that the schema refuses at \$\.n\[0\]: .*number/,
  ],
  ['{"n":1}', json(v.object({ n: v.number() })), "passed", /accepts/],
  ['{"n":"x"}', json(v.object({ n: v.number() })), "failed", /refuses at \$\.n: Invalid type/],
  [
    "2\n4\n",
    lines([json(z.number().refine(even)), json(v.pipeAsync(v.number(), v.checkAsync(even)))]),
    "passed",
    /2/,
  ],
  ["3", json(z.number().refine(even, "is odd")), "failed", /refuses at \$: is odd/],
  ["3", json(v.pipeAsync(v.number(), v.checkAsync(even, "is odd"))), "failed", /refuses at \$: is odd/],
  ["x", not(json(z.number())), "failed", /is not JSON/],
  ["1", not(schema(() => Promise.reject(new Error("boom")))), "errored", /its schema threw Error: boom/],
  ["1", schema(() => true), "errored", /its schema returned true/],
])("case %#: %j", (output, matcher, status, message) =>
  says(prints(output).expectStdout(matcher), status, message),
);

test("a schema that never settles errors at the timeout", () =>
  says(
    prints("1")
      .withTimeout(1000)
      .expectStdout(schema(() => new Promise(() => {}))),
    "errored",
    /its schema did not settle within 1000 ms/,
  ));

test("deep and wide output gives a short message", async () => {
  const deep = `${"[1e400,".repeat(50_000)}1${"]".repeat(50_000)}`;
  await says(prints(deep).expectStdout(json([1, 2])), "failed", /\$\[0\]: 1e400, expected 1/);
  const wide = Array.from({ length: 20_000 }, (_, at) => at);
  await says(prints(JSON.stringify(wide)).expectStdout(json(wide.toReversed())), "failed", /… and more$/);
});

test("a value equals its own text, and no other value's", () => {
  fc.assert(
    fc.property(fc.jsonValue(), fc.jsonValue(), (one, other) => {
      const content = Buffer.from(JSON.stringify(one, null, 1));
      expect(matchJson(one, content).answer).toBe("yes");
      fc.pre(JSON.stringify(one).length !== JSON.stringify(other).length);
      expect(matchJson(other, content).answer).toBe("no");
    }),
    { seed: 7, numRuns: 500 },
  );
});
