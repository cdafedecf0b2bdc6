import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { run, suite, transcript } from "argvet";
import { expect, test } from "vitest";
import { listed } from "../cli/projects.js";
import { argvet, project } from "../support/command.js";
import { verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";
import { read, runIn } from "../trust/support.js";

const FILES = {
  "build/tool": "#!/bin/sh\necho built\n",
  "build/other": "#!/bin/sh\necho other\n",
  "t/a.t": "  $ tool\n  built\n",
  "t/idle.t": "  $ true\n",
  "t/wrong.t": "Two\n  $ echo a\n  b\n  $ echo c\n",
  "README.md": "```console\n$ tool\nbuilt\n```\n",
};

const withMembers = (members, after = "", program = '"./build/tool"') =>
  project({
    ...FILES,
    "a.argvet.ts": `import { suite, transcript } from "argvet";\nexport default suite("s", ${program}, [\n${members.join(",\n")}\n]);\n${after}`,
  });

test("run() has the suite's program on PATH, its hooks and its marks", async () => {
  const dir = scratch({
    ...FILES,
    "t/hook.t": "  $ cat given; echo >left\n  text\n",
    "t/as.t": "  $ my\n  built\n",
  });
  const at = (name, options) => transcript(join(dir, name), options);
  const left = [];
  const hooks = {
    beforeEach: ({ dir: own }) => writeFileSync(join(own, "given"), "text\n"),
    afterEach: ({ dir: own }) => void left.push(existsSync(join(own, "left"))),
  };
  const members = [
    at("t/a.t"),
    at("README.md"),
    at("t/hook.t"),
    at("t/as.t", { as: "my" }),
    at("t/wrong.t", { failing: "known" }),
    at("gone.t", { skip: "later" }),
  ];
  const { results } = await run(suite("s", join(dir, "build/tool"), members, hooks));
  expect(results.map(verdict)).toEqual([...Array(5).fill("passed"), expect.stringMatching(/^skipped/)]);
  expect(left.filter(Boolean)).toHaveLength(1);
});

test("a transcript obeys --program, and is errored if it passes the replacement by", async () => {
  const dir = withMembers(['transcript("./t/a.t")', 'transcript("./t/idle.t")']);
  expect((await runIn(dir)).verdicts).toEqual(["passed", "passed"]);
  expect((await runIn(dir, ["--program=./build/tool=build/other"])).verdicts).toEqual([
    expect.stringMatching(/^failed: t\/a.t:1: .*\+ {3}other/s),
    expect.stringMatching(/^errored: the transcript never started the program/),
  ]);
});

test("it is selected by name, line, tag and shard, and takes the nearest .cramrc", async () => {
  const dir = withMembers([
    'transcript("./t/a.t", { tags: ["cram"] })',
    'transcript(new URL("README.md", import.meta.url))',
  ]);
  expect(await listed(dir)).toEqual(["s > t/a.t", "s > README.md"]);
  expect(await listed(dir, ["a.argvet.ts:4"])).toEqual(["s > README.md"]);
  expect(await listed(dir, ["--tag=cram"])).toEqual(["s > t/a.t"]);
  expect(await listed(dir, ["--shard=1/2"])).toHaveLength(1);
  writeFileSync(join(dir, "t/.cramrc"), "[cram]\nindent = 4\n");
  expect((await runIn(dir)).report.results[0]).toMatchObject({ status: "skipped" });
});

test.for([
  [
    "a missing file",
    ['transcript("./gone.t")'],
    "",
    undefined,
    /^a.argvet.ts:3: the transcript gone.t does not exist/,
  ],
  [
    "another kind of file",
    ['transcript("./a.sh" + "")'],
    "",
    undefined,
    /^a.argvet.ts:3: .*is not a transcript/,
  ],
  [
    "a program of several words",
    ['transcript("./t/a.t")'],
    "",
    '["sh", "./build/tool"]',
    /^a.argvet.ts:3: .*\{ as: 'tool' \}/,
  ],
  [
    "one in no suite",
    ['transcript("./t/a.t")'],
    'export const lost = transcript("./t/idle.t");',
    undefined,
    /only a suite runs/,
  ],
  [
    "one that is discarded",
    ['transcript("./t/a.t")'],
    'transcript("./t/idle.t");',
    undefined,
    /^a.argvet.ts:5: /,
  ],
])("%s is a problem", async ([, members, after, program, problem]) => {
  expect(await runIn(withMembers(members, after, program))).toMatchObject({
    exitCode: 2,
    problems: [expect.stringMatching(problem)],
  });
});

test("every reporter tells of both mismatches, and so does a merged report", async () => {
  const dir = withMembers(['transcript("./t/wrong.t")']);
  const formats = ["pretty", "dot", "compiler", "junit", "tap", "json", "github", "html"];
  await argvet(
    dir,
    formats.map((name) => `--reporter=${name}=out.${name}`),
  );
  for (const name of formats.filter((one) => one !== "html"))
    expect(read(dir, `out.${name}`), name).toMatch(/t\/wrong.t:2:.*`echo a`.*t\/wrong.t:4:.*`echo c`/s);
  expect(read(dir, "out.compiler")).toMatch(/^t\/wrong.t:2:1: error: `echo a` has other output/);
  expect(read(dir, "out.github").match(/^::error file=[^,]*,line=\d+/gm)).toEqual(
    [2, 4].map((line) => `::error file=t/wrong.t,line=${line}`),
  );
  expect(JSON.parse(read(dir, "out.json")).results[0].details.processes[0].command).toBe("echo a\necho c");
  expect((await argvet(dir, ["merge", "out.json", "--reporter=compiler"])).stdout).toContain(
    "t/wrong.t:4:1: error:",
  );
});
