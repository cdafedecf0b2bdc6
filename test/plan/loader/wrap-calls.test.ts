import * as fc from "fast-check";
import { expect, test } from "vitest";
import { compile } from "../../../src/plan/loader/compile.js";
import { WRAPPER } from "../../../src/shared/wrapper-frames.js";
import { argvet } from "../../support/command.js";
import { scratch } from "../../support/scratch.js";

/** Among these are texts that look like lines of code, and calls that cannot go into a function. */
const PLAIN = [
  "note(1)",
  "note(1).concat(note(2))",
  'note("http://a, [")',
  "note(`a, [\n\tnote(b),\n\tnote(c);\n]\n\t]),\n`)",
  "`\n\t${[note(1), note(2), note(3)]},\n`",
  "// one(),\nnote(2)",
  "note(3) // two [\n",
  "/** one,\n\t * two(); */ function () {}.length",
  "/* @__PURE__ */ note(4)",
  "2 * // note(1),\nnote(3).length + note(4).length.valueOf()",
  "2 * /* a,\nb,\n*/\nnote(3).length + note(4).length.valueOf()",
  "(note(8), note(9))",
  "note(() => { note(1); return note(2); }).length",
  "note(typeof this, arguments.length)",
  "note(await note(0))",
];

const { block } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    { arbitrary: fc.constantFrom(...PLAIN), weight: 40 },
    fc.array(fc.oneof(tie("value"), fc.constantFrom("", "...note(5, 6)"))).map((all) => `[${all.join(",")}]`),
    fc
      .array(tie("value"))
      .map((all) => `note({ ${all.map((one, at) => `k${at}: ${String(one)}`).join(",")} })`),
  ),
  block: fc.array(fc.tuple(fc.nat(3), tie("value")), { maxLength: 40, size: "max" }).map((all) =>
    all
      .map(([form, value], at) => {
        const push = `all.push(${String(value)});`;
        const forms = [
          push,
          `const v${at} = ${String(value)};\nall.push(v${at});`,
          `if (all.length % 2) ${push} else { ${push} }`,
          `switch (1) { case 1: ${push} default: all.push(0); }`,
        ];
        return forms[form];
      })
      .join("\n"),
  ),
}));

const AsyncFunction = async function () {}.constructor;
/** Makes a file count as one of many calls. */
const MANY = `void "${"(".repeat(5000)}";`;
const PADDING = `${MANY}${"note(0);\n".repeat(400)}`;

async function evaluate(code) {
  const order = [];
  const note = (...values) => (order.push(typeof values[0] === "function" || values[0]), values);
  return { value: await AsyncFunction("note", `${code}\nreturn all;`)(note), order };
}

test("the calls of a long file keep their values and their order", async () => {
  await fc.assert(
    fc.asyncProperty(block, block, async (one, other) => {
      const text = `const all = [];\n${PADDING}${one}\nawait (async function () { ${PADDING}${other} })(1);`;
      const { body } = compile("/none/a.mjs", text);
      expect(body.split(`.${WRAPPER}()`).length).toBeGreaterThan(800);
      expect(await evaluate(body)).toStrictEqual(await evaluate(text));
    }),
    { seed: 1, numRuns: 60 },
  );
});

test.each(["const a = note(1), b = note(2);\nall.push(a, b);", "all.push(note(`\nnote(1);\n* end`));"])(
  "a file whose lines mislead, as in %j, runs as it is written",
  async (lines) => {
    const text = `const all = [];\n${PADDING}${lines}`;
    const { body } = compile("/none/a.mjs", text);
    expect(await evaluate(body)).toStrictEqual(await evaluate(text));
  },
);

test("a file of a thousand tests is left as it is, as that loads sooner", () => {
  const text = 'test("a").withStdin("b").expectStdout("c");\n'.repeat(1000);
  expect(compile("/none/a.mjs", text).body).not.toContain(WRAPPER);
});

test("a short function of a long file stays as it is", async () => {
  const { body } = compile("/none/a.mjs", `${PADDING}const all = String(() => { note(1); });`);
  expect(body).toContain(WRAPPER);
  expect((await evaluate(body)).value).not.toContain(WRAPPER);
});

const COUNT = 450;
const HEAD = `import { suite, test } from "argvet"; ${MANY} function made(name) { return test(name).expectExit(0); }`;
const rows = (write) =>
  Array.from({ length: COUNT }, (_, at) =>
    write(at % 2 ? `made("${at + 2}")` : `test("${at + 2}").expectExit(0)`, `t${at}`),
  ).join("\n");
const names = rows((_, name) => `${name},`);

test.each([
  ["a list", `const all = [\n${rows((call) => `${call},`)}];`],
  ["constants", `\n${rows((call, name) => `const ${name} = ${call};`)}\nconst all = [${names}];`],
  ["statements", `const all = [];\n${rows((call) => `all.push(${call});`)}`],
  ["an object", `const all = Object.values({\n${rows((call, name) => `${name}: ${call},`)}});`],
  ["a function", `const make = () => [\n${rows((call) => `${call},`)}];\nconst all = make();`],
])("each test in %s of a long file has its own line, and so has a helper's caller", async (_, code) => {
  const text = `${HEAD} ${code}\nexport default suite("s", "true", all);`;
  expect(compile("/none/a.ts", text).body.split(`.${WRAPPER}()`).length).toBeGreaterThan(COUNT);
  const { stdout } = await argvet(scratch({ "a.argvet.ts": text }), ["list", "--json"]);
  const { tests } = JSON.parse(stdout);
  expect(tests).toHaveLength(COUNT);
  expect(tests.filter(({ name, line }) => Number(name) !== line)).toEqual([]);
});

test("the call of a long function selects its tests", async () => {
  const text = `${HEAD} function make() { return [\n${rows((call) => `${call},`)}]; }
export default suite("s", "true", [
  made("other"),
  ...make(),
]);`;
  const { stdout } = await argvet(scratch({ "a.argvet.ts": text }), [
    "list",
    "--json",
    `a.argvet.ts:${COUNT + 4}`,
  ]);
  expect(JSON.parse(stdout).tests).toHaveLength(COUNT);
});

test("a stack trace through a long function has the frames and columns that were written", async () => {
  const text = `export function where() { return new Error().stack; }
function long() {\n${"String(0);\n".repeat(400)}  const seen = String(where()).trim();
  return seen;
}
console.log(long()); ${MANY}`;
  const { stdout, stderr } = await argvet(scratch({ "a.argvet.ts": text }), ["list"]);
  expect(
    `${stdout}${stderr}`.match(/at .*a\.argvet\.ts:\d+:\d+/g)?.map((frame) => frame.replace(/\(?\/.*\//, "")),
  ).toEqual(["at where a.argvet.ts:1:34", "at long a.argvet.ts:403:23", "at a.argvet.ts:406:13"]);
});
