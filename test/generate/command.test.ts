import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { argvet, project } from "../support/command.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

/** The contract that a generated module holds. */
function contractIn(module: string) {
  const body = module.replace(/^import .*/m, "").replace(/^export const \w+ =/m, "return");
  // oxlint-disable-next-line typescript/no-implied-eval -- running the module is the test
  return new Function("program", body)((_: unknown, accepts: unknown) => accepts);
}

const tool = (help: string, when = "--help") =>
  `#!/bin/sh\n[ "$*" = "${when}" ] || exit 2\ncat <<'END'\n${help}\nEND\n`;
const suiteOf = (contract: string) => `import { program, suite, test } from "argvet";
  export default suite("s", program("./tool", ${contract}), [test("a").expectExit(0)]);`;

testWith("python3")("reads argparse's values, choices and nested commands", async () => {
  const dir = scratch({
    "tool.py": `import argparse
p = argparse.ArgumentParser()
p.add_argument("-o", "--output-directory-for-all", metavar="dir", help="-x is not an option " * 9)
p.add_argument("--pair", nargs=2)
p.add_argument("--many", nargs="+")
p.add_argument("--level", nargs="?")
p.add_argument("--color", action=argparse.BooleanOptionalAction)
p.add_argument("-name")
s = p.add_subparsers()
c = s.add_parser("commit", aliases=["ci"], help="records")
c.add_argument("--mode", choices=["fast", "slow"])
r = s.add_parser("remote").add_subparsers(metavar="COMMAND", title="commands")
r.add_parser("add", help="adds").add_argument("-f", action="store_true")
p.parse_args()`,
  });
  const { stdout, stderr } = await argvet(dir, ["contract", "--commands", "python3", "tool.py"]);
  expect(stdout).toContain('export const tool = program(["python3", "./tool.py"], {');
  expect(stderr).toMatch(
    /read \d+ options \(1 of unknown kind\) and 3 commands; left open: 1 option only mentioned\n$/,
  );
  expect(contractIn(stdout)).toEqual({
    open: true,
    options: {
      "-h, --help": "flag",
      "-o, --output-directory-for-all": "value",
      "--pair": { takes: "value", count: 2 },
      "--many": "value",
      "--level": "unknown",
      "--color": "flag",
      "--no-color": "flag",
      "-name": "value",
    },
    commands: {
      "commit, ci": { options: { "--mode": ["fast", "slow"] } },
      remote: { commands: { add: { options: { "-f": "flag" } } } },
    },
  });
});

test("reads commander's commands, and runs them only when asked", async () => {
  const dir = project(
    {
      "cli.js": `import { Command, Option } from "commander"; import { writeFileSync } from "node:fs";
        if (process.argv[2] === "install") writeFileSync(new URL("ran", import.meta.url), "");
        const cli = new Command("cli").option("-d, --debug", "prints more");
        cli.command("install <name>").alias("i").description("installs")
          .addOption(new Option("--from <place>", "where it comes from, of all places").choices(["far away", "a", "b", "near-by"]));
        cli.parse();`,
    },
    { commander: "commander" },
  );
  const shallow = await argvet(dir, ["contract", process.execPath, "cli.js"]);
  expect(contractIn(shallow.stdout).commands).toEqual({ "install, i": {}, help: {} });
  expect(existsSync(join(dir, "ran"))).toBe(false);
  const deep = await argvet(dir, ["contract", process.execPath, "cli.js", "--commands"]);
  expect(contractIn(deep.stdout).commands["install, i"]).toEqual({
    options: { "--from": ["far away", "a", "b", "near-by"] },
  });
});

test("a program that ignores its command is not followed for ever", async () => {
  const dir = scratch({ tool: "#!/bin/sh\nprintf 'Commands:\\n  again  more\\n'" });
  const { stdout, exitCode } = await argvet(dir, ["contract", "--commands", "./tool"]);
  expect([exitCode, contractIn(stdout)]).toEqual([
    0,
    { options: { "--help": "flag" }, commands: { again: { open: true } } },
  ]);
  expect(stdout).toContain("its help is the same as its parent's");
});

test("runs the program apart from the caller, and leaves nothing", async () => {
  const dir = scratch({
    tool: '#!/bin/sh\ncat; touch litter ~/litter; echo "  --clean$SECRET  on stderr" >&2; exit 1',
    "tmp/keep": "",
  });
  const { stdout } = await argvet(dir, ["contract", "./tool"], {
    env: { SECRET: "-not", TMPDIR: join(dir, "tmp") },
    input: undefined,
  });
  expect(contractIn(stdout)).toEqual({ options: { "--clean": "flag", "--help": "flag" } });
  expect(readdirSync(dir, { recursive: true, encoding: "utf8" }).toSorted()).toEqual([
    "tmp",
    "tmp/keep",
    "tool",
  ]);
});

