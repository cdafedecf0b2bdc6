// Random chains, over few enough values that they often clash.
import fc from "fast-check";
import ts from "typescript-5";
import { expect, test } from "vitest";
import { dropTestName } from "../../src/define/sentence.js";
import { compile, COMPILERS, define, moduleOf, typedProject } from "./compilers.js";
import { restyle, STYLE_PRELUDE, STYLES } from "./styles.js";

const mostly = (usual: unknown[], rare: unknown[]) =>
  fc
    .oneof({ arbitrary: fc.constantFrom(...usual), weight: 12 }, fc.constantFrom(...rare))
    .map((value) => JSON.stringify(value));
const code = (parts: TemplateStringsArray, ...holes: fc.Arbitrary<string>[]) =>
  fc.tuple(...holes).map((values) => String.raw({ raw: parts }, ...values));

const text = mostly(["a", "ab", "b\n"], [""]);
const path = mostly(
  ["a", "a/b", "./a", "b", "b/../a/b", "~/a", "c//d"],
  ["../a", "/a", "a/", ".", "~/", "", "~/..", "a/.", "./~/a"],
);
const time = mostly([5, 50, 500], [0, -5]);
const word = fc.oneof(mostly(["a", "-b", "-o", ""], [1, "a\0", "-x", "-x"]), code`inDir(${path})`);
const matcher = fc.oneof(
  text,
  text,
  code`contains(${text})`,
  fc.oneof(
    code`snapshot(${text})`,
    code`normalized((text) => text, contains(${text}))`,
    code`bytes(() => true)`,
  ),
  fc.constantFrom("/a/", "(text) => text !== ''"),
);
const signal = mostly(["SIGINT", "SIGRTMIN+2"], ["INT", "SIGRTMIN+31"]);
const stub = fc.constantFrom('"git"', '"ssh"');
const step = fc.oneof(
  code`{ wait: ${text} }`,
  code`{ send: ${text} }`,
  code`{ end: true }`,
  code`{ signal: ${signal} }`,
  code`{ wait: "a", on: ${fc.constantFrom('"stdout"', '"stderr"')} }`,
  code`{ screen: /a/ }`,
);
const mode = mostly([0o644, 0o700], [0o10000, -1]);
const entry = fc.oneof(
  code`{ content: ${text}, mode: ${mode} }`,
  code`{ directory: true }`,
  code`{ symlink: "a" }`,
  code`{ hardlink: ${mostly(["z"], ["../a", "z/"])} }`,
  code`{ fifo: true, ${mostly(["mode"], ["content"])}: ${mode} }`,
);
const answer = fc.oneof(
  code`{ exit: ${mostly([0, 1], [256])} }`,
  code`{ args: ["a"], times: ${mostly([1, 2], [0])} }`,
);
const subject = mostly(
  "args program stdin files timeout stubs dialogue terminal inheritedEnv stdout stderr screen exit signal file noFile directory within calls entry mergedOutput redirect shell".split(
    " ",
  ),
  ["out"],
);

const plainCall = fc.oneof(
  code`.withName(${mostly(["a", "b"], [" "])})`,
  code`.withArgs(${word}, ${word})`,
  code`.addArgs(${word})`,
  code`.withUncheckedArgs(${word})`,
  fc.constantFrom(".withProgram(tool)", '.withProgram("sh")'),
  code`.withStdin(${text})`,
  code`.withEnv({ ${mostly(["A"], ["A=", ""])}: ${mostly(["a"], [1, "\0"])} })`,
  code`.withInheritedEnv()`,
  code`.withFiles({ ${path}: "" })`,
  code`.withTimeout(${time})`,
  code`.withStub(${stub})`,
  code`.withDialogue(${step}, ${step})`,
  code`.withTerminal()`,
  code`.expectStdout(${matcher})`,
  code`.expectStdout(${matcher})`,
  code`.expectStderr(${matcher})`,
  code`.expectScreen(${matcher})`,
  code`.expectExit(${mostly([0, 1, 255], [256, -1, 0.5])})`,
  code`.expectSignal(${signal})`,
  code`.expectFile(${path})`,
  code`.expectFile(${path}, ${matcher})`,
  code`.expectNoFile(${path})`,
  code`.expectDirectory(${path}, {})`,
  code`.expectWithin(${time})`,
  code`.expectCalls(${stub}, 1)`,
  fc.oneof(
    code`.withMergedOutput()`,
    code`.withRedirect({ ${mostly(["stdout", "stderr"], ["stdin"])}: ${mostly(["f", "/dev/null"], ["/dev/tty", "../f"])} })`,
    code`.withUmask(${mostly([0o22, 0o77], [777])})`,
    code`.withArgv0(${mostly(["a"], ["\0"])})`,
  ),
  fc.oneof(
    code`.withTags(${mostly(["a"], [" "])}, "b")`,
    code`.requires(${mostly(["sh"], ["a/b"])})`,
    code`.allow(${mostly(["only"], ["all"])})`,
    code`.expectSameAs("sh", { also: [${mostly(["mode"], ["size"])}] })`,
  ),
  code`.withFiles({ ${path}: ${entry} })`,
  code`.expectEntry(${path}, ${entry})`,
  code`.withStub(${stub}, [${answer}, ${answer}])`,
);
const without = code`.without(${subject})`;
const calls = (call: fc.Arbitrary<string>, maxLength: number) =>
  fc.array(call, { minLength: 1, maxLength, size: "max" }).map((some) => some.join(""));
