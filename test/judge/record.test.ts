import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import { argvet, project, root } from "../support/command.js";
import { writeFiles } from "../support/scratch.js";
import { bytesAndMutant } from "./awkward-bytes.js";

let recorded = 0;

async function record(dir: string, command: string[], input: string | Uint8Array = "") {
  const { stdout, stderr, exitCode } = await argvet(dir, ["record", "--", ...command], { input });
  expect(exitCode, stderr).toBe(0);
  writeFileSync(join(dir, `r${++recorded}.argvet.ts`), stdout);
  return { stdout, stderr };
}

async function replay(dir: string) {
  const { stdout } = await argvet(dir, ["--reporter", "json"]);
  const { results, problems } = JSON.parse(stdout);
  expect(problems).toEqual([]);
  return results;
}

const unmet = (results) => results.flatMap(({ checks }) => checks.filter(({ ok }) => !ok));

async function expectCompiles(dir: string) {
  const files = readdirSync(dir).filter((name) => name.endsWith(".argvet.ts"));
  const tsc = join(root, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "--strict", "--noUnusedLocals", "--skipLibCheck", "--module", "nodenext"];
  const { stdout, exitCode } = await execa(process.execPath, [tsc, ...flags, ...files], {
    cwd: dir,
    reject: false,
  });
  expect([stdout, exitCode]).toEqual(["", 0]);
}

test("it prints a whole test file", async () => {
  const { stdout } = await record(project({}), ["sort", "-r"], "a\nb\n");
  expect(stdout).toBe(`import { snapshot, suite, test } from "argvet";

export default suite("sort -r", "sort", [
  test("does as recorded")
    .withArgs("-r")
    .withStdin("a\\nb\\n")
    .expectExit(0)
    .expectStdout(snapshot(\`
      b
      a
      \`))
    .expectStderr(""),
]);
`);
});

test("the user's files, temporary paths, signals and odd files all replay", async () => {
  const outer = project({
    "out 1%.txt": "outside\n",
    "app/in.txt": "b\na\n",
    "app/gone.txt": "",
    "app/data/x/y": "y\n",
    "app/build/old.o": "",
    "app/cli.mjs": 'import { word } from "./word.mjs"; console.log(word);',
    "app/word.mjs": 'export const word = "imported";',
    "app/tool": '#!/bin/sh\nwc -l "$1"; echo new >>"$1"; rm "$2"; cat "$3/x/y" "$4"; echo o >"${5#*=}"\n',
  });
  const dir = join(outer, "app");
  const files = await record(dir, [
    "./tool",
    "in.txt",
    "./gone.txt",
    "data",
    "../out 1%.txt",
    "--to=build/new.o",
  ]);
  expect(files.stdout).toContain('"in.txt": fromFile("./in.txt")');
  expect(files.stdout).toContain(
    ".expectStdout(snapshot(`\n      2 in.txt\n      y\n      outside\n      `))",
  );
  expect(files.stdout).toContain('.expectFile("in.txt", snapshot(`\n      b\n      a\n      new\n      `))');
  expect(files.stdout).toContain('.expectDirectory("build", { "new.o": "o\\n" })');
  expect(files.stdout).toContain('.expectNoFile("gone.txt")');
  expect(readFileSync(join(dir, "in.txt"), "utf8")).toBe("b\na\n");

  const script = await record(dir, ["node", "cli.mjs"]);
  expect(script.stdout).toMatch(/\["node", "\.\/cli\.mjs"\][^]*"imported\\n"/);

  const paths = await record(dir, ["sh", "-c", "pwd; echo $HOME '[..]'; mktemp; pwd >where; kill -TERM $$"]);
  expect(paths.stdout).toContain('like("[DIR]\\n[..] [BYTE:5B]..]\\n[..]\\n")');
  expect(paths.stdout).toContain('.expectSignal("SIGTERM")');

  const odd = await record(dir, [
    "sh",
    "-c",
    "mkdir ./~ d; touch ./~/a d/__proto__ \"$(printf '\\377')\" '\\a'; mkfifo p; for n in $(seq 120); do echo $n >f$n; done; exit 3",
  ]);
  expect(odd.stderr).toMatch(/"‹0xFF›" is not pinned: a test cannot name it/);

  const results = await replay(dir);
  expect([results.length, unmet(results)]).toEqual([4, []]);
  await expectCompiles(dir);
});

test("whatever the bytes, a recorded test compiles and passes, and fails when one changes", async () => {
  const dir = project({});
  const cases = fc.sample(bytesAndMutant, { seed: 9, numRuns: 60 });
  const supply = (side: number) =>
    writeFiles(dir, Object.fromEntries(cases.map((pair, at) => [`data/${at}`, pair[side]])));
  supply(0);
  // Each recording takes ten cases: on both streams, in files, and behind a path that makes a pattern of them.
  for (let at = 0; at < 60; at += 10) {
    const script = `cd ${dir}/data; cat ${at}; cat ${at + 1} >&2; cat >$OLDPWD/stdin
      for n in $(seq ${at + 2} ${at + 9}); do mkdir $OLDPWD/$n; { [ $((n % 2)) = 0 ] || echo $OLDPWD; cat $n; } >$OLDPWD/$n/f; done`;
    await record(dir, ["sh", "-c", `: ${at}; ${script}`], cases[at][1]);
  }
  const results = await replay(dir);
  expect([results.length, unmet(results)]).toEqual([6, []]);
  await expectCompiles(dir);
  supply(1);
  for (const result of await replay(dir)) {
    const heads = unmet([result]).map(({ on, message }) =>
      on === "directory" ? message.split("\n")[0] : on,
    );
    expect(heads).toEqual(["stdout", "stderr", 'directory "." has 8 files that differ']);
  }
});

