import { expect, test } from "vitest";
import { exitCodeMistake } from "../../src/define/contract/exit-codes.js";
import { listLimitMistakes } from "../../src/define/contract/limits.js";
import { readWords } from "../../src/define/contract/read.js";
import { parseContract } from "../../src/define/contract/shape.js";

const git = parseContract({
  options: {
    "-C": "value",
    "-v, --version": "flag",
    "--color": "optional",
    "-n": "number",
    "-name": "value",
  },
  commands: {
    "ci, commit": {
      options: { "-a, --all": "flag", "-m, --message": "value", "--cleanup": ["strip", "verbatim"] },
    },
    remote: { commands: { add: {} } },
  },
  exitCodes: [0, 1],
});
const read = (words: string[]) =>
  readWords(
    git,
    words.map((word) => ({ word, unchecked: false })),
  );

test.each([
  [[], []],
  [["--version"], ["--version"]],
  [
    ["-n", "-5", "-name", "x", "--color=always", "--color"],
    ["-n", "-name", "--color", "--color"],
  ],
  [
    ["ci", "-amtext", "-5", "-"],
    ["commit", "commit --all", "commit --message"],
  ],
  [
    ["commit", "--message=", "-m", "--nope", "--", "--nope"],
    ["commit", "commit --message", "commit --message"],
  ],
  [
    ["ci", "--cleanup=strip", "--cleanup", "strip"],
    ["commit", "commit --cleanup", "commit --cleanup"],
  ],
  [
    ["remote", "-C", "dir", "add", "-v", "origin"],
    ["remote", "-C", "remote add", "--version"],
  ],
])("%j is accepted", (words, uses) => {
  expect(read(words)).toEqual({ uses });
});

