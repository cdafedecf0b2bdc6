import { chmodSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { golden, snapshot } from "argvet";
import { expect, test } from "vitest";
import { project } from "../support/command.js";
import { resultOf, script, verdict } from "../support/running.js";
import { read, runIn } from "../trust/support.js";

const FILE = "a.argvet.ts";
const HEAD = `import * as fs from "node:fs"; import { each, lines, normalized, not, snapshot, suite, test } from "argvet"; const sh = (name, script) => test(name).withArgs("-c", script);\n`;
const sourceOf = (members, before = "") =>
  `${HEAD}${before}export default suite("s", "sh", [\n${members}\n]);\n`;
const withMembers = (members, before = "") => project({ [FILE]: sourceOf(members, before) });

test("a snapshot is exact, and an empty one fails with the cure", async () => {
  const judged = async (text) =>
    verdict(await resultOf(script("echo a; echo b").expectStdout(snapshot(text))));
  expect(await judged("a\nb\n")).toBe("passed");
  expect(await judged("\n    a\n    b\n    ")).toBe("passed");
  expect(await judged("\n     a\n    b\n    ")).toMatch(/^failed: stdout differs from its snapshot/);
  expect(await judged("a\nb")).toMatch(/^failed: .*run with --update/s);
  expect(await judged(undefined)).toMatch(/^failed: stdout has no snapshot yet: run with --update/);
});

test("--update writes each text into its call, and nothing else changes", async () => {
  const members = (one, many, odd, file) =>
    [
      `  sh("one", "echo hi").expectStdout(snapshot(${one})), // snapshot()`,
      `  sh("many", "echo a; echo; echo '  b'")\n    .expectStdout(snapshot(${many}))\n    .expectStderr(snapshot(\`\`)),`,
      `  sh("odd", "printf 'a \\\\nb\\\\r\\\\n\\\\377c'").expectStdout(snapshot(${odd})),`,
      `  sh("é😀", "echo x >f").expectFile("f", snapshot(/* why */ ${file})),`,
    ].join("\n");
  const dir = withMembers(members("", '"old"', "", ""));
  const updated = await runIn(dir, ["-u"]);
  expect([updated.exitCode, updated.verdicts]).toEqual([0, Array(4).fill("passed")]);
  expect(read(dir, FILE)).toBe(
    sourceOf(
      members(
        '"hi\\n"',
        "`\n      a\n\n        b\n      `",
        "`\n    a\\x20\n    b\\r\n    [BYTE:FF]c[NO-EOL]\n    `",
        '"x\\n"',
      ),
    ),
  );
  expect((await runIn(dir)).exitCode).toBe(0);
});

test.for([
  ["CRLF", (text) => Buffer.from(text.replaceAll("\n", "\r\n"))],
  ["a byte-order mark", (text) => Buffer.from(`\ufeff${text}`)],
  ["UTF-16LE", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
  ["UTF-16BE", (text) => Buffer.from(`\ufeff${text}`, "utf16le").swap16()],
  ["tabs", (text) => Buffer.from(text.replace(/^ +/gm, (spaces) => "\t".repeat(spaces.length / 2)))],
  ["single quotes", (text) => Buffer.from(text.replaceAll('"', "'"))],
])("a file with %s keeps them, and its mode", async ([, save]) => {
  const source = (one, two) =>
    sourceOf(`  sh("é", "echo é; echo b").expectStdout(snapshot(${one})).expectStderr(snapshot(${two})),`);
  const dir = project({ [FILE]: save(source("", "")) });
  chmodSync(join(dir, FILE), 0o750);
  expect((await runIn(dir, ["-u"])).verdicts).toEqual(["passed"]);
  expect(readFileSync(join(dir, FILE))).toEqual(save(source("`\n    é\n    b\n    `", '""')));
  expect(statSync(join(dir, FILE)).mode & 0o777).toBe(0o750);
  expect((await runIn(dir)).verdicts).toEqual(["passed"]);
});

test("inside normalized, a snapshot stores the normalized text", async () => {
  const member = (text) =>
    `sh("t", "echo pid $$").expectStdout(normalized((text) => text.replace(/\\d+/, "N"), snapshot(${text})))`;
  const dir = withMembers(member(""));
  expect((await runIn(dir, ["-u", "--repeat=2"])).verdicts).toEqual(["passed"]);
  expect(read(dir, FILE)).toBe(sourceOf(member('"pid N\\n"')));
  expect((await runIn(dir)).verdicts).toEqual(["passed"]);
});

test("a snapshot in an imported file is written there, also in CommonJS", async () => {
  const helper = (text) =>
    `const argvet = require("argvet");\nexports.greeting = argvet.snapshot(${text});\n`;
  const dir = withMembers(
    ["a", "b"].map((name) => `sh("${name}", "echo hi").expectStdout(greeting),`).join(""),
    'import { greeting } from "./helper.cjs";',
  );
  writeFileSync(join(dir, "helper.cjs"), helper(""));
  expect((await runIn(dir, ["-u"])).verdicts).toEqual(["passed", "passed"]);
  expect(read(dir, "helper.cjs")).toBe(helper('"hi\\n"'));
});

test.for([
  [
    "one call with two texts",
    `...["a", "b"].map((word) => sh(word, "echo " + word).expectStdout(snapshot()))`,
    /^errored: the snapshot at a.argvet.ts:3 is left as it was, as "s > a" and "s > b" give it different content/,
  ],
  ["a variable", `sh("t", "echo a").expectStdout(snapshot(text))`, /^errored: .*not one literal/],
  ["a sum", `sh("t", "echo a").expectStdout(snapshot("x" + "y"))`, /^errored: .*not one literal/],
  ["a helper's literal", `sh("t", "echo a").expectStdout(viaHelper("x"))`, /^errored: .*not one literal/],
  ["not", `sh("t", "echo a").expectStdout(not(snapshot()))`, /^failed: .*--update writes no text/s],
  ["anyOrder", `sh("t", "echo a").expectStdout(lines([snapshot()], { anyOrder: true }))`, /^failed/],
  [
    "a known failure",
    `sh("t", "echo a").expectStdout(snapshot()).failing("bug")`,
    /^errored: .*empty snapshot/,
  ],
  ["a broken build", `sh("t", "exit 127").expectStdout(snapshot("a"))`, /^failed: .*no snapshot is written/s],
  ["a crash", `sh("t", "echo b; kill -SEGV $$").expectStdout(snapshot("a"))`, /^failed/],
  ["too much", `sh("t", "head -c 1048577 /dev/zero").expectStdout(snapshot())`, /^errored: .*use golden/],
])("--update writes nothing for %s", async ([, members, expected]) => {
  const dir = withMembers(members, 'const text = "x", viaHelper = (one) => snapshot(one);');
  const before = read(dir, FILE);
  const { verdicts, exitCode } = await runIn(dir, ["-u"]);
  expect([exitCode, verdicts[0], read(dir, FILE)]).toEqual([1, expect.stringMatching(expected), before]);
});

test("a file that was edited during the run is left alone", async () => {
  const dir = withMembers(
    `sh("t", "echo // edited >>" + process.cwd() + "/${FILE}").expectStdout(snapshot())`,
  );
  const before = read(dir, FILE);
  expect((await runIn(dir, ["-u"])).verdicts).toEqual([expect.stringMatching(/changed since it was loaded/)]);
  expect(read(dir, FILE)).toBe(`${before}// edited\n`);
});

test("--update is not advised where it writes nothing", async () => {
  for (const matcher of [snapshot(), snapshot("old"), golden("./absent.txt")]) {
    const stub = script("echo a | git").withStub("git", { stdin: matcher }).expectExit(1);
    const screen = script("echo a").withTerminal().withDialogue({ screen: matcher }).expectExit(0);
    for (const member of [stub, screen]) {
      const said = verdict(await resultOf(member));
      expect(said).toMatch(/^failed: .*(by hand|differs from its snapshot)/s);
      expect(said).not.toContain("run with --update");
    }
  }
});