test.each([
  [[], 2, /record needs a command/],
  [["no-such-program"], 1, /nothing was recorded: .*no-such-program/],
  [["--timeout", "50", "--", "sleep", "60"], 1, /nothing was recorded: timed out after 50 ms: .*--timeout/],
])("record %j prints no test, and says why", async (args, status, message) => {
  const { exitCode, stdout, stderr } = await argvet(project({}), ["record", ...args]);
  expect([exitCode, stdout]).toEqual([status, ""]);
  expect(stderr).toMatch(message);
});

test("init writes a suite that compiles and passes, and overwrites nothing", async () => {
  const dir = project({});
  const first = await argvet(dir, ["init"]);
  expect(first.stdout).toMatch(/^Wrote first\.argvet\.ts\. Next:\n\n {2}npx argvet /);
  const results = await replay(dir);
  expect([results.length, unmet(results)]).toEqual([4, []]);
  await expectCompiles(dir);

  writeFiles(dir, { "first.argvet.ts": "mine" });
  const second = await argvet(dir, ["init"]);
  expect([second.exitCode, readFileSync(join(dir, "first.argvet.ts"), "utf8")]).toEqual([2, "mine"]);
  expect(second.stderr).toMatch(/first\.argvet\.ts exists, and is left as it is/);
  expect((await argvet(dir, ["init", "notes.txt"])).stderr).toMatch(/would not find 'notes\.txt'/);
});

test("entries are pinned, so that a program which does nothing fails", async () => {
  const dir = project({ f: "text", "d/old": "" });
  mkdirSync(join(dir, "empty"));
  const commands = {
    'expectDirectory(".", { "a/b": { directory: true } })': ["mkdir", "-p", "a/b"],
    'expectEntry("f", { mode: 0o600 })': ["chmod", "600", "f"],
    'expectEntry("d", { directory: true, mode: 0o700 })': ["chmod", "700", "d"],
    'expectEntry("link", { symlink: "f" })': ["ln", "-s", "f", "link"],
    'expectEntry("hard", { hardlink: "f" })': ["ln", "f", "hard"],
    '"pipe": { fifo: true, mode: 0o600 }': ["mkfifo", "-m", "600", "pipe"],
    'expectEntry("f", { mtime: new Date("2009-02-13T23:31:30Z") })': ["touch", "-d", "@1234567890", "f"],
    "mtime: (time) => time >": ["touch", "f"],
    'withFiles({ "empty": { directory: true } })': ["rmdir", "empty"],
  };
  for (const [pin, command] of Object.entries(commands))
    expect((await record(dir, command)).stdout).toContain(pin);
  expect(unmet(await replay(dir))).toEqual([]);
  await expectCompiles(dir);
  const idle = [...new Set(Object.values(commands).map(([name]) => `--program=${name}=/bin/true`))];
  const { counts } = JSON.parse((await argvet(dir, ["--reporter", "json", ...idle])).stdout);
  expect(counts).toMatchObject({ passed: 0, failed: 9 });
});

test("no link in an input folder lets the command reach an original", async () => {
  const outer = project({ "app/conf/real": "kept", "app/shared/near": "kept", "far/file": "kept" });
  const dir = join(outer, "app");
  const links = {
    absolute: join(dir, "conf/real"),
    sibling: "../shared/near",
    outside: join(outer, "far/file"),
    folder: join(outer, "far"),
    climbing: `${"../".repeat(30)}${join(outer, "far/file")}`,
    here: ".",
    detour: `${"here/".repeat(30)}${"../".repeat(30)}${join(outer, "far/file")}`,
    dangling: join(outer, "far/new"),
    loop: "loop",
  };
  for (const [name, target] of Object.entries(links)) symlinkSync(target, join(dir, "conf", name));
  const writes =
    "for f in absolute sibling outside folder/file climbing detour dangling; do cat $0/$f; echo x >$0/$f; done 2>/dev/null";
  const { stdout, stderr } = await record(dir, ["sh", "-c", writes, "conf"]);
  expect(stdout).toContain(`expectStdout("${"kept".repeat(6)}")`);
  expect(stdout).toContain('"conf/absolute": { symlink: "real" }');
  expect(stderr).toContain("'conf/dangling' is left out");
  expect(unmet(await replay(dir))).toEqual([]);
  const originals = ["app/conf/real", "app/shared/near", "far/file"];
  expect(originals.map((name) => readFileSync(join(outer, name), "utf8"))).toEqual(["kept", "kept", "kept"]);
  expect(readdirSync(join(outer, "far"))).toEqual(["file"]);
});
