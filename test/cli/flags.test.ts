import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { execaSync } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { commands } from "../../src/cli/commands.js";
import { command } from "../../src/cli/flags/values.js";
import { HelpRequest } from "../../src/cli/flags/parse.js";
import { parseRunFlags } from "../../src/cli/flags/run-flags.js";
import { UsageError } from "../../src/shared/errors.js";
import { argvet, root } from "../support/command.js";
import { scratch } from "../support/scratch.js";

const parse = (line: string) => parseRunFlags(line.split(" "));

test("flags are read in each usual spelling, among the paths", () => {
  const { flags, operands } = parse(
    "a -quj4 --tag x b --tag=-y --seed -5 --max-output 1.5KiB --shard 2/3 --program s=./p=q -- --bail",
  );
  expect(operands).toEqual(["a", "b", "--bail"]);
  expect(flags).toMatchObject({
    quiet: true,
    update: true,
    bail: false,
    jobs: 4,
    tag: ["x", "-y"],
    seed: -5,
    "max-output": 1536,
    shard: { index: 2, count: 3 },
    program: [["s", resolve("p=q")]],
    timeout: undefined,
  });
  expect(["1048576", "1MiB", "1m"].map((size) => parse(`--max-output ${size}`).flags["max-output"])).toEqual(
    Array(3).fill(2 ** 20),
  );
});

test.for([
  ["--reportr json", "unknown flag --reportr: did you mean --reporter?"],
  ["--time=5", "did you mean --timeout?"],
  ["-bail", "unknown flag -bail: did you mean --bail?"],
  ["-x", "unknown flag -x: 'argvet --help' lists the flags"],
  ["--constructor", "unknown flag --constructor"],
  ["--jobs", "--jobs needs a value: write --jobs N|all|auto"],
  ["-t --bail", "write --filter=--bail"],
  ["--bail=1", "--bail takes no value"],
  ["-j 0", "--jobs cannot be '0': it takes 'all', 'auto' or a whole number from 1"],
  ["--timeout 5s", "it takes milliseconds"],
  ["--timeout 2147483648", "to 2147483647"],
  ["--retries -1", "from 0"],
  ["--repeat 1.5", "a whole number"],
  ["--shard 0/4", "I from 1 to N"],
  ["--shard 5/4", "I from 1 to N"],
  ["--max-output 1MB", "such as 1048576 or 1MiB"],
  ["--max-output 0", "such as 1048576 or 1MiB"],
  ["-t (", "a regular expression (unterminated group)"],
  ["--engine fast", "'epoll' or 'portable'"],
  ["--program sort", "NAME=PATH"],
  ["--wrap 'x", "quotes are closed"],
  ["--wrap=", "a command"],
])("%s is refused with its cure", ([line, message]) => {
  expect(() => parse(line)).toThrow(UsageError);
  expect(() => parse(line)).toThrow(message);
});

test("any command line gives flags, help or a usage error", () => {
  const flag = fc.constantFrom(
    "-j",
    "-t",
    "--wrap",
    "--program",
    "--shard",
    "--max-output",
    "--",
    "-",
    "--__proto__",
    "-h",
    "--program=a=package.json/x",
  );
  fc.assert(
    fc.property(
      fc.array(
        fc.oneof(
          flag,
          fc.string(),
          fc.tuple(flag, fc.string()).map((pair) => pair.join("=")),
        ),
      ),
      (args) => {
        try {
          expect(parseRunFlags(args).operands.length).toBeLessThanOrEqual(args.length);
        } catch (error) {
          expect(error instanceof UsageError || error instanceof HelpRequest, String(error)).toBe(true);
        }
      },
    ),
    { seed: 1, numRuns: 500 },
  );
});

test("--wrap splits words as sh does, and expands nothing", () => {
  const texts = fc.string({ unit: fc.constantFrom("a", " ", "'", '"', "\\", "é"), maxLength: 10 });
  fc.assert(
    fc.property(texts, (text) => {
      const shell = execaSync("sh", ["-c", `printf '%s|' x ${text} y`], { reject: false });
      const split = () => `${command(`x ${text} y`).join("|")}|`;
      if (shell.exitCode === 0) expect(split()).toBe(shell.stdout);
      else expect(split).toThrow("quotes are closed");
    }),
    { seed: 1, numRuns: 100 },
  );
  expect(command("./w $HOME * ./file")).toEqual([resolve("w"), "$HOME", "*", resolve("file")]);
});

test("the manual has every command, and exactly the flags that their help has", async () => {
  const manual = readFileSync(join(root, "docs/command-line.md"), "utf8");
  const sections = manual.split(/^## /m);
  for (const name of ["", ...commands.keys()]) {
    const { stdout, exitCode } = await argvet(root, name ? [name, "-h"] : ["--help"]);
    const inHelp = Array.from(
      stdout.matchAll(/^ {2}(?: {4})?((?:-\w, )?--[\w-]+(?: \S+)?)(?: {2}|$)/gm),
      ([, flag]) => flag,
    );
    const section = sections.find((text) => text.startsWith(name ? `\`argvet ${name}\`` : "Flags\n")) ?? "";
    const ofRun = sections.find((text) => text.startsWith("Flags\n"));
    const shared =
      { list: /### Select[^]*?###/.exec(manual)?.[0], review: ofRun, transcript: ofRun }[name] ?? "";
    const leftOut = /flags\s+except\s([^.]*)/.exec(section)?.[1].match(/--[\w-]+/g) ?? [];
    const inManual = Array.from(`${shared}\n${section}`.matchAll(/^\| `(-.*?)` \|/gm), ([, flag]) =>
      flag.replaceAll("\\|", "|"),
    ).filter((flag) => !leftOut.includes(/--[\w-]+/.exec(flag)[0]));
    expect([exitCode, section], name).toEqual([0, expect.stringMatching(/./)]);
    expect([...new Set([...inManual, "-h, --help"])].sort(), name).toEqual(inHelp.sort());
    if (!name) for (const other of commands.keys()) expect(stdout).toContain(`argvet ${other} `);
  }
});

test("--version prints the version, and bad usage is status 2 on standard error", async () => {
  const dir = scratch();
  const { version } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  expect(await argvet(dir, ["--version"])).toMatchObject({ exitCode: 0, stdout: `${version}\n` });
  expect(await argvet(dir, ["-qv"])).toMatchObject({
    exitCode: 2,
    stdout: "",
    stderr: "argvet: --quiet and --verbose exclude each other: drop one\n",
  });
  expect(await argvet(dir, ["--reporter", "jnuit"])).toMatchObject({
    exitCode: 2,
    stderr: expect.stringMatching(/^argvet: .*junit.*\n$/),
  });
  expect(await argvet(dir, ["lsit"], { all: true })).toMatchObject({
    exitCode: 2,
    all: expect.stringContaining("did you mean 'argvet list'?"),
  });
});
