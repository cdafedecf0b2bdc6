import { expect, test } from "vitest";
import { exitCodeMistake } from "../../src/define/contract/exit-codes.js";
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
  [circular, /more than 64 deep/],
])("a contract of the wrong shape is refused: %#", (given, sentence) => {
  expect(() => parseContract(given)).toThrow(sentence);
});
