// A contract's own shape. A slip here would let wrong command lines through, or refuse right ones.
import { refuse } from "../mistake.js";
import { parseSystemText } from "../rules/words.js";
import { say } from "../sentence.js";
import { getTypeTag, parseBoolean, parseList, parseText } from "../values/parse.js";
import type { CommandSpec, ContractSpec, OptionKind, OptionSpec } from "../values/spec.js";
import { listNegations, listOptions, splitSpellings, type WrittenOption } from "./parts.js";
import { addSuggestion } from "./suggest.js";

export const NOT_A_TABLE = "% of a contract must be an object: write { name: ... }";
export const UNKNOWN_PART = "a contract has no '%' here: correct it, or remove it";
export const OPTION_NAME = "'%' is not an option's spellings: write them as '-m, --message', with no value";
export const COMMAND_NAME =
  "'%' is not a command's names: write 'commit' or 'ci, commit', and nest subcommands";
export const TWICE = "'%' is in the contract twice: keep one";
export const KIND =
  "option '%' needs a kind: 'flag', 'value', 'number', 'optional', 'unknown' or a list of at least one choice";
export const NO_SUCH_OPTION =
  "option '%' names '%', which is no other option here: use one of that option's spellings";
export const COUNT = "the count of option '%' must be a whole number from 1 to 16, and it must take a value";
export const NOT_NEGATABLE = "option '%' is negatable, but has no name with two dashes: add one";
export const NOT_A_PREFIX =
  "option '%' is a prefix, so what follows its name is not checked: let it take 'value' or nothing";
export const OPERANDS =
  "operands must have a min and a max that are whole numbers from 0, with min no greater than max";
export const EXIT_CODES = "exitCodes must list at least one whole number from 0 to 255";
export const TOO_DEEP = "commands nest more than 64 deep: make sure that none contains itself";

const KINDS: readonly unknown[] = ["flag", "value", "number", "optional", "unknown"];
const COMMAND_SWITCHES = ["stopAtOperand", "abbreviations", "open"];
const COMMAND_PARTS = ["options", "commands", "operands", ...COMMAND_SWITCHES];
const OPTION_SWITCHES = ["required", "negatable", "prefix", "standalone"];
const OPTION_PARTS = ["takes", "count", "needs", "excludes", ...OPTION_SWITCHES];

/** A copy of a well-formed contract, which later changes to `given` do not reach. */
export function parseContract(given: unknown): ContractSpec {
  const { exitCodes, help, ...command } = parseParts("the second argument", given, [
    ...COMMAND_PARTS,
    "exitCodes",
    "help",
  ]);
  return {
    ...parseCommand(command, 0, []),
    ...(exitCodes !== undefined && { exitCodes: parseExitCodes(exitCodes) }),
    ...(help !== undefined && {
      help: parseList("help", help).map((word) => parseSystemText("a word of help", word)),
    }),
  };
}

function parseExitCodes(given: unknown): number[] {
  const codes: unknown[] = Array.isArray(given) ? Array.from(given) : [];
  return codes.length > 0 && codes.every((code) => isWhole(code, 0, 255)) ? codes : refuse(EXIT_CODES);
}

/** `inherited` holds the spellings of the parents' options. */
function parseCommand(given: unknown, depth: number, inherited: readonly string[]): CommandSpec {
  if (depth > 64) refuse(TOO_DEEP);
  const parts = parseParts("a command", given, COMMAND_PARTS);
  const { options: table = {}, commands = {}, operands } = parts;
  const switches = parseSwitches(parts, COMMAND_SWITCHES);
  const options = parseTable("options", table, /^-(?!-$)[^\s=\0]+$/, OPTION_NAME, parseOption);
  const names = listRelatedNames(listOptions({ options }, ""), inherited);
  return {
    options,
    commands: parseTable("commands", commands, /^[^-\s\0][^\s\0]*$/, COMMAND_NAME, (command) =>
      parseCommand(command, depth + 1, switches.stopAtOperand ? [] : names),
    ),
    ...(operands !== undefined && { operands: parseOperands(operands) }),
    ...switches,
  };
}

/** Gives every spelling that a level accepts, and refuses a `needs` or `excludes` that names none of them. */
function listRelatedNames(options: readonly WrittenOption[], inherited: readonly string[]): string[] {
  const own = options.flatMap(({ spellings, spec }) => [...spellings, ...listNegations(spellings, spec)]);
  const names = [...inherited, ...own];
  for (const { spellings, spec } of options) {
    const twice = listNegations(spellings, spec).find((name) => own.indexOf(name) !== own.lastIndexOf(name));
    if (twice) refuse(say(TWICE, twice));
    for (const other of [...(spec.needs ?? []), ...(spec.excludes ?? [])]) {
      if (spellings.includes(other)) refuse(say(NO_SUCH_OPTION, spellings.join(", "), other));
      if (!names.includes(other))
        refuse(addSuggestion(say(NO_SUCH_OPTION, spellings.join(", "), other), other, names));
    }
  }
  return names;
}

function parseOption(given: unknown, key: string): OptionKind | OptionSpec {
  if (getTypeTag(given) !== "Object") return parseKind(given, key);
  const parts = parseParts("an option", given, OPTION_PARTS);
  const { takes: kind = "flag", count, needs = [], excludes = [] } = parts;
  const takes = parseKind(kind, key);
  const switches = parseSwitches(parts, OPTION_SWITCHES);
  const isChecked = takes === "number" || typeof takes !== "string";
  if (count !== undefined && !(isWhole(count, 1, 16) && (isChecked || takes === "value")))
    refuse(say(COUNT, key));
  if (switches.negatable && !splitSpellings(key).some((name) => name.startsWith("--")))
    refuse(say(NOT_NEGATABLE, key));
  if (switches.prefix && (isChecked || count !== undefined)) refuse(say(NOT_A_PREFIX, key));
  return {
    takes,
    ...(typeof count === "number" && { count }),
    needs: parseList("needs", needs).map((name) => parseText("a name in needs", name)),
    excludes: parseList("excludes", excludes).map((name) => parseText("a name in excludes", name)),
    ...switches,
  };
}

function parseSwitches(parts: Record<string, unknown>, keys: readonly string[]): Record<string, boolean> {
  const given = keys.filter((key) => parts[key] !== undefined);
  return Object.fromEntries(given.map((key) => [key, parseBoolean(key, parts[key])]));
}

function parseOperands(given: unknown): NonNullable<CommandSpec["operands"]> {
  const { min = 0, max } = parseParts("'operands'", given, ["min", "max"]);
  if (!isWhole(min, 0, Infinity)) return refuse(OPERANDS);
  if (max === undefined || max === Infinity) return { min };
  return isWhole(max, min, Infinity) ? { min, max } : refuse(OPERANDS);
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
  return unknown === undefined ? parts : refuse(addSuggestion(say(UNKNOWN_PART, unknown), unknown, known));
}

function parseObject(role: string, given: unknown): Record<string, unknown> {
  const plain = Object.prototype.toString.call(given) === "[object Object]";
  return plain ? (given as Record<string, unknown>) : refuse(say(NOT_A_TABLE, role));
}

function isWhole(value: unknown, least: number, most: number): value is number {
  return typeof value === "number" && Number.isInteger(value) && value >= least && value <= most;
}
