import fc from "fast-check";
import { expect, test } from "vitest";
import { compare } from "../../src/tools/contract/compare.js";
import { formatModule } from "../../src/tools/contract/module-text.js";
import { readHelp } from "../../src/tools/contract/read-help.js";
import { parseContract } from "../../src/define/contract/shape.js";

const optionsIn = (help: string) =>
  Object.fromEntries(readHelp(help).options.map(({ names, kind }) => [names.join(", "), kind]));

test.each([
  ["  -n, --count int   how many", { "-n, --count": "number" }],
  ['      --tint string[="red"]   which', { "--tint": "optional" }],
  ["  --to NAME[=FILE]  where", { "--to": "value" }],
  ["  -v, --verbose...  more", { "-v, --verbose": "flag" }],
  ["  -p|--port <n>  where", { "-p, --port": "value" }],
  ["  --[no-]wrap  whether", { "--wrap": "flag", "--no-wrap": "flag" }],
  ["  -i[SUFFIX], --in-place[=SUFFIX]\n        edits", { "-i, --in-place": "optional" }],
  ["  -depth int\n    \thow far", { "-depth": "number" }],
  ["  -q, --level=quiet  hush\n      --level=WORD  how", { "-q": "flag", "--level": "value" }],
  [
    "      --tint <T>  which [aliases: hue] [possible values: red,\n                  blue]",
    { "--tint, --hue": ["red", "blue"] },
  ],
  [
    "      --tint <T>\n          which\n\n          Possible values:\n          - red:  warm\n          - blue",
    { "--tint": ["red", "blue"] },
  ],
  [
    "      --loud\n          --quiet undoes it\n      --soft\n          less",
    { "--loud": "flag", "--soft": "flag" },
  ],
  ["  \x1b[1m-a\x1b[0m, -\b--\b-a\bal\bll\bl\tevery\r\n", { "-a, --all": "flag" }],
  ["-a  flush left\n-b  too", { "-a": "flag", "-b": "flag" }],
])("reads %j", (help, options) => {
  expect(optionsIn(help)).toEqual(options);
});

test.each([
  "  --out FILE write it there",
  "  -NUM  lines",
  "  -0 ... -9  a level",
  "  -1..-9  a level",
  "  --TYPE-format=F  one for each type",
  "  -depth -maxdepth LEVELS",
  "  --size <n  unclosed",
  "Examples:\n  --fast  is quick",
  "usage: x [-z]",
])("lists %j and does not guess", (help) => {
  expect(readHelp(help)).toEqual({ options: [], commands: [], unread: [help.split("\n").at(-1)?.trim()] });
});

const piece = fc.oneof(
  fc.constantFrom(
    "\n  -a, --all",
    "\n  -b  ",
    "\n      --all=x",
    "\n  --no-all  ",
    "\n  -c {a,",
    "}  ",
    "\n  -d <x>  ",
  ),
  fc.constantFrom(
    "\n",
    "\n  ",
    "\n  -",
    "\n  --",
    "\n      --",
    "\n    ",
    "  ",
    " ",
    ", ",
    ", -",
    ", --",
    "=",
    "...",
    "|",
    "\t",
    "\r",
  ),
  fc.constantFrom(
    "a",
    "b",
    "no-a",
    "FILE",
    "int",
    "<x>",
    "[=x]",
    "{a,b}",
    "[no-]",
    "[",
    "]",
    "<",
    "{",
    "__proto__",
    "constructor",
  ),
  fc.constantFrom(
    "\nCommands:\n  ",
    "\nusage: x {a,b} ...\n\n  {a,b}",
    "[possible values: ",
    '(choices: "',
    '")',
    "[aliases: ",
  ),
  fc.constantFrom(
    '"',
    "\\",
    "`",
    "${boom()}",
    "*/",
    "\u2028boom()",
    "\u2029",
    "\x1b[2J",
    "\u202e",
    "\0",
    "\ud800",
    "@ts-nocheck",
  ),
  fc.string({ unit: "binary", maxLength: 3 }),
);

test("any text gives a well-formed contract that agrees with it, in a module where it stays text", () => {
  let options = 0;
  fc.assert(
    fc.property(
      fc.array(piece, { maxLength: 60, size: "max" }),
      fc.string({ unit: "binary" }),
      (pieces, name) => {
        const text = pieces.join("");
        const help = readHelp(text);
        const survey = { ...help, text, commands: help.commands.map((names) => ({ names })) };
        const module = formatModule([name], undefined, survey);
        expect(module).not.toMatch(/(?!\n)[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]|^\s*\/\/\s*[@/#]/mu);
        const body = module
          .replace(/^import .*/m, "")
          .replace(/^export const (\w+) =/m, "'use strict'; const $1 = 0; return");
        // oxlint-disable-next-line typescript/no-implied-eval -- running the module is the test
        const [written, accepts] = new Function("program", body)((...args: unknown[]) => args);
        expect(written).toBe(name);
        expect(compare(parseContract(accepts), survey)).toEqual({ drift: [], doubts: [] });
        options += help.options.length;
      },
    ),
    { seed: 8, numRuns: 3000 },
  );
  expect(options).toBeGreaterThan(1000);
});

test.each([
  "  -a\n",
  "  --a <x>  y\n",
  "Commands:\n a\n",
  `  -a ${"[".repeat(1990)}\n`,
  `  -a${", -a".repeat(400)}\n`,
  "  -a,\n",
])("a help of 256 KiB that repeats one thing is read to its end: %#", (unit) => {
  const { options, commands, unread } = readHelp(unit.repeat(2 ** 18 / unit.length));
  expect(options.length + commands.length + unread.length).toBeGreaterThan(0);
});
