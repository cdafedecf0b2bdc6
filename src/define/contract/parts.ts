// The parts of a contract as it is written: its keys, and its options in their short and long forms.
import type { CommandSpec, ContractSpec, OptionKind, OptionSpec } from "../values/spec.js";

export type Part<Command, Key> = Key extends keyof Command ? NonNullable<Command[Key]> : {};

/** A switch that is `boolean`, as it is without `as const`, may be on. */
export type MayBe<Spec, Key> = Key extends keyof Spec ? (true extends Spec[Key] ? true : false) : false;

/** The keys of the options that are written as objects. One look at all the values spares most contracts the search. */
export type ObjectKeys<Options, Key = keyof Options> = [Options[keyof Options]] extends [OptionKind]
  ? never
  : string extends Key
    ? never
    : Key extends keyof Options
      ? Options[Key] extends string | readonly unknown[]
        ? never
        : Key
      : never;

export type KeysWith<Options, Switch, Key = ObjectKeys<Options>> = Key extends keyof Options
  ? MayBe<Options[Key], Switch> extends true
    ? Key
    : never
  : never;

export interface WrittenOption {
  readonly spellings: readonly string[];
  readonly use: string;
  readonly spec: OptionSpec;
}

/** A command's own options. `use` is the command's. */
export function listOptions({ options = {} }: CommandSpec, use: string): WrittenOption[] {
  return Object.entries(options).map(([key, given]) => ({
    spellings: splitSpellings(key),
    use: nameUse(use, key),
    spec: typeof given === "string" || "length" in given ? { takes: given } : given,
  }));
}

export function listNegations(spellings: readonly string[], { negatable }: OptionSpec): string[] {
  return negatable
    ? spellings.filter((one) => one.startsWith("--")).map((one) => `--no-${one.slice(2)}`)
    : [];
}

/** The use of `--no-color`. It counts as one of `--color`, but needs and excludes nothing. */
export type Negated<Use> = `-no ${Use & string}`;

export function negate(use: string): string {
  return `-no ${use}`;
}

export function dropNegation(use: string): string {
  return use.replace(/^-no /, "");
}

export type HelpWord<Contract> =
  Part<Contract, "help"> extends readonly [infer Word, ...unknown[]]
    ? Word
    : Part<Contract, "help"> extends readonly (infer Word extends string)[]
      ? Word | "--help"
      : "--help";

export function getHelpWord({ help }: ContractSpec): string {
  return help?.[0] ?? "--help";
}

/** A key with a value in it has had its error in the contract, and the tests that use its name get no second one. */
export type Spellings<Key> = Key extends `${infer First},${infer Rest}`
  ? First | Spellings<Rest extends ` ${infer Trimmed}` ? Trimmed : Rest>
  : Key extends `${infer Name} ${string}` | `${infer Name}=${string}`
    ? Name
    : `${Key & (string | number)}`;

export function splitSpellings(key: string): string[] {
  return key.split(/, ?/);
}

export type UseOf<Parent extends string, Key> = Key extends `${string},${infer Rest}`
  ? UseOf<Parent, Rest extends ` ${infer Trimmed}` ? Trimmed : Rest>
  : `${Parent extends "" ? "" : `${Parent} `}${Key & (string | number)}`;

export function nameUse(parent: string, key: string): string {
  return `${parent} ${splitSpellings(key).at(-1)}`.trimStart();
}
