import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { contains, fromFile, golden, inDir, json, lines, not, suite, test } from "argvet";
import { describe, expect, it } from "vitest";
import { specOf } from "./specs.js";

const here = (path: string) => fileURLToPath(new URL(path, import.meta.url));
const ok = test("a").expectExit(0);
const testOf = (builder) => specOf(suite("s", "cat", [builder])).members[0];
const stepOf = (builder) => testOf(builder).step;

describe("a builder", () => {
  it("is frozen, and no call changes it", () => {
    ok.withArgs("x").withEnv({ A: "a" }).expectStdout("x").withTags("t");
    expect(Object.isFrozen(ok)).toBe(true);
    expect(ok.build()).toEqual({ name: "a", args: [], stdin: undefined, expectations: [{ exit: 0 }] });
  });

  it("replaces, merges or adds when a method is called again", () => {
    const twice = (make) => make(make(ok, 1), 2);
    const { name, marks, step } = testOf(
      twice((builder, n) =>
        builder
          .withName(`n${n}`)
          .addArgs(`${n}`)
          .withStdin(`${n}`)
          .withEnv({ [`V${n}`]: "v", SAME: n === 1 ? "v" : undefined })
          .withFiles({ [`f${n}`]: "", [n === 1 ? "same" : "./same"]: `${n}` })
          .withFilesFrom(`/${n}`)
          .withCwd(`/${n}`)
          .withProgram(`p${n}`)
          .withTimeout(n)
          .withStub(`s${n}`)
          .withTerminal({ rows: n })
          .withLock(`${n}`)
          .withTags(`${n}`, "same")
          .withRetries(n),
      ),
    );
    expect(name).toBe("n2");
    expect(marks).toMatchObject({ locks: ["1", "2"], tags: ["1", "same", "2"], retries: 2 });
    expect(step).toMatchObject({
      args: [{ word: "1" }, { word: "2" }],
      stdin: "2",
      fixtures: ["/1", "/2"],
      cwd: "/2",
      program: { command: "p2" },
      timeout: 2,
      terminal: { columns: 80, rows: 2 },
    });
    expect(step.env).toStrictEqual({ V1: "v", V2: "v", SAME: undefined });
    expect(step.files).toEqual({ f1: { content: "" }, f2: { content: "" }, same: { content: "2" } });
    expect(Object.keys(step.stubs)).toEqual(["s1", "s2"]);
  });

  it("is out of reach of later changes to what was passed in", () => {
    const bytes = Buffer.from("a");
    const env = { A: "a" };
    const files = { a: { content: bytes } };
    const value = { list: [1] };
    const calls = [["a"]];
    const words = ["sh", "-e"];
    const builder = ok
      .withStdin(bytes)
      .withEnv(env)
      .withFiles(files)
      .withProgram(words)
      .withStub("git")
      .expectStdout(bytes)
      .expectStderr(json(value))
      .expectCalls("git", calls);
    const before = JSON.stringify(stepOf(builder));
    bytes[0] = 0;
    env.A = "b";
    value.list.push(2);
    calls[0].push("b");
    words.push("-x");
    builder.build().stdin[0] = 1;
    expect(JSON.stringify(stepOf(builder))).toBe(before);
  });

  it("keeps __proto__ as an ordinary key", () => {
    const key = { ["__proto__"]: "x" };
    const step = stepOf(
      ok.withEnv(key).withFiles(key).withStub("__proto__").expectDirectory(".", key).expectStdout(json(key)),
    );
    const [, directory, stdout] = step.expectations;
    for (const table of [step.env, step.files, step.stubs, directory.files, stdout.matcher.value]) {
      expect(Object.keys(table)).toEqual(["__proto__"]);
    }
    expect(() => ok.expectCalls("constructor", 0).build()).toThrow("needs a stub of 'constructor'");
  });

  it("takes process.env", () => {
    expect(stepOf(ok.withEnv(process.env)).env.PATH).toBe(process.env.PATH);
  });

  it("skips only where the condition holds, and a false one undoes no skip", () => {
    const skips = [ok.skipIf(true, "a"), ok.skipIf(false, "a"), ok.skip("b").skipIf(false, "a")];
    expect(skips.map((builder) => testOf(builder).marks.skip)).toEqual(["a", undefined, "b"]);
  });
});

