import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { argvet } from "../support/command.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { read, runIn, suiteOf, withTests } from "./support.js";

const verdictsOf = async (members, args = [], files = {}) =>
  (await runIn(withTests(suiteOf(members), files), args)).verdicts;
const like = (...patterns) => patterns.map((one) => (one === "passed" ? one : expect.stringMatching(one)));

test("a property's retry tries the value that failed", async () => {
  const source = `import { property } from "argvet/property"; import fc from "fast-check"; let bad;
    ${suiteOf(`property("p", fc.noShrink(fc.noBias(fc.nat())), (n) => sh("v", n === (bad ??= n) ? "exit 1" : "exit 0").expectExit(0), { runs: 3, retries: 2 })`)}`;
  expect((await runIn(withTests(source))).verdicts).toEqual(like(/^failed: fails for \d+/));
});

test("--repeat needs its passes in a row, however many retries there are", async () => {
  const follows = (pattern) =>
    `sh("${pattern}", 'echo >>"$F"; [ "$(echo ${pattern} | cut -c $(wc -l <"$F"))" = y ]').withEnv({ F: process.cwd() + "/${pattern}" }).expectExit(0)`;
  const members = `${follows("ynynynyn")}, ${follows("ynyyy")}`;
  expect(await verdictsOf(members, ["--repeat=3", "--retries=2"])).toEqual(like(/^failed/, "passed"));
});

describe("failing()", () => {
  test("does not excuse a golden file that is missing, or was saved with other line ends", async () => {
    const known = (name) => `sh("${name}", "echo a").expectStdout(golden("./${name}")).failing("bug")`;
    const members = ["absent", "crlf", "other"].map(known).join();
    expect(await verdictsOf(members, [], { crlf: "a\r\n", other: "b\n" })).toEqual(
      like(/^errored: stdout has no golden file absent/, /^errored: .*CRLF/, "passed"),
    );
  });

  test("on a step covers that step and later ones, and on a scenario every step", async () => {
    const [crash, ok, known] = [
      'sh("c", "kill -SEGV $$")',
      'sh("ok", "true")',
      'sh("k", "exit 1").failing("bug")',
    ];
    const server = `service(sh("s", "echo $$ >pid; exec sleep 60"), { ready: { file: "pid" } })`;
    const members = `scenario("early", [${crash}, ${known}]), scenario("marked", [${ok}, ${known}]),
      scenario("whole", [${crash}, ${ok}], { failing: "bug" }),
      scenario("unmade", [() => { assert.fail() }, ${known}]),
      scenario("brings down", [${server}, sh("k", "until [ -s pid ]; do :; done; kill -KILL $(cat pid); exit 1").failing("bug")])`;
    const { verdicts } = await runIn(withTests(`import assert from "node:assert"; ${suiteOf(members)}`));
    const early = /^failed: [^]*step 1 failed, and the known failure starts at step 2/;
    expect(verdicts).toEqual(like(early, "passed", "passed", early, "passed"));
  });
});

describe("the status, the report and merge agree", () => {
  const agreed = async (source) => {
    const dir = withTests(source);
    const { exitCode } = await argvet(dir, ["--reporter=json=r.json", "--reporter=junit=r.xml"]);
    const merged = await argvet(dir, ["merge", "r.json"]);
    return [exitCode, JSON.parse(read(dir, "r.json")).ok, /<error/.test(read(dir, "r.xml")), merged.exitCode];
  };
  const passes = 'sh("t", "true").expectExit(0)';

  test("on a rejection in the last test", async () => {
    const stray = `.expectNoThrow("x", () => void Promise.reject(new Error("late")))`;
    expect(await agreed(suiteOf(passes + stray))).toEqual([2, false, true, 2]);
  });

  test("on an error that comes after the reports are written", async () => {
    expect(await agreed(`process.on("exit", () => { throw new Error("last") }); ${suiteOf(passes)}`)).toEqual(
      [2, false, true, 2],
    );
  });
});

test("a shard that is killed leaves no report of an earlier run for merge to pass", async () => {
  const dir = withTests(`if (process.env.DIE) process.kill(process.pid, "SIGKILL");
    ${suiteOf('sh("a", "true").expectExit(0), sh("b", "true").expectExit(0)')}`);
  const shard = (n, env = {}) =>
    argvet(dir, [`--shard=${n}/2`, `--reporter=json=${n}.json`, `--reporter=junit=${n}.xml`], { env });
  await Promise.all([shard(1), shard(2)]);
  expect((await argvet(dir, ["merge", "1.json", "2.json"])).exitCode).toBe(0);
  expect((await shard(2, { DIE: "1" })).signal).toBe("SIGKILL");
  const { stderr, exitCode } = await argvet(dir, ["merge", "1.json", "2.json"]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("did not finish")]);
  expect(read(dir, "2.xml")).toContain("did not finish");
});

