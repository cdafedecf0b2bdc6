// Holds the translation of patterns to the Python that runs cram. SEED and COUNT make a longer run.
import { execa } from "execa";
import fc from "fast-check";
import { expect, test } from "vitest";
import {
  InvalidPattern,
  translatePattern,
  UntranslatablePattern,
} from "../../src/judge/transcript/cram/python-regexp.js";
import { testWith } from "../support/tools.js";

const { SEED = "17", COUNT = "10000" } = process.env;

// oxfmt-ignore
const TOKENS = String.raw`a a b A 1 - , . .* * + ? *? +? ?? *+ ++ ?+ {2} {,2} {1,} {,} {2,1} {} { } {1,2}+ | ^ $ \A \Z \b \B \d \D \w \W \s \S
  \. \\ \- \e \z \a \x61 \x6 \141 \0 \400 \8 \1 \2 \u0061 \k \p [ ] [^ [ab] [^a] []a] [^]a] [a-] [-a] [a-c] [c-a] [\d-a] [a\]] [\b] [\1] [\8] [\A]
  [[:alpha:]] [A-a] [^\W] ( ( ) ) ) (a) (a|b) (a*) (|a) (?: (?= (?! (?<= (?<! (?> (?P<n> (?P=n) (?<n> (?#x) (?#  (?i) (?i: (?-i: (?s: (?u: (?x: (?(1) \ é`.split(/\s+/);

const tokens = fc.array(fc.constantFrom(...TOKENS), { maxLength: 4 }).map((some) => some.join(""));
const patterns = fc.oneof(
  tokens,
  fc
    .tuple(tokens, fc.constantFrom(...TOKENS.filter((token) => /^\([^)]*$/.test(token))), tokens, tokens)
    .map(([before, open, body, after]) => `${before.slice(0, 3)}${open}${body})${after}`),
);
const LINES = [
  "",
  ..."a b A 1 - ] { , \\ aa ab ba aA a1 a- a] aaa aab aba abab a{} a{,} 1a".split(" "),
  " ",
  "a b",
];

const PYTHON = `
import json, re, sys, warnings
warnings.simplefilter("ignore")
patterns, lines = json.load(sys.stdin)
def answer(pattern):
    try:
        compiled = re.compile(pattern.encode("latin1"))
    except re.error:
        return "invalid"
    return "".join("01"[bool(compiled.match(line.encode()))] for line in lines)
json.dump([answer(pattern) for pattern in patterns], sys.stdout)
`;

function answer(pattern, lines) {
  try {
    const regexp = translatePattern(pattern);
    return lines.map((line) => Number(regexp.test(line))).join("");
  } catch (error) {
    if (error instanceof InvalidPattern) return "invalid";
    if (error instanceof UntranslatablePattern) return "refused";
    throw error;
  }
}

testWith("cram3")(`a pattern matches what it does in Python, or is refused (seed ${SEED})`, async () => {
  const all = fc.sample(patterns, { seed: Number(SEED), numRuns: Number(COUNT) }).map((one) => ` ${one}\\Z`);
  const lines = LINES.map((line) => ` ${line}`);
  const { stdout } = await execa("/usr/bin/python3", ["-c", PYTHON], { input: JSON.stringify([all, lines]) });
  const cases = JSON.parse(stdout).map((python, at) => ({
    pattern: all[at],
    python,
    ours: answer(all[at], lines),
  }));
  const judged = cases.filter(({ ours }) => ours !== "refused");
  expect(judged.filter(({ python, ours }) => python !== ours).slice(0, 20)).toEqual([]);
  expect(judged.filter(({ python }) => python.includes("1")).length).toBeGreaterThan(all.length / 20);
  expect(judged.length).toBeGreaterThan(all.length * 0.8);
});

test.for(["(a)?(?(1)b|c)", "(a)?\\1", "(?:(a)|b)\\1", "(?i:(a)\\1)", "(?x:a b)", "(?>(|a)*)a", "(a|ab)++c"])(
  "%s is refused, and not guessed at",
  (pattern) => expect(answer(pattern, [])).toBe("refused"),
);
