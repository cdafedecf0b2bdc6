// A contract's own shape. A slip here would let wrong command lines through, or refuse right ones.
import { refuse } from "../mistake.js";
import { parseSystemText } from "../rules/words.js";
import { say } from "../sentence.js";
import { parseList } from "../values/parse.js";
import type { CommandSpec, ContractSpec, OptionKind } from "../values/spec.js";
import { splitSpellings } from "./grammar.js";
import { addSuggestion } from "./suggest.js";

const NOT_A_TABLE = "% of a contract must be an object: write { name: ... }";
const UNKNOWN_PART = "a contract has no '%' here: use %";
export const OPTION_NAME = "'%' is not an option's spellings: write them as '-m, --message', with no value";
export const COMMAND_NAME =
  "'%' is not a command's names: write 'commit' or 'ci, commit', and nest subcommands";
const TWICE = "'%' is in the contract twice: keep one";
export const KIND =
  "option '%' needs a kind: 'flag', 'value', 'number', 'optional' or a list of at least one choice";
const EXIT_CODES = "exitCodes must list at least one whole number from 0 to 255";
const TOO_DEEP = "commands nest more than 64 deep: make sure that none holds itself";

const KINDS: readonly unknown[] = ["flag", "value", "number", "optional"];

/** A copy of a well-formed contract, which later changes to `given` do not reach. */
export function parseContract(given: unknown): ContractSpec {
  const { exitCodes, help, ...command } = parseParts("the second argument", given, [
    "options",
    "commands",
    "exitCodes",
    "help",
  ]);
  return {
    ...parseCommand(command, 0),
    ...(exitCodes !== undefined && { exitCodes: parseExitCodes(exitCodes) }),
    ...(help !== undefined && {
      help: parseList("help", help).map((word) => parseSystemText("a word of help", word)),
    }),
  };
}

function parseExitCodes(given: unknown): number[] {
  const codes: unknown[] = Array.isArray(given) ? Array.from(given) : [];
  return codes.length > 0 && codes.every(isExitCode) ? codes : refuse(EXIT_CODES);
}

function parseCommand(given: unknown, depth: number): CommandSpec {
  if (depth > 64) refuse(TOO_DEEP);
  const { options = {}, commands = {} } = parseParts("a command", given, ["options", "commands"]);
  return {
    options: parseTable("options", options, /^-(?!-$)[^\s=\0]+$/, OPTION_NAME, parseKind),
    commands: parseTable("commands", commands, /^[^-\s\0][^\s\0]*$/, COMMAND_NAME, (command) =>
      parseCommand(command, depth + 1),
    ),
  };
}

function parseTable<Value>(
  part: string,
  given: unknown,
  wellSpelt: RegExp,
  misspelt: string,
  parseValue: (value: unknown, key: string) => Value,
): Record<string, Value> {
  const seen = new Set<string>();
  const entries = Object.entries(parseObject(`'${part}'`, given)).map(([key, value]): [string, Value] => {
    for (const spelling of splitSpellings(key)) {
      if (!wellSpelt.test(spelling)) refuse(say(misspelt, key));
      if (seen.has(spelling)) refuse(say(TWICE, spelling));
      seen.add(spelling);
    }
    return [key, parseValue(value, key)];
  });
  return Object.fromEntries(entries);
}

function parseKind(given: unknown, key: string): OptionKind {
  if (KINDS.includes(given)) return given as OptionKind;
  const choices: unknown[] = Array.isArray(given) ? Array.from(given) : [];
  return choices.length > 0 && choices.every((one) => typeof one === "string")
    ? choices
    : refuse(say(KIND, key));
}

function parseParts(role: string, given: unknown, known: readonly string[]): Record<string, unknown> {
  const parts = parseObject(role, given);
  const unknown = Object.keys(parts).find((key) => !known.includes(key));
  return unknown === undefined
    ? parts
    : refuse(addSuggestion(say(UNKNOWN_PART, unknown, known.join(", ")), unknown, known));
}

function parseObject(role: string, given: unknown): Record<string, unknown> {
  const plain = Object.prototype.toString.call(given) === "[object Object]";
  return plain ? (given as Record<string, unknown>) : refuse(say(NOT_A_TABLE, role));
}

function isExitCode(code: unknown): code is number {
  return typeof code === "number" && Number.isInteger(code) && code >= 0 && code <= 255;
}
