import { readFileSync } from "node:fs";
import { join } from "node:path";
import { contains, group, inDir, program, run, scenario, suite, test as builder } from "argvet";
import { property } from "argvet/property";
import fc from "fast-check";
import { expect, test } from "vitest";
import { argvet, project, root } from "../support/command.js";
import { script } from "../support/running.js";

const reporters = [{ wantsDetails: true, onEvent() {} }];
const runSh = (members, options = {}) => run(suite("s", "sh", members), { reporters, ...options });
const processesOf = async (member) => (await runSh([member])).results[0].details.processes;
const passes = (name, text = "true") => script(text, name).expectExit(0);

test("a run gathers nothing unless a reporter asks", async () => {
  const report = await runSh([passes("t")], { reporters: [{ onEvent() {} }] });
  expect([report.ok, "details" in report, "details" in report.results[0]]).toEqual([true, false, false]);
});

test("a user's reporter module can ask", async () => {
  const cwd = project({
    "a.argvet.ts": `import { suite, test } from "argvet";
      export default suite("s", "echo", [test("t").withArgs("a b").expectExit(0)]);`,
    "mine.ts": `export default { wantsDetails: true,
      onEvent: (event) => event.result && console.log(event.result.details.processes[0].command) };`,
  });
  expect((await argvet(cwd, ["--reporter", "./mine.ts"])).stdout).toContain("echo 'a b'\n");
});

test("a process has its command line and its inputs", async () => {
  const [process] = await processesOf(
    builder("t")
      .withProgram("cat")
      .withArgs(inDir("a b"), "it's", "")
      .withFiles({ "a b": "text\n", data: new Uint8Array([0, 255]) })
      .withStdin("typed\n")
      .withEnv({ TOKEN: "secret" })
      .withMergedOutput()
      .expectExit(0),
  );
  expect(process.command).toBe(`cat [DIR]'/a b' "it's" ''`);
  expect(process.inputs.map(({ name, text }) => [name, text])).toEqual([
    ["file a b", "text\n"],
    ["file data (2 bytes)", expect.stringContaining("00 FF")],
    ["environment", "TOKEN=secret"],
    ["stdin", "typed\n"],
    ["output", "stderr is merged into stdout"],
  ]);
});

test("a test that passed keeps no variable's value, and little of a long input", async () => {
  const [process] = await processesOf(passes("t").withEnv({ TOKEN: "secret" }).withStdin("x".repeat(1e6)));
  expect(JSON.stringify(process)).not.toContain("secret");
  expect(process.inputs[1].text).toMatch(/^x{512}\n\[998976 bytes left out\]\nx{512}$/);
});

test("a shell script is its own command line", async () => {
  const [{ command, inputs }] = await processesOf(
    builder("t").withProgram("sort").withShell('echo "$1" | sort').withArgs("word").expectExit(0),
  );
  expect([command, inputs]).toEqual([
    'echo "$1" | sort',
    [
      { name: "arguments", text: "word" },
      { name: "shell", text: "sh -e" },
    ],
  ]);
});

test("the processes are those of the attempt that counts, without references", async () => {
  const small = property("p", fc.integer({ min: 0, max: 1000 }), (n) =>
    builder().withProgram("test").withArgs(`${n}`, "-lt", "10").expectExit(0),
  );
  const { results } = await runSh([
    small,
    passes("retried", "false").withRetries(2),
    script("echo 1", "compared").expectSameAs("bash"),
    scenario("steps", [
      passes("first"),
      () => builder().withArgs("-c", "exit 3").expectExit(0),
      passes("unrun"),
    ]),
  ]);
  expect(results.map(({ details }) => details.processes.map(({ step, command }) => [step, command]))).toEqual(
    [
      [[undefined, "test 10 -lt 10"]],
      [[undefined, "sh -c false"]],
      [[undefined, "sh -c 'echo 1'"]],
      [
        [1, "sh -c true"],
        [2, "sh -c 'exit 3'"],
      ],
    ],
  );
});

test("the first five attempts that were retried are kept", async () => {
  const { results } = await runSh([passes("bad", "echo why >&2; false").withRetries(7), passes("good")]);
  const attempt = {
    checks: [expect.objectContaining({ on: "exit", ok: false })],
    stdout: "",
    stderr: "why\n",
  };
  expect(results.map(({ details }) => details.retried)).toEqual([Array(5).fill(attempt), undefined]);
});

test("a screen keeps its colours, after a full-screen program and after a timeout", async () => {
  const screenOf = async (text, ms = 60_000) =>
    (await processesOf(passes("t", text).withTerminal({ columns: 20, rows: 3 }).withTimeout(ms)))[0].screen;
  const drawn = String.raw`printf '\033[1;31mred\033[0m \033[48;2;1;2;3m梨'`;
  const rows = [
    [
      { text: "red", width: 3, color: 1, styles: ["bold"] },
      { text: " ", width: 1 },
      { text: "梨", width: 2, background: "#010203" },
    ],
  ];
  expect(await screenOf(drawn)).toEqual({ columns: 20, rows });
  expect((await screenOf(String.raw`printf '\033[?1049h'; ${drawn}; printf '\033[?1049l'`)).rows).toEqual(
    rows,
  );
  expect((await screenOf(`${drawn}; sleep 60`, 2000)).rows).toEqual(rows);
});

