import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/plan/loader/compile.js";
import { argvet } from "../../support/command.js";
import { scratch } from "../../support/scratch.js";

/** Among these are texts that look like the lines of an array, and elements that cannot go into a function. */
const PLAIN = [
  "note(1)",
  '"http://a, ["',
  "`a, [\n\tb,\n\tc,\n]\n\t]),\n`",
  "`\n\t${[note(1), note(2), note(3)]},\n`",
  "// one,\nnote(2)",
  "note(3) // two [\n",
  "/** one,\n\t * two [\n */ function () {}.length",
  "/* @__PURE__ */ note(4)",
  "...[5, 6, 7]",
  "(note(8), 9)",
  "(() => [note(1), note(2), note(3), note(4), note(5)])()",
  "typeof this",
];

const { list } = fc.letrec((tie) => ({
  element: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: fc.constantFrom(...PLAIN), weight: 60 },
    { arbitrary: fc.constantFrom("", "await note(0)"), weight: 1 },
    { arbitrary: tie("list"), weight: 2 },
    {
      arbitrary: tie("list").map(
        (one) => `note({ a: 1, b: ${String(one)} }, ${String(one)}, { c: 1, d: 2 })`,
      ),
      weight: 1,
    },
  ),
  list: fc.array(tie("element"), { maxLength: 50, size: "max" }).map((all) => `[${all.join(",")}]`),
}));

const AsyncFunction = async function () {}.constructor;

async function evaluate(code) {
  const order = [];
  const note = (...values) => (order.push(values[0]), values);
  return { value: await AsyncFunction("note", `${code}\nreturn all;`)(note), order };
}

test("the lists of a long file keep their values and their order", async () => {
  let split = 0;
  await fc.assert(
    fc.asyncProperty(list, list, async (one, other) => {
      const text = `${"note(0);\n".repeat(400)}const first = ${one};\nconst all = [first, 0, ${other}];`;
      const { body } = compile("/none/a.mjs", text);
      if (body.includes("...(()=>[")) split++;
      expect(await evaluate(body)).toStrictEqual(await evaluate(text));
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(split).toBeGreaterThan(80);
});

test("each test of a long file has its own line, and so has a helper's caller", async () => {
  const members = Array.from({ length: 2500 }, (_, at) =>
    at % 2 ? `made("${at + 4}"),` : `test("${at + 4}").expectExit(0),`,
  );
  const text = `import { suite, test } from "argvet";
function made(name) { return test(name).expectExit(0); }
export default suite("s", "true", [\n${members.join("\n")}\n]);`;
  expect(compile("/none/a.ts", text).body).toContain("...(()=>[...(()=>[");
  const { stdout } = await argvet(scratch({ "a.argvet.ts": text }), ["list", "--json"]);
  const { tests } = JSON.parse(stdout);
  expect(tests).toHaveLength(2500);
  expect(tests.filter(({ name, line }) => Number(name) !== line)).toEqual([]);
});
