import { existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { contains, fromFile, inDir, test as t } from "argvet";
import { afterEach, describe, expect, test, vi } from "vitest";
import { complaints, ENGINES, resultOf, resultsOf, script, verdict } from "../support/running.js";
import { scratch } from "../support/scratch.js";

afterEach(() => void vi.unstubAllEnvs());

const variables = (result) =>
  Object.fromEntries(
    result.stdout
      .split("\n")
      .filter(Boolean)
      .map((line) => line.split(/=(.*)/s, 2)),
  );
const env = t("env").withProgram("env").expectExit(0);

describe.each(ENGINES)("on %s", (engine) => {
  test("each test has an empty directory, home and TMPDIR of its own, and none is left", async () => {
    const parent = scratch();
    vi.stubEnv("TMPDIR", parent);
    const look =
      'find . "$HOME" "$TMPDIR" -mindepth 1 >&2; touch a "$HOME/b" "$TMPDIR/c"; pwd; echo "$HOME"; echo "$TMPDIR"';
    const results = await resultsOf(
      ["a", "b", "c"].map((name) => script(look, name).expectStderr("")),
      { engine, jobs: 1 },
    );
    expect(results.map(verdict)).toEqual(["passed", "passed", "passed"]);
    const places = results.flatMap((result) => result.stdout.trim().split("\n"));
    expect(new Set(places).size).toBe(9);
    expect(places.filter((place) => places.some((other) => place.startsWith(`${other}/`)))).toEqual([]);
    expect(places.every((place) => place.startsWith(parent))).toBe(true);
    expect(readdirSync(parent)).toEqual([]);
  });

  test("whatever a program leaves is removed, and nothing behind a link", async () => {
    const parent = scratch();
    const outside = scratch({ "precious.txt": "kept" });
    vi.stubEnv("TMPDIR", parent);
    const messes = {
      "read-only": "mkdir -p a/b; touch a/b/c; chmod 0 a/b a; chmod 500 .",
      link: `ln -s '${outside}' out; ln -s '${outside}' "$HOME/out"`,
      "itself a link": `cd ..; rmdir "$OLDPWD"; ln -s '${outside}' "$OLDPWD"`,
      "itself gone": 'rmdir "$PWD" "$HOME"',
      "odd names": String.raw`touch "$(printf '\377\n')x"; mkfifo pipe`,
      "deeper than PATH_MAX":
        "for i in $(seq 60); do mkdir $(printf %0100d 0) && cd -P $(printf %0100d 0) || exit; done",
      "beside it": "touch ../stray",
    };
    const members = Object.entries(messes).map(([name, text]) =>
      t(name).withProgram("bash").withArgs("-c", text).expectExit(0),
    );
    expect((await resultsOf(members, { engine })).map(verdict)).toEqual(members.map(() => "passed"));
    expect(readdirSync(parent)).toEqual([]);
    expect(readFileSync(join(outside, "precious.txt"), "utf8")).toBe("kept");
  });

  test("the environment is clean", async () => {
    for (const name of ["FORCE_COLOR", "NODE_OPTIONS", "LC_ALL", "SECRET"]) vi.stubEnv(name, "1");
    vi.stubEnv("LANG", "de_DE");
    vi.stubEnv("HOME", scratch());
    const seen = variables(await resultOf(env, { engine }));
    expect(seen).toMatchObject({ LANG: "C.UTF-8", TZ: "UTC", PWD: expect.stringContaining("argvet-") });
    const passed = /^(LD|RUSTUP|CARGO|PYENV|RBENV|ASDF|VOLTA|NODE_V8)_|^PYTHONUSERBASE$/;
    expect(
      Object.keys(seen)
        .filter((name) => !passed.test(name))
        .sort(),
    ).toEqual(["HOME", "LANG", "PATH", "PWD", "TMPDIR", "TZ"]);
  });

  test("withEnv and stubs do not change which program is tested", async () => {
    const other = scratch({ echo: "#!/bin/sh\nexit 9\n" });
    const echo = t("t").withProgram("echo").withArgs("real").expectStdout("real\n");
    expect(
      verdict(await resultOf(echo.withEnv({ PATH: other }).withStub("echo", { exit: 8 }), { engine })),
    ).toBe("passed");
  });
});

describe("in a long run", () => {
  const look = 'find .. -mindepth 1 -printf "%P %m\\n" | sort';
  const many = (count, make) => Array.from({ length: count }, (_, n) => make(n));

  test("no test finds a trace of another", async () => {
    const traces = [
      "true",
      "touch a",
      "touch ~/a",
      'touch "$TMPDIR/a"',
      "touch ../a",
      "chmod 711 .",
      "chmod g+s ~",
      "rmdir ~",
      "true",
    ];
    const members = many(180, (n) => script(`${look}; ${traces[n % traces.length]}`, `${n}`).expectExit(0));
    const results = await resultsOf(members, { jobs: 2 });
    expect([...new Set(results.map(({ stdout }) => stdout))]).toEqual([
      expect.stringMatching(/^home \d+\ntest \d+\ntmp \d+\n$/),
    ]);
  });

  test("no directory serves twice, and each is gone before the next test starts", async () => {
    const born = `stat -c '%i %z' . ~ "$TMPDIR"; ls ../.. | wc -l >&2; touch "$TMPDIR/left"; sleep 0.01`;
    const results = await resultsOf(
      many(80, (n) => script(born, `${n}`).expectStderr("1\n")),
      { jobs: 1 },
    );
    expect(results.map(verdict)).toEqual(many(80, () => "passed"));
    expect(new Set(results.flatMap(({ stdout }) => stdout.trim().split("\n"))).size).toBe(3 * 80);
  });
});

test("loader, sanitizer and coverage variables pass, with their paths made absolute", async () => {
  vi.stubEnv("ASAN_OPTIONS", "detect_leaks=0:x=y");
  vi.stubEnv("LD_LIBRARY_PATH", "build:/opt/lib:$ORIGIN");
  vi.stubEnv("LLVM_PROFILE_FILE", "cov/%p.profraw");
  expect(variables(await resultOf(env))).toMatchObject({
    ASAN_OPTIONS: "detect_leaks=0:x=y",
    LD_LIBRARY_PATH: `${process.cwd()}/build:/opt/lib:$ORIGIN`,
    LLVM_PROFILE_FILE: `${process.cwd()}/cov/%p.profraw`,
  });
});

test("toolchains in the real home are found from the private one", async () => {
  const home = scratch({
    ".rustup/x": "",
    ".local/x": "",
    ".asdf/x": "",
    ".tool-versions": "node-js 20.1.0 # pinned\n",
  });
  vi.stubEnv("HOME", home);
  for (const name of ["RUSTUP_HOME", "PYTHONUSERBASE", "ASDF_DATA_DIR", "VOLTA_HOME"])
    vi.stubEnv(name, undefined);
  vi.stubEnv("CARGO_HOME", "/opt/cargo");
  const seen = variables(await resultOf(env));
  expect(seen).toMatchObject({
    RUSTUP_HOME: `${home}/.rustup`,
    PYTHONUSERBASE: `${home}/.local`,
    CARGO_HOME: "/opt/cargo",
    ASDF_NODE_JS_VERSION: "20.1.0",
  });
  expect(seen).not.toHaveProperty("VOLTA_HOME");
});

test("withEnv sets and unsets, and withInheritedEnv starts from the caller's", async () => {
  vi.stubEnv("SECRET", "s");
  const own = variables(
    await resultOf(env.withEnv({ TZ: undefined, A: "x=y", OUT: inDir("o"), RC: inDir("~/rc") })),
  );
  expect(own).toMatchObject({ A: "x=y", OUT: `${own.PWD}/o`, RC: `${own.HOME}/rc` });
  expect(own).not.toHaveProperty("TZ");
  expect(variables(await resultOf(env.withInheritedEnv()))).toMatchObject({
    SECRET: "s",
    HOME: process.env.HOME,
  });
});

test("a temporary directory that cannot be used errors the test", async () => {
  vi.stubEnv("TMPDIR", join(scratch(), "missing"));
  expect(verdict(await resultOf(env))).toMatch(/^errored: cannot make the test's directory .* set TMPDIR/);
});

describe("files", () => {
  test("fixtures go in first, then files, with modes, links and the home", async () => {
    const fixture = scratch({ "a.txt": "fixture", "d/b.txt": "b", "run.sh": "#!/bin/sh\necho ran\n" });
    const result = await resultOf(
      script("cat a.txt d/b.txt d/e/c link ~/.rc copy; ./run.sh; stat -c %a secret")
        .withFilesFrom(fixture)
        .withFiles({
          "a.txt": "own",
          "d/e/c": new Uint8Array([67]),
          link: { symlink: "d/b.txt" },
          "~/.rc": "R",
          copy: fromFile(join(fixture, "a.txt")),
          secret: { content: "", mode: 0o666 },
        })
        .expectStdout("ownbCbRfixtureran\n666\n"),
    );
    expect(verdict(result)).toBe("passed");
  });

  test("nothing is written through a fixture's link", async () => {
    const outside = scratch({ "a.txt": "precious" });
    const fixture = scratch();
    symlinkSync(outside, join(fixture, "out"));
    symlinkSync(join(outside, "a.txt"), join(fixture, "a.txt"));
    const base = script("cat a.txt").withFilesFrom(fixture).expectStdout("new");
    expect(verdict(await resultOf(base.withFiles({ "a.txt": "new" })))).toBe("passed");
    expect(verdict(await resultOf(base.withFiles({ "out/sub/b.txt": "new" })))).toMatch(
      /^errored: .*behind a link/,
    );
    expect(readdirSync(outside)).toEqual(["a.txt"]);
    expect(readFileSync(join(outside, "a.txt"), "utf8")).toBe("precious");
  });

  test("under Bazel, whose fixtures are links into the source tree, the files are copied", async () => {
    const source = scratch({ "a.txt": "precious" });
    const runfiles = scratch();
    symlinkSync(join(source, "a.txt"), join(runfiles, "a.txt"));
    vi.stubEnv("TEST_SRCDIR", runfiles);
    const edits = script("echo ! >>a.txt").withFilesFrom(runfiles).expectFile("a.txt", "precious!\n");
    expect(verdict(await resultOf(edits))).toBe("passed");
    expect(readFileSync(join(source, "a.txt"), "utf8")).toBe("precious");
  });

  test("a missing or endless input errors the test", async () => {
    const cat = t().withProgram("cat").expectExit(0);
    const results = await resultsOf([
      cat.withName("stdin").withStdin(fromFile("./none.txt")),
      cat.withName("device").withStdin(fromFile("/dev/zero")),
      cat.withName("file").withFiles({ a: fromFile("./none.txt") }),
      cat.withName("fixture").withFilesFrom("./none"),
      cat.withName("cwd").withCwd("./none"),
    ]);
    expect(results.map((result) => result.status)).toEqual(Array(5).fill("errored"));
    expect(complaints(results[0])).toContain(`there is no ${join(import.meta.dirname, "none.txt")}`);
    expect(complaints(results[1])).toContain("not a regular file");
    expect(complaints(results[3])).toContain("there is no directory");
    expect(complaints(results[4])).toContain(join(import.meta.dirname, "none"));
  });

  test("withCwd starts the program elsewhere, and that directory is never cleaned", async () => {
    const mine = scratch();
    const away = script('touch here "$1"; echo "$PWD"').addArgs("sh", inDir("there")).withCwd(mine);
    expect(
      verdict(await resultOf(away.expectStdout(`${mine}\n`).expectFile("there").expectNoFile("here"))),
    ).toBe("passed");
    expect(existsSync(join(mine, "here"))).toBe(true);
    const within = script("ls").withFiles({ "sub/a": "" }).withCwd(inDir("sub")).expectStdout("a\n");
    expect(verdict(await resultOf(within))).toBe("passed");
  });

  test.each(ENGINES)("200 scripts written and run at once are never busy, on %s", async (engine) => {
    const members = Array.from({ length: 200 }, (_, n) =>
      t(`s${n}`)
        .withFiles({ s: { content: `#!/bin/sh\necho ${n}\n`, mode: 0o755 } })
        .withProgram(inDir("s"))
        .expectStdout(`${n}\n`),
    );
    expect(new Set((await resultsOf(members, { engine, jobs: "all" })).map(verdict))).toEqual(
      new Set(["passed"]),
    );
  });
});

describe("a path beside the source, but not where the program starts", () => {
  const refusal = t("t").withProgram("cat").expectExit(1).expectStderr(contains("cat"));

  test.each(["./sandbox.test.ts", "../run/sandbox.test.ts", "--input=./sandbox.test.ts"])(
    "errors: %s",
    async (word) => {
      expect(verdict(await resultOf(refusal.withArgs(word)))).toMatch(
        /^errored: .*beside the source[^]*new URL[^]*withFiles[^]*inDir/,
      );
    },
  );

  test("is fine when it names nothing, names the test's own file or is a URL", async () => {
    const cat = t().withProgram("cat").expectExit(0);
    const results = await resultsOf([
      refusal.withArgs("no/such.txt"),
      cat.withName("own").withFiles({ "sandbox.test.ts": "" }).withArgs("./sandbox.test.ts"),
      cat.withName("url").withArgs(pathToFileURL(import.meta.filename)),
    ]);
    expect(results.map(verdict)).toEqual(["passed", "passed", "passed"]);
  });
});