test("no job has two tests at once, and each wait names its cause", async () => {
  const slow = (name) => passes(name, "sleep 0.05");
  const reasonsOf = async (members, jobs) => {
    const { results, details } = await runSh(members, { jobs });
    const turns = results.map((result) => result.details.turn);
    for (const one of turns) {
      const overlapping = turns.filter((other) => other.startMs < one.endMs && one.startMs < other.endMs);
      expect(overlapping.filter(({ job }) => job === one.job)).toEqual([one]);
      expect(one.job).toBeLessThanOrEqual(jobs);
    }
    return [...new Set(details.parts[0].waits.map(({ reason }) => reason))];
  };
  const locked = [slow("a").withLock("db"), slow("b").withLock("db")];
  expect(await reasonsOf(locked, 2)).toEqual(['the lock "db"']);
  expect(await reasonsOf(locked, 1)).toEqual(["a free job"]);
  expect(await reasonsOf([slow("a"), slow("b"), slow("c")], 2)).toEqual(["a free job"]);
  expect(await reasonsOf([slow("a"), slow("b")], 2)).toEqual([]);
  expect(await reasonsOf([group("g", [slow("a"), slow("b")], { jobs: 1 })], 4)).toEqual([
    'the group "g", which runs 1 at a time',
  ]);
});

test("a contract's uses are those of the lines that ran", async () => {
  const echo = program("echo", {
    options: { "-a": "flag", "-b": { prefix: true }, "-c": "flag", "-d": "flag" },
    commands: { "go, run": { options: { "-f, --fast": { negatable: true } } } },
    abbreviations: true,
  });
  const any = builder().expectStdout(contains("\n"));
  const { results, details } = await run(
    suite("echo", echo, [
      any.withName("plain").withArgs("-a", "go", "-f"),
      scenario("computed", [() => any.withArgs("-big", "go", "--no-fa")]),
      any.withName("skipped").withArgs("-c", "go").skip("not now"),
      any.withName("refused").withArgs("-d").withUncheckedArgs("--nope"),
    ]),
    { reporters },
  );
  const [{ id, offers }] = details.contracts;
  expect(offers).toEqual(["-a", "-b", "-c", "-d", "run", "run --fast"]);
  expect(results.map((result) => result.details.uses)).toEqual([
    [{ contract: id, names: ["-a", "run", "run --fast"] }],
    [{ contract: id, names: ["-b", "run", "run --fast"] }],
    undefined,
    undefined,
  ]);
});

test("details survive merge, and a merge of that", async () => {
  const cwd = project({ "shop.argvet.ts": readFileSync(join(root, "test/report/fixtures/html/shop.ts")) });
  const read = (name) => JSON.parse(readFileSync(join(cwd, name), "utf8"));
  for (const shard of [1, 2]) await argvet(cwd, [`--shard=${shard}/2`, `--reporter=json=${shard}.json`]);
  await argvet(cwd, ["merge", "2.json", "1.json", "--reporter=json=all.json"]);
  await argvet(cwd, ["merge", "all.json", "--reporter=json=again.json"]);

  const { results, details } = read("all.json");
  expect(details.parts.map(({ name }) => name)).toEqual(["shard 1/2", "shard 2/2"]);
  expect(details.contracts).toEqual(read("1.json").details.contracts);
  for (const [part, shard] of [read("1.json"), read("2.json")].entries()) {
    const moved = shard.results.map((one) => ({
      ...one.details,
      turn: one.details.turn && { ...one.details.turn, part },
    }));
    expect(shard.shard.places.map((place) => results[place].details)).toEqual(moved);
  }
  expect(read("again.json")).toEqual(read("all.json"));

  const damaged = readFileSync(join(cwd, "all.json"), "utf8").replace('"color":2', '"color":"url(x)"');
  expect(await argvet(cwd, ["merge", "-"], { input: damaged })).toMatchObject({
    exitCode: 2,
    stderr: expect.stringContaining(`.color is "url(x)", not a colour's number, or #rrggbb`),
  });
});

test("a plain run loads neither the page nor the recorder", async () => {
  const cwd = project({
    "a.argvet.ts": `import { suite, test } from "argvet";
      export default suite("s", "true", [test("t").expectExit(0)]);`,
    "loaded.cjs": `process.on("exit", () => console.error(Object.keys(require.cache)
      .flatMap((file) => require("fs").readFileSync(file, "latin1").match(/(?<=class |var )DetailsRecorder|[<]!doctype/g) ?? [])
      .sort().join()));`,
  });
  const env = { NODE_OPTIONS: `--require ${join(cwd, "loaded.cjs")}` };
  expect((await argvet(cwd, ["--reporter=junit=a.xml"], { env })).stderr).toBe("\n");
  expect((await argvet(cwd, ["--reporter=html=a.html"], { env })).stderr).toBe("<!doctype,DetailsRecorder\n");
});
