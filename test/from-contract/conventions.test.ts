import { join } from "node:path";
import { expect, test } from "vitest";
import { mentionsAny } from "../../src/define/from-contract/refusals.js";
import { type GroupSpec, listStaticSteps } from "../../src/define/spec.js";
import { getSpec } from "../../src/define/values/parse.js";
import { conventions, program, run, suite } from "../../src/index.js";
import { argvet, project, root } from "../support/command.js";

const jot = (faults: string) =>
  program(["env", `FAULTS=${faults}`, join(root, "examples/contract/jot.sh")], {
    commands: { list: { options: { "--width": "number", "--case": ["upper", "lower"] } } },
  });

async function namesBy(status: string, faults: string, except = {}) {
  const contract = jot(faults);
  const members = [conventions(contract, { commands: ["list"], except })];
  const { results } = await run(suite("jot", contract, members), { reporters: [] });
  return results.filter((one) => one.status === status).map((one) => one.path.at(-1));
}

const REFUSALS = [
  "unknown-option",
  "unknown-command",
  "list: unknown-option",
  "list: missing-value --width",
  "list: non-number --width",
  "list: missing-value --case",
  "list: wrong-choice --case",
];
const FULL = ["full-disk", "list: full-disk"];

test.each([
  ["", []],
  ["help", ["help", "list: help", ...FULL]],
  ["full-disk", FULL],
  ["unknown-option", ["unknown-option", "list: unknown-option"]],
  ["unknown-command", ["unknown-command"]],
  ["missing-value", ["list: missing-value --width", "list: missing-value --case"]],
  ["wrong-choice", ["list: wrong-choice --case"]],
  ["non-number", ["list: non-number --width"]],
  ["vague", REFUSALS],
  ["signal", [...REFUSALS, ...FULL]],
  ["color", [...REFUSALS, ...FULL]],
])("the planted fault '%s' fails just its own cases", async (fault, names) => {
  expect(new Set(await namesBy("failed", fault))).toEqual(new Set(names));
});

test("an excepted kind is skipped, and the others still run", async () => {
  const except = { color: "always red", "non-number": "reads 0" };
  expect(await namesBy("failed", "color,non-number,wrong-choice", except)).toEqual([
    "list: wrong-choice --case",
  ]);
  expect(await namesBy("skipped", "", except)).toEqual(["color", "list: non-number --width"]);
});

const linesOf = (group: unknown) =>
  Object.fromEntries(
    (getSpec(group) as GroupSpec).members.map((one) => [
      one.name,
      listStaticSteps(one)[0]
        .args.map(({ word }) => word as string)
        .join(" "),
    ]),
  );

const tool = program("tool", {
  help: ["help"],
  options: { "--db": "value" },
  commands: {
    "rm, remove": {},
    add: { options: { "--at": { takes: "number", count: 2 } }, operands: { min: 1 } },
  },
});

test("only listed commands are run, on a line that is otherwise valid", () => {
  expect(Object.values(linesOf(conventions(tool))).join()).not.toMatch(/add|rm|remove/);
  expect(
    linesOf(conventions(tool, { commands: ["add"], args: { "": ["--db", "d"], add: ["x"] } })),
  ).toMatchObject({
    "missing-value --db": "--db d --db",
    "unknown-command": "--db d bogus-command",
    "add: help": "help add",
    "add: missing-value --at": "--db d add x --at",
    "add: non-number --at": "--db d add x --at bogus-number bogus-number",
  });
  for (const args of [["x"], ["add", "x"]])
    expect(linesOf(conventions(tool, { commands: ["add"], args }))["add: unknown-option"]).toBe(
      "add x --bogus-option",
    );
});

test("the wrong word stands where the program still reads options", () => {
  const options = { "-s": "number" } as const;
  expect(
    linesOf(conventions(program("t", { options, stopAtOperand: true }), { args: ["1", "ls"] })),
  ).toMatchObject({
    "unknown-option": "-Z 1 ls",
    "missing-value -s": "-s",
  });
  const lines = linesOf(conventions(program("t", { options, open: true }), { args: ["a", "--", "-b"] }));
  expect(lines["unknown-option"]).toBe("a --bogus-option -- -b");
});

test.each([
  [{ commands: ["add"] }, "'args' must make a valid line for 'add': too few operands: give at least 1"],
  [{ args: ["--bd", "d"] }, "unknown option '--bd': correct it"],
  [{ args: ["--db"] }, "option '--db' needs a value"],
  [{ args: ["rm"] }, "'args' names the command 'remove', which is not in 'commands'"],
  [{ args: { rm: [] } }, "'args' names the command 'rm', which is not in 'commands'"],
  [{ commands: ["rm", "add"], args: ["add", "x"] }, "valid line for 'rm'"],
  [{ except: { colour: "why" } }, "'colour' is not known in except"],
  [{ except: { color: " " } }, "a reason is blank"],
])("refuses %j", (options, sentence) => {
  expect(() => conventions(tool, options as never)).toThrow(sentence);
});

test.each([
  ["sort: option requires an argument -- 'k'", true],
  ["flag needs an argument: -key", true],
  ["Not enough arguments following: key", true],
  ["usage: x [--key K]\n         [-k K]\nx: error: argument --key: expected one argument", true],
  ["oops\nUsage: x [--key K]\n\nOptions:\n  -k, --key K", false],
  ["a bad k, --keys or --monkey", false],
])("whether %j names the option", (message, expected) => {
  expect(mentionsAny(message, ["-k", "--key"])).toBe(expected);
});

test("GNU sort, head and wc pass with their generated contracts, at the caller's line", async () => {
  const files: Record<string, string> = {};
  for (const name of ["sort", "head", "wc"]) {
    files[`${name}.ts`] = (await argvet(root, ["contract", name])).stdout;
    files[`${name}.argvet.ts`] =
      `import { conventions, suite } from "argvet"; import { ${name} } from "./${name}.js";
      export default suite("${name}", ${name}, [conventions(${name})]);`;
  }
  const dir = project(files);
  expect(await argvet(dir, [])).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^\d\d passed, 0 failed$/m),
  });
  expect((await argvet(dir, ["wc.argvet.ts:2"])).stdout).toContain("missing-value --files0-from");
});

test("its tests are no use of an option for exhaustive", () => {
  const sort = program("sort", { options: { "-k": "value" } });
  expect(() => suite("s", sort, [conventions(sort)], { exhaustive: true as never })).toThrow(
    "no test uses '-k'",
  );
});
