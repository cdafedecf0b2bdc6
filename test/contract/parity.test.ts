import fc from "fast-check";
import { expect, test } from "vitest";
import { allUses } from "../../src/define/contract/grammar.js";
import { readWords } from "../../src/define/contract/read.js";
import { parseContract } from "../../src/define/contract/shape.js";
import { scratch } from "../support/scratch.js";
import { compilers, parserImports, strict, tsc } from "./compilers.js";

const kind = fc.oneof(
  { weight: 4, arbitrary: fc.constantFrom("flag", "flag", "value", "number", "optional") },
  fc.subarray(["x", "y", "5", ""], { minLength: 1 }),
);
const table = (keys: string[], value: fc.Arbitrary<unknown>) =>
  fc.record(Object.fromEntries(keys.map((key) => [key, value])), { requiredKeys: [] });
const options = table(["-a, --all", "-b", "-m,--message", "-n, --num, --count", "-name", "-1"], kind);
const leaf = fc.record({ options }, { requiredKeys: [] });
const middle = fc.record({ options, commands: table(["add", "7"], leaf) }, { requiredKeys: [] });
const contract = fc.record(
  { options, commands: table(["ci, commit", "remote"], middle) },
  { requiredKeys: ["options"] },
);

const name = fc.constantFrom(
  "-a",
  "--all",
  "-b",
  "-m",
  "--message",
  "-n",
  "--count",
  "-name",
  "-1",
  "--nope",
  "-ab",
  "-bn",
);
const value = fc.constantFrom(
  "x",
  "y",
  "5",
  "-5",
  "1e3",
  "0x1f",
  "",
  " ",
  "a=b",
  "a b",
  "Infinity",
  "m",
  "-",
  "--",
  "é",
);
const word = fc.oneof(
  { weight: 5, arbitrary: name },
  { weight: 2, arbitrary: value },
  {
    weight: 3,
    arbitrary: fc.tuple(name, fc.constantFrom("=", "=", "", " "), value).map((parts) => parts.join("")),
  },
  { weight: 4, arbitrary: fc.constantFrom("ci", "commit", "remote", "add", "7", "constructor") },
  fc.string({ unit: fc.constantFrom("-", "-", "a", "b", "n", "1", "=", " ", "."), maxLength: 5 }),
  fc.constantFrom<unknown>({ unchecked: "--nope" }, { kind: "inDir", path: "a" }),
);

const argOf = (one: any) => ({ word: one.unchecked ?? one, unchecked: one.unchecked !== undefined });
const typeOf = (one: any) => (one.kind ? "URL" : JSON.stringify(one));
const union = (items: readonly unknown[]) => items.map((one) => JSON.stringify(one)).join(" | ") || "never";

/** Random words are mostly wrong at once, so each line is also tried without the words that the twin refuses. */
function mended(accepts: object, words: unknown[]): unknown[] {
  const { wrong } = readWords(accepts, words.map(argOf));
  return wrong ? mended(accepts, words.toSpliced(wrong.at, 1)) : words;
}

const samples = fc.sample(
  fc.tuple(contract, fc.array(fc.array(word, { maxLength: 7 }), { minLength: 12, maxLength: 12 })),
  {
    seed: 4,
    numRuns: 30,
  },
);
const sentences = new Set<string>();
const lines = samples.flatMap(([given, commandLines], at) => {
  const accepts = parseContract(given);
  const cases = commandLines
    .flatMap((words) => [words, mended(accepts, words)])
    .map((words) => {
      const { wrong, missing, uses } = readWords(accepts, words.map(argOf));
      const sentence = wrong?.sentence.replace(/ \(did you mean .*$/, "");
      sentences.add((sentence ?? missing ?? "").replace(/'[^']*'|one of .*/g, ""));
      // The compiler accepts a path anywhere, and leaves it to the twin that a path is no command.
      const expected = sentence?.includes("inDir")
        ? "never, never, never, string"
        : wrong
          ? `${wrong.at}, ${union([sentence])}, never, string`
          : `never, never, ${union(missing ? [missing] : [])}, ${union(uses)}`;
      return `holds<Same<read.ReadWords<G${at}, [${words.map(typeOf).join(", ")}]>, read.Read<${expected}>>>();`;
    });
  return [
    `const c${at} = ${JSON.stringify(given)} as const; type G${at} = grammar.GrammarOf<typeof c${at}>;`,
    `holds<Same<[grammar.AllUses<typeof c${at}>], [${union(allUses(accepts))}]>>();`,
    ...cases,
  ];
});

/** What only the compiler can be unsure of: none of these may be refused. */
const unsure = `
type Git = grammar.GrammarOf<{ options: { "-m": "value"; "-n": "number"; "-c": ["a"]; "-v": "flag"; "-u": "flag" | "value" }; commands: { ci: {} } }>;
type Passes<Words, G extends grammar.AnyLevel = Git> = Same<[read.ReadWords<G, Words>["wrong" | "missing"]], [never]>;
holds<Passes<[string, "--nope"]>>();
holds<Passes<[any, "--nope"]>>();
holds<Passes<["ci", any, "--nope"]>>();
holds<Passes<["-m" | "-v", "text"]>>();
holds<Passes<[\`-\${string}\`, "text"]>>();
holds<Passes<["-n", string, "-c", "a" | "b", "-n", \`\${number}\`, "-c", URL]>>();
holds<Passes<["-m", ...string[]]>>();
holds<Passes<[...string[], "--nope"]>>();
holds<Passes<["-m", string?]>>();
holds<Passes<["-u", "--nope"]>>();
holds<Passes<["-${"v".repeat(5000)}", "-m${"x".repeat(100_000)}"]>>();
holds<Passes<[${'"-v", '.repeat(1200)}]>>();
holds<Passes<["a", "--nope"], grammar.GrammarOf<{ options?: Record<string, "flag">; commands?: Record<string, {}> }>>>();
holds<Passes<["a", "--nope"], grammar.GrammarOf<{ options: Record<string, "flag">; commands: { a: { options: { "-a": "flag" } } } }>>>();
holds<Same<[read.ReadWords<Git, ["-m", string, "--nope"]>["at"]], [2]>>();
`;

test("the random command lines reach every sentence", () => {
  expect(sentences.size).toBe(9);
});

test.each(Object.entries(compilers))(
  "TypeScript %s and the twin give the same verdicts",
  async (_, compiler) => {
    const source = [
      parserImports,
      "type Same<A, B> = [A, B] extends [B, A] ? true : false; declare function holds<_ extends true>(): void;",
      ...lines,
      ...unsure.split("\n"),
    ];
    const dir = scratch({
      "cases.ts": source.join("\n"),
      "tsconfig.json": JSON.stringify({ compilerOptions: strict }),
    });
    const output = await tsc(compiler, dir);
    const differing = Array.from(output.matchAll(/^cases\.ts\((\d+)/gm), ([, line]) =>
      source[Number(line) - 1].slice(0, 300),
    );
    expect(differing).toEqual([]);
    expect(output).toBe("");
  },
);