test.each([
  [[], "", /name the program/],
  [["./tool", "-m"], "", /put -- before the program/],
  [["no-such-program-here"], "", /no such program on PATH/],
  [
    ["./tool"],
    "echo no; exit 3",
    /lists no options or commands \(it printed 'no' and exited with 3\).*--help-args/,
  ],
  [["./tool"], "echo '  -*  anything; try --more'", /lists no options or commands/],
  [["./tool", "--timeout=200"], "echo '  -a  all'; exec sleep 60", /still running after 200 ms/],
  [["./tool"], "exec yes", /more than 1 MiB/],
  [["./tool"], "echo '  -a  all'; kill -SEGV $$", /ended by SIGSEGV/],
])("%j with '%s' prints no contract", async (args, script, message) => {
  const result = await argvet(scratch({ tool: `#!/bin/sh\n${script}` }), ["contract", ...args]);
  expect(result).toMatchObject({ exitCode: 2, stdout: "", stderr: expect.stringMatching(message) });
});

test("--verify finds the same help again, and fails once it changes", async () => {
  const dir = project({ tool: tool("  -a, --all  all\n  -n N  count", "-h") });
  writeFiles(dir, {
    "contract.ts": (await argvet(dir, ["contract", "--help-args=-h", "./tool"])).stdout,
    "a.argvet.ts": `import { suite, test } from "argvet"; import { tool } from "./contract.js";
      export default suite("s", "cat", [test("a").withProgram(tool).expectExit(0)]);`,
  });
  expect((await argvet(dir, ["contract", "--verify"])).exitCode).toBe(0);
  writeFiles(dir, { tool: tool("  -a, --any  all\n  -n  count", "-h") });
  expect(await argvet(dir, ["contract", "--verify"])).toMatchObject({
    exitCode: 1,
    stdout: `contract.ts:4: ./tool: differs from its help (2 of its 3 options and commands compared)
  option '--any' is in the help, but not in the contract
  option '-n' is "flag" in the help, but "value" in the contract
  option '--all' is in the contract, but not in the help
0 of 1 contract verified
`,
  });
});

test("--verify compares commands and choices, and lets a contract know more than the help", async () => {
  const dir = project({
    tool: `#!/bin/sh
      [ $1 = add ] && exec echo "  --mode {a,c}  how"
      printf '  -n N  count; --hidden is one\\nCommands:\\n  add  adds\\n  new  makes\\n'`,
    "a.argvet.ts": suiteOf(
      `{ options: { "-n": "number", "--hidden": "flag" }, commands: { add: { options: { "--mode": ["a", "b"] } }, old: {} } }`,
    ),
  });
  const { stdout, exitCode } = await argvet(dir, ["contract", "--verify"]);
  expect(exitCode).toBe(1);
  expect(stdout.split("\n").slice(1, -2)).toEqual([
    "  command 'old' is in the contract, but not in the help",
    "  command 'new' is in the help, but not in the contract",
    `  option 'add --mode' is ["a","c"] in the help, but ["a","b"] in the contract`,
    "  note: option '--hidden' is mentioned in the help, but has no entry to compare",
  ]);
});

test.each([
  ["{ open: true }", 2, "cannot be verified\n  the help lists none of the contract's options"],
  ["{}", 1, "differs from its help (0 of its 0 options and commands compared)"],
  [
    '{ open: true, options: { "-a": "unknown" } }',
    0,
    "agrees with its help (1 of its 1 options and commands compared)\n  note: option '-b'",
  ],
])("--verify says how much of %s it compared", async (contract, status, text) => {
  const dir = project({ tool: tool("  -a  all\n  -b  both"), "a.argvet.ts": suiteOf(contract) });
  const { stdout, exitCode } = await argvet(dir, ["contract", "--verify"]);
  expect([exitCode, stdout]).toEqual([status, expect.stringContaining(text)]);
});

test.each([
  [suiteOf("{}"), /cannot be verified\n {2}cannot start/],
  ['import { suite } from "argvet"; export default suite("s", "cat", []);', /no test uses a contract/],
  ["throw new Error('broken')", /broken/],
])("--verify never passes without comparing: %#", async (source, message) => {
  const { stdout, stderr, exitCode } = await argvet(project({ "a.argvet.ts": source }), [
    "contract",
    "--verify",
  ]);
  expect([exitCode, stdout + stderr]).toEqual([2, expect.stringMatching(message)]);
});

test.each([
  ["a synopsis after a complaint is left open", "illegal option -- -\nusage: tool [-ab] [-o file]", 2, true],
  ["a synopsis given as the help is closed", "usage: tool [-ab] [-o file]", 0, false],
  [
    "a list of options after a complaint is closed",
    "illegal option -- -\n  -a  all\n  -o file  out",
    2,
    false,
  ],
])("%s", async (_, help, status, isOpen) => {
  const dir = scratch({ tool: `${tool(help)}exit ${status}\n` });
  const { stdout, stderr } = await argvet(dir, ["contract", "./tool"]);
  expect(contractIn(stdout)).toMatchObject({ options: { "-a": "flag", "-o": "value" } });
  expect(contractIn(stdout).open ?? false).toBe(isOpen);
  expect(stderr).toContain(isOpen ? "left open: a synopsis in place of a help" : "left nothing open");
});
