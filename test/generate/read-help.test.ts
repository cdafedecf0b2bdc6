import fc from "fast-check";
import { expect, test } from "vitest";
import { compare } from "../../src/tools/contract/compare.js";
import { readHelpTree } from "../../src/tools/contract/help-tree.js";
import { formatModule } from "../../src/tools/contract/module-text.js";
import { isIncomplete, readHelp } from "../../src/tools/contract/read-help.js";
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
  ["  -c  --format=F  how", { "-c, --format": "value" }],
  ["  -g --name PATTERN\n        which", { "-g, --name": "value" }],
  ["  -u, -U NUM, --unified[=NUM]  how", { "-u": "flag", "-U": "value", "--unified": "optional" }],
  ["  -d, --dump  all\n      --dump=<sym>  one", { "-d": "flag", "--dump": "optional" }],
  ["  -c, --check, --check=first  checks", { "-c": "flag", "--check": "optional" }],
  ["  -h, --[all-]heads  which", { "-h, --heads, --all-heads": "flag" }],
  ["  -1 .. -3  a level", { "-1, -2, -3": "flag" }],
  ["  --to <dir> = Where it goes\n  --be-strict= Fail early", { "--to": "value", "--be-strict": "flag" }],
  ["  --out FILE write it there", { "--out": "unknown" }],
  ["  --tint   which (default: 3)", { "--tint": "unknown" }],
  ["  -T#  threads\n  -Idirectory  where", { "-T": "unknown", "-I": "unknown" }],
  ["  -[mM]module  loads", { "-m, -M": "unknown" }],
  ["  -depth -size N[ck] -maxdepth LEVELS", { "-depth": "unknown", "-size": "value", "-maxdepth": "value" }],
  [
    "-a  all files    -b  escape\n-c  the ctime of it -d  dirs",
    { "-a": "flag", "-b": "flag", "-c": "flag", "-d": "flag" },
  ],
  ["  -v,  --verbose  more\n       --config=FILE  where", { "-v, --verbose": "flag", "--config": "value" }],
  [
    "  -s  --quiet  --silent  hush\n  -v  -verbose   more",
    { "-s, --quiet, --silent": "flag", "-v, -verbose": "flag" },
  ],
  ["  -Q, --QUIET  hush\n  -, -l, --login  in", { "-Q, --QUIET": "flag", "-l, --login": "flag" }],
  ["  -a  ....  --all\n        every one", { "-a, --all": "flag" }],
  [
    "  [-t|--types]   too\n  {--to|--into} <dir>\n   --at <n>  where",
    { "-t, --types": "flag", "--to, --into": "value", "--at": "value" },
  ],
  ["  -a : all\n  -b : both\n--no-sum : skip it", { "-a": "flag", "-b": "flag", "--no-sum": "flag" }],
  ["  -kWORD, --key=WORD  which", { "-k, --key": "value" }],
  ["  --head=[FILE]  where", { "--head": "unknown" }],
  ["  --format   - which\n    =gnu   -  one", { "--format": "unknown" }],
  [
    "usage: x [--[no-]flat[=name]] [-in_dir dir]",
    { "--flat": "optional", "--no-flat": "optional", "-in_dir": "value" },
  ],
  ["usage: x [--<limit>=<n>]\n\n  --core  its size", { "--core": "unknown" }],
  ["  -a   -b is implied", { "-a": "flag" }],
  [
    "usage: x [-2lv] [-f file]\n         [-AB NUM] -R host",
    {
      "-2": "flag",
      "-l": "flag",
      "-v": "flag",
      "-f": "value",
      "-A": "value",
      "-B": "value",
      "-R": "unknown",
    },
  ],
  ["usage: x [--path[=<p>]] [--dir=<p>]", { "--path": "optional", "--dir": "value" }],
  ["usage: x [-n NUM]\n\n-n\tlines\n-c\tbytes", { "-n": "value", "-c": "unknown" }],
  ["  -<, --below=N  fewer", { "-<, --below": "value" }],
  ["  -vv, --level=info,debug  more", { "-vv": "flag", "--level": "value" }],
  ["  -l, --loud n   give it multiple times, or once as --loud=n", { "-l, --loud": "unknown" }],
  ["  --skip glob   may be given multiple times, as in --skip=a", { "--skip": "value" }],
  ["  --shape   how to draw (round, square, or flat)", { "--shape": "unknown" }],
  ["  --plain   draws no border (faster, smaller)", { "--plain": "flag" }],
  ["usage: x [-s|--shape {round,flat}]", { "-s": "unknown", "--shape": "value" }],
  [
    "usage: x\n  [--first]\n  [--show]\t\tShows it\n  [--into DIR]\n  [--last]",
    { "--show": "flag", "--first": "flag", "--into": "value", "--last": "flag" },
  ],
  ["-a  flush left\n-b  too", { "-a": "flag", "-b": "flag" }],
  ["Output:\n-------\n\n      --to DIR  where", { "--to": "value" }],
  ["  '-q', '--quiet'   hush", { "-q, --quiet": "flag" }],
  ["  --wide  OR  -w\n  Uses the whole line.", { "--wide, -w": "flag" }],
  ["  -L [table] [filter]   lists", { "-L": "optional" }],
  ["  --fonts=<lang>\n      Lists them. If <lang> is omitted, all.", { "--fonts": "unknown" }],
  ["  --font=<name>\n      If the file is omitted, the first.", { "--font": "value" }],
  ["  -s, --slot=number  which\n\n  --slot <n>, from 1", { "-s, --slot": "value" }],
  ["usage: x [-+=aB] files", { "-a": "flag", "-B": "flag" }],
  ["Use: x <--mode=M> [--loud] \\\n    [-o out]", { "--mode": "value", "--loud": "flag", "-o": "value" }],
  [
    "  Flg Arg Option-Name  Description\n   -n no  names   Shows\n   -k Str key     Which\n      opt trace   How much",
    { "-n, --names": "flag", "-k, --key": "value", "--trace": "optional" },
  ],
  [
    "\tWith arguments: -o -n\n\tBoolean (without arguments): -v",
    { "-o": "value", "-n": "value", "-v": "flag" },
  ],
])("reads %j", (help, options) => {
  expect(optionsIn(help)).toEqual(options);
});