test.each([
  [["commit", "--mesage=x"], 1, /^unknown option '--mesage'.*did you mean '--message'/],
  [["-m", "x", "commit"], 0, /^unknown option '-m'[^?]*$/],
  [["-version"], 0, /^unknown option '-e' in '-version'.*did you mean '--version'/],
  [["-v", "comit"], 1, /^unknown command 'comit'.*did you mean 'commit'/],
  [["--color", "always"], 1, /^unknown command 'always'/],
  [["--version="], 0, /takes no value/],
  [["-n", "five"], 1, /takes a number, not 'five'/],
  [["ci", "--cleanup", "strp"], 2, /give one of strip, verbatim \(did you mean 'strip'/],
  [["ci", "--message a=b"], 1, /is one word/],
])("%j is refused", (words, at, sentence) => {
  expect(read(words).wrong).toEqual({ at, sentence: expect.stringMatching(sentence) });
});

test("a value that is still missing is told apart", () => {
  expect(read(["ci", "-am"])).toMatchObject({ missing: expect.stringMatching(/^option '-m' needs a value/) });
  expect(read(["ci", "-am"]).wrong).toBeUndefined();
});

test("an exit code must be one of the contract's, where it lists any", () => {
  expect([exitCodeMistake(git, 1), exitCodeMistake({}, 7)]).toEqual([undefined, undefined]);
  expect(exitCodeMistake(git, 7)).toMatch(/no exit code 7/);
});

const verdict = (contract: object, line: string) => {
  const [accepts, words] = [
    parseContract(contract),
    line.split(" ").map((word) => ({ word, unchecked: false })),
  ];
  const { wrong, missing } = readWords(accepts, words);
  return wrong?.sentence ?? missing ?? listLimitMistakes(accepts, words)[0] ?? "accepted";
};
const open = {
  open: true,
  options: { "--reverse": "flag", "-name": "value", "-a": "unknown", "--sha1": "flag", "-path": "value" },
  commands: { commit: {}, rm: {}, strict: { open: false } },
};
const stops = {
  stopAtOperand: true,
  options: { "-C": "value" },
  commands: { diff: {}, log: { options: { "-p": "flag" } } },
};

test.each([
  [{ options: { "-p": { takes: "number", count: 2 } } }, "-p 1 -2 x", /^accepted/],
  [{ options: { "-p": { takes: "number", count: 2 } } }, "-p1 x", /takes a number/],
  [{ options: { "-p": { takes: "number", count: 2 } } }, "-p 1", /needs a value/],
  [{ options: { "--color": { takes: "value", negatable: true } } }, "--no-color", /^accepted/],
  [{ options: { "--color": { negatable: true, required: true } } }, "--no-color", /^accepted/],
  [{ options: { "-W": { prefix: true }, "-l": "value" } }, "-Wall -W -W=x", /^accepted/],
  [{ options: { "--with-": { prefix: true } } }, "--with-x=1 --without", /^unknown option '--without'/],
  [{ options: { "-*": "flag" } }, "-* -x", /^unknown option '-x'/],
  [{ options: { "-u": "unknown" } }, "-u --any -u=1 -ux -u", /^accepted/],
  [{ options: { "-u": "unknown" } }, "-u x --any", /^unknown option '--any'/],
  [{ stopAtOperand: true, operands: { min: 2 } }, "1 sh -c x", /^accepted/],
  [{ stopAtOperand: true }, "-c x", /^unknown option/],
  [stops, "diff --any -C", /^accepted/],
  [stops, "log -p -C x", /^unknown option '-C'/],
  [stops, "-C x lgo", /^unknown command/],
  [{ abbreviations: true, options: { "--color, --colour": ["a"] } }, "--col=a", /^accepted/],
  [{ abbreviations: true, options: { "--color": ["a"] } }, "--col b", /does not take 'b'/],
  [{ operands: { min: 1 }, commands: { a: {} }, options: { "-v": "flag" } }, "-v", /too few operands/],
  [{ operands: { min: 1 }, commands: { a: {} } }, "a", /^accepted/],
  [{ options: { "-o": { required: true } }, commands: { a: {} } }, "a", /'-o' is required/],
  [{ options: { "-o": { required: true } }, commands: { help: {} }, help: ["help"] }, "help", /^accepted/],
  [open, "--other value -xyz commit --more", /^accepted/],
  [open, "--sha2 -ipath x -reverse am --revrese", /^accepted/],
  [open, "--revrese", /did you mean '--reverse'/],
  [open, "--other --revers=1", /did you mean '--reverse'/],
  [open, "commit -anme", /did you mean '-name'/],
  [open, "comit", /did you mean 'commit'/],
  [open, "strict --other", /^unknown option/],
])("%j with '%s' gives %s", (contract, line, sentence) => {
  expect(verdict(contract, line)).toMatch(sentence);
});

const circular: any = { commands: {} };
circular.commands.again = circular;

test.each([
  [undefined, /must be an object/],
  [{ option: {} }, /no 'option' here.*did you mean 'options'/],
  [{ options: ["-a"] }, /'options' of a contract must be an object/],
  [{ options: { all: "flag" } }, /'all' is not an option's spellings/],
  [{ options: { "--out FILE": "value" } }, /not an option's spellings/],
  [{ options: { "--": "flag" } }, /not an option's spellings/],
  [{ options: { "-a": "flag", "-a, --all": "flag" } }, /'-a' is in the contract twice/],
  [{ options: { "-a": "boolean" } }, /needs a kind/],
  [{ options: { "-a": [] } }, /needs a kind/],
  [{ commands: { "remote add": {} } }, /not a command's names/],
  [{ commands: { a: { exitCodes: [0] } } }, /no 'exitCodes' here/],
  [{ exitCodes: [256] }, /from 0 to 255/],
  [{ options: { "-a": { count: 2 } } }, /must take a value/],
  [{ options: { "-a": { takes: "value", count: 0 } } }, /from 1 to 16/],
  [{ options: { "-a": { negatable: true } } }, /no name with two dashes/],
  [{ options: { "--a": { negatable: true }, "--no-a": "flag" } }, /'--no-a' is in the contract twice/],
  [{ options: { "-a": { prefix: true, takes: "number" } } }, /is a prefix/],
  [{ options: { "-a": { needs: ["-a"] } } }, /no other option/],
  [{ options: { "-a": { required: "yes" } } }, /true or false/],
  [{ operands: { min: 2, max: 1 } }, /no greater than max/],
  [circular, /more than 64 deep/],
])("a contract of the wrong shape is refused: %#", (given, sentence) => {
  expect(() => parseContract(given)).toThrow(sentence);
});
