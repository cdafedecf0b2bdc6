import { parseExitCode, parseSize } from "../rules/numbers.js";
import { refuseShadowedAnswers, refuseUnknownParts } from "../rules/stub-answers.js";
import { parseSystemText } from "../rules/words.js";
import { type Matcher, type Matching, parseMatcher } from "./matcher-spec.js";
import { parseFields, parseList } from "./parse.js";
import { parseData } from "./paths.js";
import type { Data, StubAnswerSpec, StubSpec } from "./spec.js";

/**
 * What a stub answers, and to which calls.
 *
 * @example
 * ```ts
 * import { type StubAnswer, test } from "argvet";
 *
 * const flaky: StubAnswer[] = [{ args: ["push"], times: 1, exit: 1 }, { args: ["push"] }];
 * test("tries again").withStub("git", flaky).expectCalls("git", 2);
 * ```
 */
export interface StubAnswer<Input = Matcher> {
  /** It fits only a call whose first words are these. */
  readonly args?: readonly string[] | undefined;
  /** It fits only a call whose input matches. The stub then reads its input to the end. */
  readonly stdin?: Input | undefined;
  /** It is used up after this many calls. */
  readonly times?: number | undefined;
  readonly stdout?: Data | undefined;
  readonly stderr?: Data | undefined;
  readonly exit?: number | undefined;
}

/** As `StubAnswer`, but it lets a predicate with the wrong result through to its rule. */
export type LooseAnswer = StubAnswer<Matching>;

export function parseStub(value: unknown = {}): StubSpec {
  if (!Array.isArray(value)) return parseAnswer(value);
  const answers = Array.from(value, parseAnswer);
  refuseShadowedAnswers(answers);
  return answers;
}

function parseAnswer(value: unknown): StubAnswerSpec {
  const answer = parseFields("a stub's answer", value);
  refuseUnknownParts(answer);
  const { args, stdin, times, stdout = "", stderr = "", exit = 0 } = answer;
  const parseArg = (word: unknown): string => parseSystemText("an argument of a call", word);
  return {
    ...(args !== undefined && { args: parseList("the args of a stub's answer", args).map(parseArg) }),
    ...(stdin !== undefined && { stdin: parseMatcher(stdin) }),
    ...(times !== undefined && { times: parseSize("times", times) }),
    stdout: parseData("a stub's stdout", stdout),
    stderr: parseData("a stub's stderr", stderr),
    exit: parseExitCode(exit),
  };
}
