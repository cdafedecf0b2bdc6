// The arbitrary of `commandLines`. Each option has a place of its own in it, so that shrinking can drop any one.
import type { Arbitrary } from "fast-check";
import type { FastCheck } from "../../shared/fast-check.js";
import { listLimitMistakes } from "../contract/limits.js";
import { negate } from "../contract/parts.js";
import { readWords } from "../contract/read.js";
import { addSuggestion } from "../contract/suggest.js";
import type { Limit } from "../contract/traits.js";
import { refuse } from "../mistake.js";
import { say, sayWhole } from "../sentence.js";
import { type Fields, parseFields, parseList, parseText } from "../values/parse.js";
import type { ContractSpec } from "../values/spec.js";
import {
  type LineOption,
  listLineOptions,
  parseSupply,
  type Supply,
  toArbitrary,
  writeOption,
  type Written,
} from "./line-options.js";
import { getLast, getTopPath, NO_OPTION, parseCommands, type Path } from "./selection.js";

export const REQUIRED = "option '%' is required: list it in 'options'";
export const NEEDED = "option '%' needs '%': list both in 'options'";
export const CONTRADICTION = "option '%' excludes '%', but every line must have both: correct the contract";
export const UNUSED_VALUES = "'%' has values, but is not in 'options': list it there, or remove them";
export const NO_OPERANDS = "a line needs operands, which argvet does not invent: give some in 'operands'";
export const UNUSED_OPERANDS =
  "no line can have an operand: list a command that takes some, or remove 'operands'";
export const NO_LINE = "the contract refuses every line that these values make: %";

/** How many options a line has on average, where there are enough. */
const USUAL_OPTIONS = 6;
const EXTRA_OPERANDS = 3;
const MOST_REFUSED = 1000;

interface Choice {
  readonly options: ReadonlySet<string> | "all";
  readonly values: ReadonlyMap<string, Supply>;
  readonly operands: Supply | undefined;
}

export function makeCommandLines(fc: FastCheck, contract: ContractSpec, given: Fields): Arbitrary<string[]> {
  const listed = parseCommands(contract, given.commands);
  const paths = listed.length > 0 ? listed : [getTopPath(contract)];
  const choice = parseChoice(paths, given);
  let refused = 0;
  // A value can still read as something else, as when a prefix and its value spell another option.
  const isAccepted = (line: readonly string[]): boolean => {
    const words = line.map((word) => ({ word, unchecked: false }));
    const { wrong, missing } = readWords(contract, words);
    const objection = wrong?.sentence ?? missing ?? listLimitMistakes(contract, words)[0];
    refused = objection === undefined ? 0 : refused + 1;
    return refused > MOST_REFUSED ? refuse(sayWhole(NO_LINE, objection ?? "")) : refused === 0;
  };
  return fc.oneof(...paths.map((path) => makeLines(fc, path, choice))).filter(isAccepted);
}

function parseChoice(paths: readonly Path[], { options = [], values = {}, operands }: Fields): Choice {
  const all = paths.flatMap(listLineOptions);
  const known = all.flatMap(({ spellings, negations }) => [...spellings, ...negations]);
  const parseName = (one: unknown): string => {
    const name = parseText("an option", one);
    return known.includes(name) ? name : refuse(addSuggestion(say(NO_OPTION, name), name, known));
  };
  const names =
    options === "all" ? "all" : new Set(parseList("options, unless 'all',", options).map(parseName));
  const supplies = Object.entries(parseFields("values", values)).filter(([, supply]) => supply !== undefined);
  for (const [name] of supplies) {
    parseName(name);
    const isUsed = ({ spellings }: LineOption): boolean =>
      spellings.includes(name) && (names === "all" || spellings.some((one) => names.has(one)));
    if (!all.some(isUsed)) refuse(say(UNUSED_VALUES, name));
  }
  if (operands !== undefined && !paths.some((path) => countOperands(path).max > 0)) refuse(UNUSED_OPERANDS);
  return {
    options: names,
    values: new Map(
      supplies.map(([name, supply]) => [name, parseSupply(say("the values of '%'", name), supply)]),
    ),
    operands: operands === undefined ? undefined : parseSupply("the operands", operands),
  };
}