describe("where withCwd starts the program outside the test's directory", () => {
  const there = (name, script = "true") => `sh("${name}", "${script}").withCwd("./proj")`;
  const files = { "proj/keep": "" };

  test("an expectation that looks there errors", async () => {
    const members = `${there("none", "touch out")}.expectNoFile("out"), ${there("empty")}.expectDirectory(".", {}),
      ${there("fixture")}.withFiles({ a: "a" }).expectFile("a", "a")`;
    expect(await verdictsOf(members, [], files)).toEqual(
      like(...Array(3).fill(/^errored: .* which the program never sees/)),
    );
  });

  test("unless the path is in the home, or a word, a variable, a link or a step names the directory", async () => {
    const members = `${there("home")}.expectNoFile("~/out"), ${there("word")}.addArgs(inDir()).expectNoFile("out"),
      ${there("variable")}.withEnv({ OUT: inDir("out") }).expectNoFile("out"),
      ${there("link")}.withFiles({ p: { symlink: process.cwd() + "/proj" } }).expectNoFile("p/out"),
      scenario("text", [({ dir }) => ${there("s")}.addArgs("--out=" + dir).expectNoFile("out")]),
      scenario("step", [sh("first", "true"), ${there("s")}.expectNoFile("out")])`;
    expect(await verdictsOf(members, [], files)).toEqual(Array(6).fill("passed"));
  });

  test("expectSameAs says that it compared no files", async () => {
    const { report } = await runIn(withTests(suiteOf(`${there("t")}.expectSameAs("/bin/sh")`), files));
    expect(report.results[0].checks.at(-1).message).toContain("no files were compared");
  });
});

test("a service is not ready on a file that its own fixtures hold", async () => {
  const server = (given) => `service(sh("s", "exec sleep 60").${given}, { ready: { file: "up" } })`;
  const members = `scenario("files", [${server('withFiles({ up: "" })')}]), scenario("tree", [${server('withFilesFrom("./f")')}])`;
  expect(await verdictsOf(members, [], { "f/up": "" })).toEqual(
    like(...Array(2).fill(/^errored: .* is there before the service starts/)),
  );
});

test("an exported test in no suite is a problem, though it shares a preset with one that runs", async () => {
  const source = (more) => `const ok = test().withArgs("-c", "true").expectExit(0);
    export const stray = ok.withName("stray");
    ${suiteOf(`ok.withName("listed"), ${more}`)}`;
  expect((await runIn(withTests(source("")))).problems).toEqual([
    expect.stringMatching(/^a.argvet.ts:3: the test 'stray' is exported/),
  ]);
  for (const use of [
    "stray",
    'stray.withName("derived")',
    'test("taker").with(stray)',
    'scenario("step", [stray])',
  ]) {
    expect((await runIn(withTests(source(use)))).exitCode).toBe(0);
  }
});

test("a test that a helper makes is at the line that calls the helper", async () => {
  const dir = withTests(`const made = (name) => sh(name, "true").expectExit(0);
    const many = (names) => names.map((name) => test(name).expectExit(0));
    const pair = () => [
      test("own line").expectExit(0),
      scenario("own too", [test()]),
    ];
    const all = () => suite("s", "sh", [
      test("direct").expectExit(0),
      made("helped"),
      ...many(["m1", "m2"]),
      ...pair(),
      ...["row"].map((name) =>
        test(name).expectExit(0)),
    ]);
    export default all();`);
  const lines = (await runIn(dir)).report.results.map(({ name, line }) => `${name}:${line}`);
  expect(lines).toEqual(["direct:9", "helped:10", "m1:11", "m2:11", "own line:5", "own too:6", "row:14"]);
  const at = async (line) => (await runIn(dir, [`a.argvet.ts:${line}`])).names.join().replaceAll("s > ", "");
  expect(await Promise.all([9, 10, 11, 12].map(at))).toEqual([
    "direct",
    "helped",
    "m1,m2",
    "own line,own too",
  ]);
});

test("a fixture's link that would dangle only in the copy errors, unless withFiles supplies it", async () => {
  const refuses = (name) => `sh("${name}", "cat deep/config || cat never").withFilesFrom("./f")`;
  const members = `${refuses("dangles")}.expectExit(1), ${refuses("mended")}.withFiles({ "deep/config": "x" }).expectStdout("x")`;
  const dir = withTests(suiteOf(members), { "f/deep/keep": "", "shared/config": "x" });
  symlinkSync("../../shared/config", join(dir, "f/deep/config"));
  symlinkSync("nowhere", join(dir, "f/never"));
  expect((await runIn(dir)).verdicts).toEqual(
    like(/^errored: .*deep\/config -> ..\/..\/shared\/config.*: copy a directory that holds both/, "passed"),
  );
});

testWith("bash")("the wrapped echo of a long line meets no wait, and the answer to it does", async () => {
  const talks = (
    name,
    env,
    start,
  ) => `test("${name}").withProgram("bash").withArgs("--norc").withEnv({ ...${env}, PS1: "$ " }).withTerminal()
    .withDialogue({ wait: "$ " }, { send: "${start} " + "x".repeat(120) + " word\\n" }, { send: "exit\\n" }, { wait: "word" }).expectExit(0)`;
  const members = ['{ LANG: "C" }', '{ TERM: "dumb" }'].flatMap((env, at) => [
    talks(`silent ${at}`, env, "true"),
    talks(`says ${at}`, env, "echo"),
  ]);
  const unmet = /^failed: dialogue step 4 of 4: the program ended before "word" came/;
  expect(await verdictsOf(members.join())).toEqual(like(unmet, "passed", unmet, "passed"));
});

test.for(["TEST_SRCDIR", "TF_BUILD", "JENKINS_URL"])(
  "only() is refused where %s is set and CI is not",
  async (name) => {
    const dir = withTests(suiteOf('sh("a", "true").only().expectExit(0), sh("b", "false").expectExit(0)'));
    expect(await runIn(dir, [], { env: { [name]: scratch() } })).toMatchObject({
      exitCode: 2,
      problems: [expect.stringContaining("only()")],
    });
  },
);
