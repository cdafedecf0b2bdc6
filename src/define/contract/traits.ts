// What a level of a contract says beyond its names: how words are read there, and what a whole line must keep to.
import type { CommandSpec } from "../values/spec.js";
import {
  type KeysWith,
  listOptions,
  type MayBe,
  type ObjectKeys,
  type Part,
  type Spellings,
  type UseOf,
} from "./parts.js";

/**
 * `"unread"` is a command of which nothing is known, under a level that stops at its operand. Such a level
 * hands `"apart"` down to say so.
 */
export type Trait =
  | "open"
  | "abbreviations"
  | "stops"
  | "apart"
  | "unread"
  | readonly [prefix: string, use: string];

export type TraitsOf<Command, Inherited, Use extends string, Options = Part<Command, "options">> =
  | Switched<Command, Inherited, "open">
  | Switched<Command, Inherited, "abbreviations">
  | (MayBe<Command, "stopAtOperand"> extends true ? "stops" : never)
  | (["apart", keyof Options | keyof Part<Command, "commands">] extends [Inherited, never] ? "unread" : never)
  | Exclude<Inherited, string>
  | Prefixes<KeysWith<Options, "prefix">, Use>;

type Switched<Command, Inherited, Key> = Key extends keyof Command
  ? MayBe<Command, Key> extends true
    ? Key
    : never
  : Extract<Inherited, Key>;

type Prefixes<Key, Use extends string> = Key extends unknown ? [Spellings<Key>, UseOf<Use, Key>] : never;

export function listTraits(command: CommandSpec, inherited: readonly Trait[], use: string): Trait[] {
  const options = listOptions(command, use);
  const isEmpty = options.length + Object.keys(command.commands ?? {}).length === 0;
  return [
    ...(["open", "abbreviations"] as const).filter((key) => command[key] ?? inherited.includes(key)),
    ...(command.stopAtOperand ? (["stops"] as const) : []),
    ...(isEmpty && inherited.includes("apart") ? (["unread"] as const) : []),
    ...inherited.filter((trait) => typeof trait !== "string"),
    ...options.flatMap(({ spellings, use: name, spec }) =>
      spec.prefix ? spellings.map((spelling): Trait => [spelling, name]) : [],
    ),
  ];
}

/** Each option is named by its use. */
export type Limit =
  | readonly ["required" | "standalone", string]
  | readonly ["needs" | "excludes", string, string]
  | readonly ["min" | "max", number];

export type LimitsOf<Command, Inherited, Table, Use extends string, Help, Own = Part<Command, "options">> =
  | Exclude<Inherited, ["min" | "max", unknown]>
  | Bound<Part<Command, "operands">, "min" | "max">
  | OptionLimits<Own, ObjectKeys<Own>, Table, Use>
  | Tagged<["standalone"], UseIn<Table, Help>>;

type Bound<Operands, Key> = Key extends keyof Operands
  ? number extends Operands[Key]
    ? never
    : [Key, Operands[Key]]
  : never;

type OptionLimits<Own, Key, Table, Use extends string> = Key extends keyof Own
  ? | (Own[Key] extends { readonly required: true } ? ["required", UseOf<Use, Key>] : never)
    | (MayBe<Own[Key], "standalone"> extends true ? ["standalone", UseOf<Use, Key>] : never)
    | Tagged<["needs", UseOf<Use, Key>], UseIn<Table, Named<Own[Key], "needs">>>
    | Tagged<["excludes", UseOf<Use, Key>], UseIn<Table, Named<Own[Key], "excludes">>>
  : never;

/** The names in an option's `needs` or `excludes`. */
export type Named<Spec, Key> = Part<Spec, Key> extends readonly (infer Name)[] ? Name : never;

type UseIn<Table, Name> = Name extends keyof Table ? Table[Name][1 & keyof Table[Name]] : never;

type Tagged<Start extends unknown[], Last> = Last extends unknown ? [...Start, Last] : never;

export function listLimits(
  command: CommandSpec,
  inherited: readonly Limit[],
  table: ReadonlyMap<string, readonly [kind: unknown, use: string, count?: number]>,
  use: string,
  help: string,
): Limit[] {
  const findUses = (names: readonly string[] = []): string[] =>
    names.flatMap((name) => table.get(name)?.[1] ?? []);
  const limits = inherited.filter(([kind]) => kind !== "min" && kind !== "max");
  for (const key of ["min", "max"] as const) {
    const bound = command.operands?.[key];
    if (bound !== undefined) limits.push([key, bound]);
  }
  for (const { use: name, spec } of listOptions(command, use)) {
    for (const key of ["required", "standalone"] as const) if (spec[key]) limits.push([key, name]);
    for (const key of ["needs", "excludes"] as const)
      for (const other of findUses(spec[key])) limits.push([key, name, other]);
  }
  return [...limits, ...findUses([help]).map((name): Limit => ["standalone", name])];
}