function makeLines(fc: FastCheck, path: Path, choice: Choice): Arbitrary<string[]> {
  const { limits } = getLast(path).grammar;
  const listUsable = ({ spellings, negations }: LineOption): string[] =>
    [...spellings, ...negations].filter((name) => choice.options === "all" || choice.options.has(name));
  const options = listLineOptions(path).filter((option) => listUsable(option).length > 0);
  const fixed = findFixedUses(limits, new Set(options.map(({ use }) => use)));
  const places = options.map((option) => {
    const supply = option.spellings.map((name) => choice.values.get(name)).find(Boolean);
    const written = fc.tuple(fc.noShrink(fc.nat()), writeOption(fc, option, listUsable(option), supply));
    if (fixed.has(option.use)) return written;
    const absences = countAbsences(option.use, limits, options.length);
    return fc.oneof(
      { withCrossShrink: true },
      { weight: absences, arbitrary: fc.constant(undefined) },
      { weight: 1, arbitrary: written },
    );
  });
  return fc.tuple(fc.tuple(...places), makeOperands(fc, path, choice.operands)).map(([picks, operands]) => {
    const ordered = picks.filter((pick) => pick !== undefined).toSorted(([a], [b]) => a - b);
    const kept = keepToLimits(
      ordered.map(([, written]) => written),
      limits,
      fixed,
    );
    return [
      ...path.flatMap(({ name }, depth) => [
        ...(name === undefined ? [] : [name]),
        ...kept.flatMap((written) => (written.depth === depth ? written.words : [])),
      ]),
      ...(needsSeparator(path, operands) ? ["--"] : []),
      ...operands,
    ];
  });
}

/** The options that every line has: the required ones, and what those need. */
function findFixedUses(limits: readonly Limit[], usable: ReadonlySet<string>): Set<string> {
  const fixed = new Set(limits.flatMap(([kind, use]) => (kind === "required" ? [use] : [])));
  for (const use of fixed) if (!usable.has(use)) refuse(say(REQUIRED, use));
  const pairs = limits.filter((limit) => limit.length === 3);
  for (const [kind, one, other] of pairs)
    if (kind === "needs" && usable.has(one) && !usable.has(other)) refuse(say(NEEDED, one, other));
  for (const use of fixed)
    for (const [kind, one, other] of pairs) if (kind === "needs" && one === use) fixed.add(other);
  for (const [kind, one, other] of pairs)
    if (kind === "excludes" && fixed.has(one) && fixed.has(other)) refuse(say(CONTRADICTION, one, other));
  return fixed;
}

/** How many lines lack the option for each that has it. A line with `--help` tests little else, so it is rare. */
function countAbsences(use: string, limits: readonly Limit[], options: number): number {
  const usual = Math.max(1, Math.round(options / USUAL_OPTIONS) - 1);
  if (limits.some(([kind, one]) => kind === "standalone" && one === use)) return Math.max(20, usual);
  return limits.some((limit) => limit[0] === "needs" && limit[2] === use) ? 1 : usual;
}

/** Drops options until none lacks what it needs, or meets what it excludes. Adding any would hinder shrinking. */
function keepToLimits(
  line: readonly Written[],
  limits: readonly Limit[],
  fixed: ReadonlySet<string>,
): readonly Written[] {
  const uses = line.map(({ use }) => use);
  for (const [kind, one, other] of limits.filter((limit) => limit.length === 3)) {
    if (!uses.includes(one)) continue;
    const isBroken =
      kind === "needs" ? !uses.includes(other) && !uses.includes(negate(other)) : uses.includes(other);
    if (!isBroken) continue;
    const later = uses.indexOf(one) > uses.indexOf(other) ? one : other;
    const dropped = kind === "needs" || fixed.has(other) ? one : fixed.has(one) ? other : later;
    return keepToLimits(
      line.filter(({ use }) => use !== dropped),
      limits,
      fixed,
    );
  }
  return line;
}

/** Where there are commands, an operand would be taken for one. */
function countOperands(path: Path): { min: number; max: number } {
  const { spec, grammar } = getLast(path);
  const { min = 0, max = Infinity } = spec.operands ?? {};
  return grammar.commands.size > 0 ? { min: 0, max: 0 } : { min, max: Math.min(max, min + EXTRA_OPERANDS) };
}

function makeOperands(fc: FastCheck, path: Path, supply: Supply | undefined): Arbitrary<string[]> {
  const { min, max } = countOperands(path);
  if (!supply) return min > 0 ? refuse(NO_OPERANDS) : fc.constant([]);
  const operand = toArbitrary(fc, supply, (one) => parseText("an operand", one));
  return fc.array(operand, { minLength: min, maxLength: max });
}

/** Whether an operand would be taken for an option, but for a `--` before it. */
function needsSeparator(path: Path, operands: readonly string[]): boolean {
  const { traits } = getLast(path).grammar;
  const read = traits.includes("unread") ? [] : traits.includes("stops") ? operands.slice(0, 1) : operands;
  return read.some((word) => /^-./s.test(word));
}
