import fc from "fast-check";
import { expect, test } from "vitest";
import { program } from "../../src/index.js";
import { listOptions } from "../../src/define/contract/parts.js";
import { commandLines } from "../../src/property.js";
import { contract } from "../contract/random-contract.js";
import { argvet, root } from "../support/command.js";

const text = fc.oneof(fc.constantFrom("x", "-a", "--", "", "add", "=", "a b"), fc.string({ maxLength: 3 }));

test("every line is accepted by its contract, on random contracts of the whole grammar", () => {
  let lines = 0;
  for (const [at, accepts] of fc.sample(contract, { seed: 7, numRuns: 400 }).entries()) {
    const path = [accepts, accepts.commands?.remote, accepts.commands?.remote?.commands?.add].filter(Boolean);
    const specs = path.flatMap((level) => listOptions(level, ""));
    const isFree = ({ spec }: any) => spec.prefix || ["value", "unknown"].includes(spec.takes);
    // Values go by name, so a name that is free at only one level is left out.
    const usable = specs.filter((one) =>
      specs.every((other) => other.use !== one.use || isFree(other) === isFree(one)),
    );
    const last = path.at(-1);
    const tool = program("tool", accepts as never);
    let arbitrary;
    try {
      arbitrary = commandLines(tool, {
        commands: path.length > 1 ? [["remote", "add"].slice(0, path.length - 1).join(" ")] : [],
        options: usable.length === specs.length ? "all" : usable.flatMap(({ spellings }) => spellings),
        values: Object.fromEntries(usable.filter(isFree).map(({ use }) => [use, text])),
        operands: last.operands?.max === 0 || Object.keys(last.commands ?? {}).length > 0 ? undefined : text,
      });
    } catch (error) {
      expect(String(error)).toMatch(
        /list it in 'options'|list both|every line must have both|needs operands/,
      );
      continue;
    }
    for (const words of fc.sample(arbitrary, { seed: at, numRuns: 20 })) {
      (tool as any)
        .test("a")
        .withArgs(...words)
        .expectExit(0)
        .build();
      lines++;
    }
  }
  expect(lines).toBeGreaterThan(4000);
});

const tool = program("tool", {
  options: { "-v, --verbose": "flag", "--db": "value" },
  commands: {
    rm: { options: { "--force": "flag" } },
    add: {
      operands: { min: 1, max: 2 },
      options: {
        "--color": { negatable: true, excludes: ["--plain"] },
        "--plain": "flag",
        "--key": { takes: "value", needs: ["--sign"] },
        "--sign": "flag",
        "--at": { takes: "number", count: 2 },
        "--mode": { takes: ["a", "b"], required: true },
        "--tint": "optional",
        "-W": { prefix: true },
      },
    },
  },
});
const values = { "--db": ["d"], "--key": ["k"], "-W": ["all"], "--tint": ["red"] } as const;
const all = commandLines(tool, { commands: ["add"], options: "all", values, operands: ["f", "-g"] });
const wordsOf = (lines: fc.Arbitrary<string[]>) =>
  new Set(
    fc
      .sample(lines, { seed: 1, numRuns: 500 })
      .flat()
      .filter((word) => !/^\d+$/.test(word)),
  );

test("lines have every listed word, and no other", () => {
  const expected = `-v --verbose --db d add --color --no-color --plain --key k --sign --at --mode a b
    --tint --tint=red -Wall -- f -g`;
  expect(wordsOf(all)).toEqual(new Set(expected.split(/\s+/)));
  expect(wordsOf(commandLines(tool, { commands: ["rm"], options: ["-v"] }))).toEqual(new Set(["-v", "rm"]));
  expect(wordsOf(commandLines(tool))).toEqual(new Set());
});

test.each([
  [["--plain", "--sign"], "--mode --plain --sign a add f"],
  [["--key", "-Wall"], "--key --mode --sign -Wall a add f k"],
  [["--color", "--at"], "--at --color --mode 0 0 a add f"],
])("a failure that takes %j shrinks to the fewest words", (pair, fewest) => {
  for (let seed = 0; seed < 50; seed++) {
    const fails = fc.property(all, (words) => !pair.every((one) => words.includes(one)));
    const [words] = fc.check(fails, { seed, numRuns: 1000 }).counterexample;
    expect(words.toSorted().join(" ")).toBe(fewest);
  }
});

const add = { commands: ["add"], operands: ["f"] };

test.each([
  [{ options: "all" }, "option '--db' takes a value, which argvet does not invent"],
  [{ ...add, options: ["--mode", "-W"] }, "option '-W' takes a value, which argvet does not invent"],
  [{ ...add }, "option 'add --mode' is required: list it in 'options'"],
  [{ ...add, options: ["--mode", "--key"], values: { "--key": ["k"] } }, "'add --key' needs 'add --sign'"],
  [{ ...add, options: ["--mode"], values: { "--mode": ["c"] } }, "option '--mode' does not take 'c'"],
  [{ commands: ["add"], options: ["--mode"] }, "a line needs operands"],
  [{ operands: ["f"] }, "no line can have an operand"],
  [{ options: ["--force"] }, "the contract has no option '--force' here"],
  [{ options: ["-v"], values: { "-v": ["x"] } }, "option '-v' takes no value"],
  [{ values: { "--db": ["d"] } }, "'--db' has values, but is not in 'options'"],
  [{ options: ["--db"], values: { "--db": [] } }, "must be a list of at least one string"],
  [{ options: "every" }, "must be an array"],
])("refuses %j", (choice, sentence) => {
  expect(() => commandLines(tool, choice as never)).toThrow(sentence);
});

test("values that can never make a valid line end the search", () => {
  const cc = program("cc", {
    options: { "-f": { prefix: true, required: true }, "-file": "value", "-n": "number" },
  });
  expect(() => fc.sample(commandLines(cc, { options: ["-f"], values: { "-f": ["ile"] } }))).toThrow(
    "refuses every line",
  );
  const lines = commandLines(cc, { options: ["-f", "-n"], values: { "-f": ["x"], "-n": fc.constant("x") } });
  expect(() => fc.sample(lines, 100)).toThrow("option '-n' takes a number, not 'x'");
});

test("the example's crash is shrunk to its two options", async () => {
  const args = ["examples/contract/jot.argvet.ts", "--seed=1"];
  const { stdout, exitCode } = await argvet(root, args, { env: { FAULTS: "pair" } });
  expect(stdout).toMatch(/fails for \["list",("--unique","--reverse"|"--reverse","--unique")\]/);
  expect(stdout).toContain("killed by SIGSEGV");
  expect(exitCode).toBe(1);
});
