import fc from "fast-check";
import { expect, test } from "vitest";
import { allUses, compileGrammar, type Grammar } from "../../src/define/contract/grammar.js";
import { listLimitMistakes } from "../../src/define/contract/limits.js";
import { readWords } from "../../src/define/contract/read.js";
import { parseContract } from "../../src/define/contract/shape.js";
import { type Next, step } from "../../src/define/contract/step.js";
import { scratch } from "../support/scratch.js";
import { compilers, parserImports, strict, tsc } from "./compilers.js";
import { contract } from "./random-contract.js";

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
  "--color",
  "--no-color",
  "--no-all",
  "--co",
  "--mes",
  "--n",
  "-W",
  "-Wall",
  "-aW",
  "--with-x",
  "-h",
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

/** Random words are mostly wrong at once, so each line is also tried without the words that loading refuses. */
function mended(accepts: object, words: unknown[]): unknown[] {
  const { wrong } = readWords(accepts, words.map(argOf));
  return wrong ? mended(accepts, words.toSpliced(wrong.at, 1)) : words;
}

/** Whether the compiler stops reading: at a path where a command may stand, or at a command that an open list lacks. */
function isUntold(accepts: object, words: any[]) {
  let [level, next]: [Grammar, Next] = [compileGrammar(accepts), "word"];
  for (const one of words) {
    if (one.kind && typeof next === "string" && level.commands.size > 0) return true;
    const stepped = step(level, next, argOf(one));
    if (typeof stepped !== "object") return stepped === undefined && !one.unchecked;
    [level, next] = stepped;
  }
  return false;
}

/** Only loading looks for slips. A slip is refused where a word that is like no name passes. */
function isSlip(accepts: object, words: any[]) {
  const { wrong } = readWords(accepts, words.map(argOf));
  if (!wrong || !/^unknown (option|command).*did you mean/.test(wrong.sentence)) return false;
  const unlike = wrong.sentence.startsWith("unknown option") ? "--zzzzzz" : "zzzzzz";
  return !readWords(accepts, [...words.slice(0, wrong.at), unlike].map(argOf)).wrong;
}

const samples = fc.sample(
  fc.tuple(contract, fc.array(fc.array(word, { maxLength: 7 }), { minLength: 12, maxLength: 12 })),
  { seed: Number(process.env.PARITY_SEED ?? 4), numRuns: 60 },
);
// Random lines seldom reach a pair of options or an ambiguous start, so these contracts are sure to.
const paired = fc.sample(
  fc.array(fc.constantFrom("-a", "--no-all", "-b", "-ab", "--co", "--col", "--count", "5", "-h"), {
    maxLength: 4,
  }),
  { seed: 1, numRuns: 30 },
);
for (const relation of ["needs", "excludes"]) {
  const pair = { "-a, --all": { negatable: true }, "-b": { [relation]: ["-a"] } };
  samples.push([
    {
      abbreviations: true,
      options: { ...pair, "--color": "flag", "--count": "unknown", "-h": { standalone: true } },
    },
    paired,
  ] as any);
}
const sentences = new Set<string>();
const lines = samples.flatMap(([given, commandLines], at) => {
  const accepts = parseContract(given);
  const cases = commandLines
    .flatMap((words) => [words, mended(accepts, words)])
    .filter((words) => !isSlip(accepts, words))
    .flatMap((words) => {
      const { wrong, missing, uses } = readWords(accepts, words.map(argOf));
      const sentence = wrong?.sentence.replace(/ \(did you mean .*$/, "");
      const limits = listLimitMistakes(accepts, words.map(argOf));
      for (const one of [sentence ?? missing ?? "", ...limits])
        sentences.add(one.replace(/'[^']*'|one of .*|\d/g, ""));
      const untold = isUntold(accepts, words);
      const expected = untold
        ? "never, never, never, string"
        : wrong
          ? `${wrong.at}, ${union([sentence])}, never, string`
          : `never, never, ${union(missing ? [missing] : [])}, ${union(uses)}`;
      const line = `[${words.map(typeOf).join(", ")}]`;
      return [
        `holds<Same<Verdict<read.ReadWords<G${at}, ${line}>>, [${expected}]>>();`,
        `holds<Same<[limits.LimitRule<typeof c${at}, ${line}>], [${union(untold ? [] : limits)}]>>();`,
      ];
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
type Widened = { open: boolean; options: { "-p": { takes: string; count: number; required: boolean; needs: string[] }; "--c": { negatable: boolean } }; operands: { min: number } };
holds<Passes<["--no-c", "--nope", "-p"], grammar.GrammarOf<Widened>>>();
holds<Same<[limits.LimitRule<Widened, ["--c"]>], [never]>>();
holds<Same<[limits.LimitRule<{ operands: { min: 2 } }, [string] | string[] | [any]>], [never]>>();
holds<Same<[limits.LimitRule<{ operands: { min: 2 } }, string[]>], [never]>>();
holds<Same<[read.ReadWords<Git, ["-m", string, "--nope"]>["at"]], [2]>>();
`;

test("the random command lines reach every sentence", () => {
  expect([...sentences]).toHaveLength(15);
});

test.each(Object.entries(compilers))(
  "TypeScript %s and the load-time reader give the same verdicts",
  async (_, compiler) => {
    const source = [
      parserImports,
      "type Same<A, B> = [A, B] extends [B, A] ? true : false; declare function holds<_ extends true>(): void;",
      "type Verdict<R> = R extends read.Read<infer A, infer B, infer C, infer D, unknown> ? [A, B, C, D] : never;",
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