describe("build", () => {
  it("knows where the test is named", () => {
    const { file, line } = test().expectExit(0).withName("placed here").build();
    expect(readFileSync(file, "utf8").split("\n")[line - 1]).toContain("placed here");
  });

  const check = () => true;
  const built = test("a")
    .withArgs("x", inDir("./y"), new URL("file:///z"))
    .withStdin(fromFile("/in"))
    .withStub("git")
    .expectStdout(lines(["a", /b/g, not(contains("c"))]))
    .expectStderr(json({ a: [1n] }))
    .expectExit(check)
    .expectFile("./f")
    .expectNoFile("g")
    .expectDirectory("d", { "./a": "a" })
    .expectWithin(5)
    .expectCalls("git", [["a"]])
    .expectSameAs("sh")
    .expectThat("t", check)
    .expectNoThrow("n", () => {})
    .build();

  it("shows the test as it was written", () => {
    expect(built).toEqual({
      name: "a",
      args: ["x", inDir("./y"), "/z"],
      stdin: fromFile("/in"),
      expectations: [
        {
          stdout: {
            kind: "lines",
            value: ["a", /b/, { kind: "not", value: { kind: "contains", value: "c" } }],
          },
        },
        { stderr: { kind: "json", value: { a: [1n] } } },
        { exit: check },
        { file: "./f" },
        { noFile: "g" },
        { directory: "d", holds: { "./a": "a" } },
        { within: 5 },
        { calls: "git", are: [["a"]] },
        { sameAs: "sh" },
        { that: "t" },
        { noThrow: "n" },
      ],
    });
  });

  it("is deeply frozen", () => {
    const thawed = (value) =>
      typeof value !== "object" || value === null
        ? []
        : Object.isFrozen(value)
          ? Object.values(value).flatMap(thawed)
          : [value];
    expect(thawed(built)).toEqual([]);
  });

  it("gives parts that another test can take", () => {
    const again = stepOf(
      test("b")
        .withArgs(...built.args)
        .withStdin(built.stdin)
        .expectStdout(built.expectations[0].stdout),
    );
    expect(again.args).toMatchObject([{ word: "x" }, { word: { kind: "inDir", path: "y" } }, { word: "/z" }]);
    expect(again.expectations[0].matcher).toEqual(stepOf(built).expectations[0].matcher);
  });
});

describe("presets", () => {
  it("combine as if their calls were made in place", () => {
    const preset = test().without("exit").expectExit(1).addArgs("b").with(test("named").withStdin("in"));
    expect(ok.withArgs("a").with(preset).build()).toEqual({
      name: "named",
      args: ["a", "b"],
      stdin: "in",
      expectations: [{ exit: 1 }],
    });
  });

  it.each([
    ["args", ok.withArgs("a")],
    ["stdin", ok.withStdin("a")],
    ["env", ok.withEnv({ A: "a" })],
    ["inheritedEnv", ok.withInheritedEnv()],
    ["files", ok.withFiles({ a: "" }).withFilesFrom("a")],
    ["cwd", ok.withCwd("a")],
    ["program", ok.withProgram("a")],
    ["timeout", ok.withTimeout(1)],
    ["stubs", ok.withStub("a")],
    ["dialogue", ok.withDialogue()],
    ["terminal", ok.withTerminal()],
    ["locks", ok.withLock("a")],
    ["tags", ok.withTags("a")],
    ["retries", ok.withRetries(1)],
    ["skip", ok.skip("a")],
    ["failing", ok.failing("a")],
    ["only", ok.only()],
    ["stdout", ok.expectStdout("a")],
    ["stderr", ok.expectStderr("a")],
    ["file", ok.expectFile("a")],
    ["noFile", ok.expectNoFile("a")],
    ["directory", ok.expectDirectory("a", {})],
    ["within", ok.expectWithin(1)],
    ["sameAs", ok.expectSameAs("a")],
    ["that", ok.expectThat("a", () => true)],
    ["noThrow", ok.expectNoThrow("a", () => {})],
  ])("lose their %s by without, and nothing else", (subject, builder) => {
    expect(testOf(builder)).not.toEqual(testOf(ok));
    expect(testOf(builder.without(subject))).toEqual(testOf(ok));
  });

  it("place a test where it is named, and their paths where they are written", async () => {
    const { reads } = await import("./fixtures/presets.js");
    const { source, step } = testOf(reads.withName("a").addArgs("a/b").expectStderr(golden("err.txt")));
    expect(source.file).toBe(here("builders.test.ts"));
    expect(step).toMatchObject({
      source,
      program: { written: "./tool", command: here("fixtures/tool"), words: [here("data"), "plain/word"] },
      args: [
        { word: "in/put", file: here("fixtures/presets.ts") },
        { word: "a/b", file: source.file },
      ],
      stdin: { path: here("fixtures/in.txt") },
      fixtures: [here("fixtures/tree")],
      cwd: here("fixtures"),
      expectations: [{ matcher: { path: here("fixtures/out.txt") } }, { matcher: { path: here("err.txt") } }],
    });
    expect(() => suite("s", "cat", [reads])).toThrow(`${source.file}:`);
  });
});