test.each([
  "  -*  any digest",
  "  --TYPE-format=F  one for each type",
  "\nOptions:\nz  compress",
  "\nOptions starting with -g are passed on.",
  "\nSee 'x -hh' for more help.",
  "\nThe same as --quick.",
  "      unlike --keep-\n      going, it stops",
  "Examples:\n  --fast  is quick",
])("leaves the lists open for %j, and invents nothing", (text) => {
  const help = readHelp(`  -a  all\n${text}`);
  expect([help.options, isIncomplete(help)]).toEqual([[{ names: ["-a"], kind: "flag" }], true]);
});

test.each([
  "  -NUM  lines",
  "\nWith -aa it does more; see 'kill -l' and x(1).",
  "\nx: unknown option '--help'",
  "  --gr[e]y  dull",
  "  --keep-going  goes on\n  --stop  undoes ``--keep-\n          going``",
])("leaves nothing open for %j", (text) => expect(isIncomplete(readHelp(`  -a  all\n${text}`))).toBe(false));

test.each([
  ["usage: x [-v] SECONDS COMMAND [ARG]...", true],
  ["usage: x [-v] [script] [arguments]", true],
  ["usage: x [-v] [command [flags]]", true],
  ["usage: x [-c command] FILE...", false],
  ["usage: x [OPTION]... ARG...", false],
])("%j ends in a command: %s", (text, ends) => {
  expect(readHelp(text).endsInCommand).toBe(ends);
});

test.each([
  "All commands:\n\n    add, ci,\n    run, view\n\nSee the manual.",
  "These are the commands:\n\nto start\n   add  adds\n   ci   records\n\nlater\n   run  runs\n   view  shows\n\nSee more.\nBye.",
  "Commands:\n  add - adds\n  ci FILE...  records\n  run <x>  runs\n  view  shows",
])("reads the commands of %j", (text) => {
  expect(readHelp(text).commands).toEqual([["add"], ["ci"], ["run"], ["view"]]);
});

test("a help that is printed as a log is read without the program's name", () => {
  const help = readHelp("tool: usage: tool [-o out]\ntool:   -q, --quiet  hush", "tool");
  expect(help.options.map(({ names }) => names.join())).toEqual(["-q,--quiet", "-o"]);
  expect(isIncomplete(help)).toBe(false);
});

test.each([
  ["tool - does things\n\n  tool pack [--json] [-o file]\n    Packs.", ["--json", "-o"]],
  ["tool - does things\n\ntool -k <word>\n    Finds it.", ["-k"]],
])("synopses with no label, as in %j, are read and leave the lists open", (text, names) => {
  const help = readHelp(text, "tool");
  expect([help.options.flatMap((option) => option.names), isIncomplete(help)]).toEqual([names, true]);
});

