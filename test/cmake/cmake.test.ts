import { cpSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { expect } from "vitest";
import { root } from "../support/command.js";
import { scratch, writeFiles } from "../support/scratch.js";
import { testWith } from "../support/tools.js";

const example = join(root, "examples/cmake");

/** A user's project with its own source and build trees, whose names need quoting. */
function cmakeProject(files: Record<string, string>) {
  const dir = scratch();
  const source = join(dir, "my source");
  const build = join(dir, "my build");
  writeFiles(source, files);
  const run = (tool: string, args: string[]) =>
    execa(tool, args, {
      cwd: dir,
      reject: false,
      all: true,
      env: { XDG_CACHE_HOME: join(dir, "cache"), FORCE_COLOR: undefined },
    });
  const must = async (args: string[]) => {
    const { exitCode, all } = await run("cmake", args);
    expect(exitCode, all).toBe(0);
    return all;
  };
  return {
    dir,
    source,
    run,
    configure: (...args: string[]) => must(["-S", source, "-B", build, ...args]),
    build: (...args: string[]) => must(["--build", build, ...args]),
    ctest: (...args: string[]) => run("ctest", ["--test-dir", build, "--output-on-failure", ...args]),
  };
}

const lists = (body: string) => `
cmake_minimum_required(VERSION 3.19)
project(demo NONE)
find_package(argvet 0.1 CONFIG REQUIRED PATHS "${root}/cmake")
enable_testing()
${body}
`;

const suiteOf = (members: string, program = "echo") =>
  `import { group, suite, test } from "argvet";\nconst ok = test().expectExit(0);\nexport default suite("s", "${program}", [${members}]);`;

const verdicts = (output: string) =>
  Object.fromEntries(
    Array.from(output.matchAll(/Test +#\d+: (.*?) \.{3,}[ *]+(\w+)/g), ([, name, verdict]) => [
      name,
      verdict,
    ]),
  );

async function repositoryOfWorkingTree(dir: string) {
  const repository = join(dir, "argvet.git");
  const parts = ["CMakeLists.txt", "package.json", "package-lock.json", "bin", "cmake", "scripts", "src"];
  for (const part of parts) cpSync(join(root, part), join(repository, part), { recursive: true });
  const env = { GIT_CONFIG_GLOBAL: "/dev/null", GIT_CONFIG_SYSTEM: "/dev/null" };
  const git = (...args: string[]) => execa("git", args, { cwd: repository, env });
  await git("init", "-q", "-b", "main");
  await git("add", ".");
  await git("-c", "user.name=test", "-c", "user.email=test@example.invalid", "commit", "-qm", "argvet");
  return `file://${repository}`;
}

testWith(
  "cmake",
  "make",
  "cc",
  "git",
  "npm",
)("FetchContent: the example passes, and a bug fails its test", async () => {
  const project = cmakeProject({});
  const { source } = project;
  cpSync(example, source, { recursive: true });
  const read = (name: string) => readFileSync(join(source, name), "utf8");
  writeFiles(source, {
    "CMakeLists.txt": read("CMakeLists.txt").replace("tally=tally", "tally=tally CHECK"),
  });
  const before = readdirSync(source, { recursive: true });
  expect(await project.configure(`-DARGVET_GIT=${await repositoryOfWorkingTree(project.dir)}`)).toContain(
    "with npm",
  );
  await project.build();
  const passing = await project.ctest("-j2");
  expect(verdicts(passing.all), passing.all).toEqual({
    "cli: tally > counts lines": "Passed",
    "cli: tally > counts words": "Passed",
    "cli: tally > reads a file": "Passed",
    "cli: tally > counts characters": "Skipped",
    "cli: tally > refuses > an unknown option": "Passed",
    "cli: tally > refuses > a missing file": "Passed",
  });
  expect(passing.exitCode).toBe(0);

  writeFiles(source, { "tally.c": read("tally.c").replace("words++", "words += 2") });
  expect(await project.configure()).not.toContain("with npm");
  await project.build();
  const failing = await project.ctest("-j2");
  expect(verdicts(failing.all)).toEqual({ ...verdicts(passing.all), "cli: tally > counts words": "Failed" });

  writeFiles(source, {
    "tests/tally.ts": `${read("tests/tally.ts")}const typed: number = "only tsc sees this";`,
  });
  const checked = await project.run("cmake", ["--build", "my build"]);
  expect(checked.all).toMatch(/tally\.ts:\d+:\d+.*not assignable/);
  expect(checked.exitCode).not.toBe(0);
  expect(readdirSync(source, { recursive: true })).toEqual(before);
});

testWith(
  "cmake",
  "ninja",
  "cc",
)("an installed package, with several configurations", async () => {
  const project = cmakeProject({});
  cpSync(example, project.source, { recursive: true });
  writeFiles(project.dir, { "node_modules/.keep": "" });
  symlinkSync(root, join(project.dir, "node_modules/argvet"));
  await project.configure("-GNinja Multi-Config", `-DCMAKE_PREFIX_PATH=${project.dir}/node_modules`);
  await project.build("--config", "Release");
  const built = await project.ctest("-C", "release", "-L", "errors");
  expect(Object.values(verdicts(built.all)), built.all).toEqual(["Passed", "Passed"]);
  expect((await project.ctest("-C", "Debug", "-R", "lines")).all).toMatch(/Debug\/tally/);
  expect(await project.ctest()).toMatchObject({
    failed: true,
    all: expect.stringContaining("ctest -C Debug"),
  });
});

testWith("cmake", "make")("any name stays text, and locks, jobs and tags reach CTest", async () => {
  const names = [
    "a;b [c",
    '"${x}" $<0:y> @CMAKE_VERSION@ ]====] #',
    "back\\;slash\\",
    "new\nline\r\n",
    "new\\nline\\u000d\\n",
    "nul\0 é😀",
  ];
  const odd = names.map((name) => `ok.withName(${JSON.stringify(name)})`);
  const members = `${odd.join(",")},
    group("g", [ok.withName("1").withLock("[db").withLock("a;b").withTags("[x", "y;z"), ok.withName("2"), ok.withName("3")], { jobs: 2 })`;
  const project = cmakeProject({
    "CMakeLists.txt": lists("argvet_add_tests(NAME n FILES .)"),
    "a.argvet.ts": suiteOf(members),
  });
  await project.configure();
  const { tests } = JSON.parse((await project.ctest("--show-only=json-v1")).stdout);
  expect(tests.slice(0, 6).map(({ name }: any) => name.slice("n: s > ".length))).toEqual([
    ...names.slice(0, 3),
    "new\\nline\\u000d\\n",
    "new\\nline\\u000d\\n'",
    "nul\\u0000 é😀",
  ]);
  const property = (index: number, name: string) =>
    tests[index].properties.find((one: any) => one.name === name).value;
  expect(property(6, "LABELS")).toEqual(["[x", "n", "y;z"]);
  expect([6, 7, 8].map((index) => property(index, "RESOURCE_LOCK"))).toEqual([
    ["[db", "a;b", "n: s > g (job 1)"],
    ["n: s > g (job 2)"],
    ["n: s > g (job 1)"],
  ]);
  const ran = await project.ctest("-V", "-I", "1,6", "-j2");
  expect(ran.all.match(/: 1 passed, 0 failed$/gm), ran.all).toHaveLength(6);
  expect(ran.exitCode).toBe(0);
});

testWith("cmake", "make")(
  "edits need no new configuration, and a file that does not load fails",
  async () => {
    const project = cmakeProject({
      "CMakeLists.txt": lists(`
      argvet_add_tests(NAME each FILES tests PROGRAM tool=./tool ARGS --timeout 60000)
      argvet_add_tests(NAME whole FILES tests PROGRAM tool=./tool SINGLE)`),
      tool: "#!/bin/sh\n",
      "tests/a.argvet.ts": suiteOf('ok.withName("a")', "tool"),
    });
    await project.configure();
    writeFiles(project.source, {
      "tests/a.argvet.ts": suiteOf('ok.withName("a"), ok.withName("b")', "tool"),
    });
    expect(verdicts((await project.ctest()).all)).toEqual({
      "each: s > a": "Passed",
      "each: s > b": "Passed",
      whole: "Passed",
    });
    writeFiles(project.source, { "tests/b.argvet.ts": '\nthrow new Error("${boom};");' });
    const broken = await project.ctest();
    expect(verdicts(broken.all)).toEqual({ "each: cannot list its tests": "Failed", whole: "Failed" });
    expect(broken.stderr).toMatch(/b\.argvet\.ts:2.*\$\{boom\};/);
  },
);

testWith("cmake", "make")("a wrong call stops the configuration, with its cure", async () => {
  for (const [call, message] of [
    ["argvet_add_tests(NAME a)", "needs NAME and FILES"],
    ["argvet_add_tests(NAME a FILE b)", "does not know 'FILE;b'"],
    ["argvet_add_tests(NAME a FILES b PROGRAM c)", "write name=target"],
    ["argvet_add_tests(NAME a FILES b PROGRAM c=absent)", 'No target "absent"'],
    ["argvet_add_tests(NAME a FILES b)\nargvet_add_tests(NAME a FILES c)", "called twice with NAME a"],
    ["set(ARGVET_NODE /absent)\nargvet_add_tests(NAME a FILES b)", "install Node.js 20.19"],
  ]) {
    const project = cmakeProject({ "CMakeLists.txt": lists(call) });
    const { exitCode, all } = await project.run("cmake", ["-S", project.source, "-B", "build"]);
    expect(all.replace(/\s+/g, " ")).toContain(message);
    expect(exitCode).toBe(1);
  }
});

/** It says who started the file, and then runs it as a script. */
const EMULATOR = '#!/bin/sh\necho "$1"\nshift\nexec sh "$@"\n';

testWith("cmake", "make")("each target is started through its own emulator, as add_test would", async () => {
  const imported = (name, emulator) => `
    add_executable(${name} IMPORTED)
    set_target_properties(${name} PROPERTIES IMPORTED_LOCATION "\${CMAKE_SOURCE_DIR}/${name}" ${emulator})`;
  const emulated = (word) => `CROSSCOMPILING_EMULATOR "\${CMAKE_SOURCE_DIR}/emulator;${word}"`;
  const programs = "FILES . PROGRAM a=arm m=mips n=native";
  const project = cmakeProject({
    "CMakeLists.txt": lists(`
      argvet_add_tests(NAME each ${programs})
      argvet_add_tests(NAME whole ${programs} SINGLE)
      ${imported("arm", emulated("it's arm, > 1"))} ${imported("mips", emulated("0"))} ${imported("native", "")}`),
    emulator: EMULATOR,
    arm: "echo a",
    mips: "echo m",
    native: "#!/bin/sh\necho n",
    "a.argvet.ts": suiteOf(
      `ok.withName("a").expectStdout("it's arm, > 1\\na\\n"),
      ok.withName("m").withProgram("m").expectStdout("0\\nm\\n"),
      ok.withName("n").withProgram("n").expectStdout("n\\n")`,
      "a",
    ),
  });
  await project.configure();
  const { all } = await project.ctest();
  expect(Object.values(verdicts(all)), all).toEqual(Array(4).fill("Passed"));
});

testWith("cmake", "make")("a SINGLE test may have any name, under an old policy version too", async () => {
  for (const [version, more] of [
    ["3.16", "set_tests_properties(plain PROPERTIES LABELS set)"],
    ["3.19", 'set_tests_properties(plain "a b" PROPERTIES LABELS set)'],
  ]) {
    const calls = ["plain", '"a b"', '"c(#)"'].map(
      (name) => `argvet_add_tests(NAME ${name} FILES . PROGRAM t=./tool SINGLE)`,
    );
    const project = cmakeProject({
      "CMakeLists.txt": lists([...calls, more].join("\n")).replace("3.19", version),
      tool: "#!/bin/sh\n",
      "a.argvet.ts": suiteOf('ok.withName("a")', "t"),
    });
    expect(await project.configure()).not.toContain("Warning");
    const { all } = await project.ctest();
    expect(verdicts(all), all).toEqual({ plain: "Passed", "a b": "Passed", "c(#)": "Passed" });
  }
});
