import { parseExitCode, parseSize } from "../rules/numbers.js";
import { parseTable } from "../rules/slips.js";
import { refuseShadowedAnswers, refuseUnknownParts } from "../rules/stub-answers.js";
import { parseSystemText } from "../rules/words.js";
import { parseMatcher } from "./matcher-spec.js";
import { parseList } from "./parse.js";
import { parseData } from "./paths.js";
import type { StubAnswerSpec, StubSpec } from "./spec.js";

export function parseStub(value: unknown = {}): StubSpec {
  if (!Array.isArray(value)) return parseAnswer(value);
  const answers = Array.from(value, parseAnswer);
  refuseShadowedAnswers(answers);
  return answers;
}

function parseAnswer(value: unknown): StubAnswerSpec {
  const answer = parseTable("a stub's answer", value);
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