test("a help in boxes gives each name, and the commands under any title", () => {
  const help = readHelp(
    [
      " Usage: tool [OPTIONS] COMMAND [ARGS]...",
      "╭─ Options ──────────────────────────╮",
      "│ *  --to  -t  TEXT  Where it goes   │",
      "│                    in the end      │",
      "│    --wrap/--no-wrap                │",
      "│    --loud  -l  INTEGER  How much   │",
      "│    --help (-h)     TEXT of a help  │",
      "╰────────────────────────────────────╯",
      "╭─ Upkeep ───────────────────────────╮",
      "│ prune  Drops what is               │",
      "│        stale                       │",
      "╰────────────────────────────────────╯",
      "│-c <cmd>│--cmd <cmd>│Runs it        │",
    ].join("\n"),
  );
  expect(help.options).toEqual(
    ["--to -t", "--wrap", "--no-wrap", "--loud -l", "--help -h", "-c --cmd"].map((names) => ({
      names: names.split(" "),
      kind: names === "--to -t" ? "value" : "unknown",
    })),
  );
  expect([help.commands, isIncomplete(help)]).toEqual([[["prune"]], false]);
});

test("a name that a box cuts short is not invented, and leaves the lists open", () => {
  const help = readHelp("│ --keep  --no-ke…   Keeps it │");
  expect([help.options, help.implied, isIncomplete(help)]).toEqual([
    [{ names: ["--keep"], kind: "unknown" }],
    [],
    true,
  ]);
});

test("a complaint that names an option is no synopsis", () => {
  expect(readHelp("tool: option -e is unknown\nTry 'tool -h'.", "tool").options).toEqual([]);
});

test.each([
  ["usage: x [OPTION]... [DISK [COMMAND [ARGS]...]]", []],
  ["usage: x OPTIONS COMMAND", [["add"]]],
  ["usage: x [--root DIR] COMMAND", [["add"]]],
  ["usage: x --root DIR COMMAND", [["add"]]],
])("after %j, the first operand is one of %j", (usage, commands) => {
  expect(readHelp(`${usage}\n\n  -a  all\n\nCommands:\n  add  adds`).commands).toEqual(commands);
});

test("a command that stands for any word leaves the lists open", () => {
  const help = readHelp('Commands:\n  clear  wipes\n  key    prints the value of "key"');
  expect([help.commands, isIncomplete(help)]).toEqual([[["clear"]], true]);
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
    " -",
    "#",
    "-1..-9",
    " [-ab ",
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
        expect(compare(parseContract(accepts), survey)).toMatchObject({ drift: [], doubts: [] });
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

test("a synopsis needs no label where it starts with the program", () => {
  expect(readHelp("Sets it.\n\nTo start:\n run [options] <command> [<arg>...]\n", "run").endsInCommand).toBe(
    true,
  );
});

test("a help of Go's flag package implies each name with two dashes", () => {
  expect(readHelp("Usage of x:\n  -fast\n    \thurry\n  -out string\n    \twhere\n").implied).toEqual([
    { names: ["--fast"], kind: "optional" },
    { names: ["--out"], kind: "value" },
  ]);
});

test.each([
  "usage: x [--v1|--v2|...]",
  "Main options:\n  -a  all",
  "It has undocumented flags.\n  -a  all",
  "  c  Create\n  -a  all",
])("%j is left open", (help) => expect(isIncomplete(readHelp(help))).toBe(true));

test.each([
  ["  -help  this\n  -depth N  how far\n  -q  hush", 0, { "--help": "flag", "--depth": "value" }],
  ["  -depth N  how far", 0, { "--help": "flag" }],
  ["  -help, --help  this\n  -depth N  how far", 0, {}],
  ["x: unknown option --help\n  -help  this\n  -depth N  how far", 2, {}],
])("the answer %j to --help, with status %i, implies %j", async (text, exitCode, expected) => {
  const source = { words: ["x"], help: undefined, follows: () => false };
  const { implied } = await readHelpTree(source, async () => ({ text, exitCode }));
  expect(Object.fromEntries(implied.map(({ names, kind }) => [names.join(", "), kind]))).toEqual(expected);
});

test("a contract that lacks what the help implies gets a note", () => {
  const text = "  -1  fast\n  -9  small";
  const { drift, doubts } = compare(
    { options: { "-1": "flag", "-9": "flag" } },
    { ...readHelp(text), text, commands: [] },
  );
  expect([drift, doubts]).toEqual([
    [],
    ["the help mentions or implies -2 -3 -4 -5 -6 -7 -8, which the contract lacks"],
  ]);
});
