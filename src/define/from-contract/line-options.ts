// The options that `commandLines` may put into a line, and how each is written with its values.
import type { Arbitrary } from "fast-check";
import type { FastCheck } from "../../shared/fast-check.js";
import { listNegations, listOptions, negate } from "../contract/parts.js";
import { valueMistake } from "../contract/value.js";
import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import { parseText, wrongType } from "../values/parse.js";
import type { OptionSpec } from "../values/spec.js";
import type { Path } from "./selection.js";

export const NO_VALUES = "option '%' takes a value, which argvet does not invent: give some in 'values'";
export const NO_USE_FOR_VALUES = "option '%' takes no value: remove it from 'values'";

/** A user's list or arbitrary. */
export type Supply = readonly string[] | Arbitrary<string>;

export interface LineOption {
  readonly use: string;
  /** How many of the path's commands stand before it. */
  readonly depth: number;
  readonly spellings: readonly string[];
  readonly negations: readonly string[];
  readonly spec: OptionSpec;
}

/** An option as one line has it. */
export interface Written {
  readonly use: string;
  readonly depth: number;
  readonly words: readonly string[];
}

export function listLineOptions(path: Path): LineOption[] {
  return path.flatMap(({ spec: command, grammar }, depth) =>
    listOptions(command, grammar.use).map((option) => ({
      ...option,
      depth,
      negations: listNegations(option.spellings, option.spec),
    })),
  );
}

export function parseSupply(role: string, given: unknown): Supply {
  if (Array.isArray(given) && given.length > 0)
    return Array.from(given, (one) => parseText(`each of ${role}`, one));
  if (typeof (given as Arbitrary<string> | undefined)?.generate === "function")
    return given as Arbitrary<string>;
  return wrongType(role, "a list of at least one string, or a fast-check arbitrary", given);
}

/** `check` sees each word of a list at once, and each of an arbitrary as it is made. */
export function toArbitrary(
  fc: FastCheck,
  supply: Supply,
  check: (word: unknown) => string,
): Arbitrary<string> {
  return "generate" in supply ? supply.map(check) : fc.constantFrom(...supply.map(check));
}

/** `spellings` are those of the option's names and negations that may be used. */
export function writeOption(
  fc: FastCheck,
  option: LineOption,
  spellings: readonly string[],
  supply: Supply | undefined,
): Arbitrary<Written> {
  const { use, depth, negations, spec } = option;
  const forms = spellings.map((name) =>
    negations.includes(name)
      ? fc.constant({ use: negate(use), depth, words: [name] })
      : writeWords(fc, name, spec, supply).map((words) => ({ use, depth, words })),
  );
  return fc.oneof({ withCrossShrink: true }, ...forms);
}

function writeWords(
  fc: FastCheck,
  name: string,
  spec: OptionSpec,
  given: Supply | undefined,
): Arbitrary<readonly string[]> {
  const { takes = "flag", count = 1, prefix } = spec;
  if (takes === "flag" && !prefix) return given ? refuse(say(NO_USE_FOR_VALUES, name)) : fc.constant([name]);
  if (takes === "optional" && !prefix && !given) return fc.constant([name]);
  const supply = given ?? (takes === "number" ? fc.nat(100).map(String) : takes);
  if (typeof supply === "string") return refuse(say(NO_VALUES, name));
  const value = toArbitrary(fc, supply, (one) => {
    const word = parseText(say("a value of '%'", name), one);
    const mistake = prefix ? undefined : valueMistake(name, takes, word);
    return mistake ? refuse(mistake.replace(/, or use \.with.*/, "")) : word;
  });
  const attach = (word: string): string[] => [`${name}${name.length > 2 && !prefix ? "=" : ""}${word}`];
  if (prefix) return value.map(attach);
  if (takes === "optional")
    return fc.oneof({ withCrossShrink: true }, fc.constant([name]), value.map(attach));
  // After an option of unknown kind, a word with a dash would be read as the next option.
  if (takes === "unknown") return value.map((word) => (word.startsWith("-") ? attach(word) : [name, word]));
  return fc.array(value, { minLength: count, maxLength: count }).map((words) => [name, ...words]);
}
