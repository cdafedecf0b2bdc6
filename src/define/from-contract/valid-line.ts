// The valid command line into which `conventions` puts one wrong word.
import { listLimitMistakes } from "../contract/limits.js";
import { readWords } from "../contract/read.js";
import { type Next, step } from "../contract/step.js";
import { refuse } from "../mistake.js";
import { parseWord } from "../rules/words.js";
import { say, sayWhole } from "../sentence.js";
import { isFields, parseList, wrongType } from "../values/parse.js";
import type { ContractSpec } from "../values/spec.js";
import { getLast, listNames, type Path } from "./selection.js";

export const INVALID = "'args' must make a valid line%: %";
export const NOT_LISTED =
  "'args' names the command '%', which is not in 'commands': list it there, or remove it";

/** The words before and after the last place where an option of the command may stand. */
export interface ValidLine {
  readonly before: readonly string[];
  readonly after: readonly string[];
}

/** Gives the function that makes a valid line for the program, or for one of the `listed` commands. */
export function parseArgs(
  contract: ContractSpec,
  listed: readonly Path[],
  given: unknown = [],
): (path: Path) => ValidLine {
  const names = listed.map((path) => listNames(path).join(" "));
  if (isFields(given)) {
    for (const key of Object.keys(given))
      if (key !== "" && !names.includes(key)) refuse(say(NOT_LISTED, key));
    const table = new Map(Object.entries(given).map(([key, words]) => [key, parseWords(words)]));
    return (path) => {
      const command = listNames(path);
      const own = command.length > 0 ? (table.get(command.join(" ")) ?? []) : [];
      return chooseLine(contract, listed, path, [[...(table.get("") ?? []), ...command, ...own]]);
    };
  }
  const args = parseWords(given);
  return (path) => {
    const command = listNames(path);
    // Words that only a command takes follow its name, and the program's own cases go without them.
    const isAbove = listed.some((other) => other.length > path.length);
    // Words that have a command of their own must not become the operands of another.
    const hasCommand = args.some((word) => path[0].grammar.commands.has(word));
    const others = hasCommand ? [] : [[...command, ...args]];
    const lines = [args, [...args, ...command], ...others, ...(isAbove ? [command] : [])];
    return chooseLine(contract, listed, path, lines);
  };
}

function parseWords(given: unknown): string[] {
  return parseList("args", given).map((one) => {
    const word = parseWord("a word of args", one);
    return typeof word === "string" ? word : wrongType("a word of args", "a string or a file URL", one);
  });
}

function chooseLine(
  contract: ContractSpec,
  listed: readonly Path[],
  path: Path,
  lines: readonly (readonly string[])[],
): ValidLine {
  let objection: string | undefined;
  for (const line of lines) {
    const words = line.map((word) => ({ word, unchecked: false }));
    const { wrong, missing } = readWords(contract, words);
    const split = wrong ? undefined : splitLine(path, listed, line);
    // A line that still lacks its command is not finished, and so has no limits to keep to.
    const [limit] = split?.isFinished ? listLimitMistakes(contract, words) : [];
    if (split && !missing && !limit) return split;
    objection = (split ? undefined : objection) ?? wrong?.sentence ?? (split && (missing ?? limit));
  }
  const command = listNames(path).join(" ");
  const reason = objection?.replace(/, or (?:use \.with|expect a nonzero).*?(?= \(did you|$)/, "");
  return refuse(
    sayWhole(INVALID, command && say(" for '%'", command), reason ?? "they lead to another command"),
  );
}

/** Gives `undefined` where the line does not reach the path's command. */
function splitLine(
  path: Path,
  listed: readonly Path[],
  line: readonly string[],
): (ValidLine & { isFinished: boolean }) | undefined {
  const wanted = getLast(path).grammar;
  let [level, next] = [path[0].grammar, "word" as Next];
  let end = level === wanted ? 0 : undefined;
  for (const [at, word] of line.entries()) {
    const stepped = step(level, next, { word, unchecked: false });
    if (typeof stepped !== "object") refuse(say(NOT_LISTED, word));
    const isEntering = stepped[0] !== level;
    [level, next] = stepped;
    if (level === wanted && (isEntering || next !== "operand")) end = at + 1;
  }
  const isListed = listed.some((other) => other.some(({ grammar }) => grammar === level));
  if (level.use !== "" && !isListed) refuse(say(NOT_LISTED, level.use));
  if (end === undefined) return undefined;
  return { before: line.slice(0, end), after: line.slice(end), isFinished: level.commands.size === 0 };
}