// A preset drops only at its start: tsc does not know of what one said and dropped again.
const preset = code`.with(test()${fc.oneof(without, fc.constant(""), fc.constant(""))}${calls(plainCall, 3)})`;
const chain = calls(
  fc.oneof({ arbitrary: plainCall, weight: 10 }, without, { arbitrary: preset, weight: 2 }),
  7,
);
const definition = fc.oneof(
  code`test("a")${chain}.build()`,
  code`group("g", [test("a").expectExit(0), test("b")${chain}])`,
  code`suite("s", tool, [group("g", [test("a")${chain}])])`,
  code`tool.test("a")${chain}.build()`,
  code`scenario("s", [test()${chain}])`,
);

const prelude =
  'const tool = program("tool", { options: { "-b": "flag", "-o": "value" }, exitCodes: [0, 1] });';
const seed = Number(process.env.SEED ?? 20_261_221);
const definitions = fc.sample(definition, { seed, numRuns: Number(process.env.RUNS ?? 600) });

test.each(COMPILERS)(
  "TypeScript $version and the load-time checks give the same verdict",
  async ({ from }) => {
    const [errors, thrown] = await Promise.all([
      compile(from, typedProject({ "chains.ts": moduleOf(definitions, prelude) })),
      define(definitions, prelude),
    ]);
    const verdicts = definitions.map((source, at) => ({
      source,
      tsc: errors.filter(({ line }) => line === at + 2).map(({ sentence }) => sentence),
      atLoad: thrown[at]?.sentence,
    }));
    expect(verdicts.filter(({ tsc, atLoad }) => tsc.length > 0 !== (atLoad !== undefined))).toEqual([]);
    expect(errors.filter(({ sentence }) => sentence.includes("error TS"))).toEqual([]);

    const refused = verdicts.filter(({ atLoad }) => atLoad !== undefined);
    expect(refused.length / verdicts.length).toBeGreaterThan(0.3);
    expect(refused.length / verdicts.length).toBeLessThan(0.7);
    // A call that breaks two rules at once may be given either sentence.
    expect(
      refused.filter(({ tsc, atLoad }) => !tsc.map(dropTestName).includes(atLoad)).length / refused.length,
    ).toBeLessThan(0.03);
  },
);

const builder = code`${fc.constantFrom("test", "tool.test")}("a")${calls(fc.oneof({ arbitrary: plainCall, weight: 10 }, without, preset), 4)}.expectThat("b", () => true)`;
const styled = fc.sample(builder.chain(restyle), { seed, numRuns: Number(process.env.RUNS ?? 500) });

test.each(COMPILERS)(
  "TypeScript $version rejects nothing that loads, in tables, unions, spreads, helpers, enums and variables",
  async ({ from }) => {
    const sources = styled.map(({ source }) => source);
    const scripts = ts
      .transpile(sources.map((source) => `{ ${source}; }`).join("\n'next';\n"), {
        target: ts.ScriptTarget.ES2022,
      })
      .split("'next';")
      .map((script) => script.replaceAll("\n", " "));
    const shared = `${prelude} ${STYLE_PRELUDE}`;
    const [errors, thrown] = await Promise.all([
      compile(
        from,
        typedProject({ "styles.ts": moduleOf(sources, `import type { Member } from "argvet"; ${shared}`) }),
      ),
      define(scripts, shared),
    ]);
    const verdicts = styled.map((one, at) => ({
      ...one,
      tsc: errors.filter(({ line }) => line === at + 2).map(({ sentence }) => sentence),
      loads: thrown[at] === null,
    }));
    expect(verdicts.filter(({ tsc, loads }) => loads && tsc.length > 0)).toEqual([]);
    expect(verdicts.filter(({ tsc }) => tsc.some((sentence) => sentence.includes("error TS")))).toEqual([]);
    for (const style of Object.keys(STYLES)) {
      const own = verdicts.filter((one) => one.style === style);
      expect(own.filter(({ loads }) => loads).length, style).toBeGreaterThan(20);
      expect(own.filter(({ tsc }) => tsc.length > 0).length, style).toBeGreaterThan(0);
    }
    // Where every value stays one literal, little is left to the run-time checks.
    const wrong = verdicts.filter(({ style, loads }) => style === "spreads" && !loads);
    expect(wrong.filter(({ tsc }) => tsc.length > 0).length / wrong.length).toBeGreaterThan(0.7);
  },
);
