// A contract in the form that reading wants: one look-up finds any spelling. It is made once a contract.
import type { CommandSpec, OptionKind } from "../values/spec.js";

/**
 * What is accepted at one level of commands, a parent's options included. `Options` maps a spelling to
 * `[kind, use]`. A use is how `exhaustive` names an option or command: `commit --message`.
 */
export interface Level<Options, Commands, Use> {
  readonly options: Options;
  readonly commands: Commands;
  readonly use: Use;
}

export interface Grammar extends Level<
  ReadonlyMap<string, readonly [kind: OptionKind, use: string]>,
  ReadonlyMap<string, Grammar>,
  string
> {}

export type AnyLevel = Level<unknown, unknown, unknown>;

export type GrammarOf<Command, Inherited = {}, Use extends string = ""> =
  WithInherited<Table<OwnOptions<Part<Command, "options">, Use>>, Inherited> extends infer Options
    ? Level<Options, Table<Subcommands<Part<Command, "commands">, Options, Use>>, Use>
    : never;

const grammars = new WeakMap<CommandSpec, Grammar>();

export function compileGrammar(contract: CommandSpec): Grammar {
  const grammar = grammars.get(contract) ?? compileLevel(contract, new Map(), "");
  grammars.set(contract, grammar);
  return grammar;
}

function compileLevel(command: CommandSpec, inherited: Grammar["options"], use: string): Grammar {
  const options = new Map(inherited);
  for (const [key, kind] of Object.entries(command.options ?? {})) {
    for (const spelling of splitSpellings(key)) options.set(spelling, [kind, nameUse(use, key)]);
  }
  const commands = new Map<string, Grammar>();
  for (const [key, subcommand] of Object.entries(command.commands ?? {})) {
    const level = compileLevel(subcommand, options, nameUse(use, key));
    for (const name of splitSpellings(key)) commands.set(name, level);
  }
  return { options, commands, use };
}

type Part<Command, Key> = Key extends keyof Command ? NonNullable<Command[Key]> : {};

type OwnOptions<Options, Use extends string> = {
  [Key in keyof Options as Spellings<Key>]-?: [NonNullable<Options[Key]>, UseOf<Use, Key>];
};

type WithInherited<Own, Inherited> = {
  [Name in keyof Own | keyof Inherited]: Name extends keyof Own
    ? Own[Name]
    : Inherited[Name & keyof Inherited];
};

/** The compiler works out the keys of a mapping with `as` anew at each `keyof`; those of this one it keeps. */
type Table<Renamed, Names extends keyof Renamed = keyof Renamed> = { [Name in Names]: Renamed[Name] };

type Subcommands<Commands, Options, Use extends string> = {
  [Key in keyof Commands as Spellings<Key>]-?: GrammarOf<
    NonNullable<Commands[Key]>,
    Options,
    UseOf<Use, Key>
  >;
};

/** A key with a value in it has had its error in the contract, and the tests that use its name get no second one. */
type Spellings<Key> = Key extends `${infer First},${infer Rest}`
  ? First | Spellings<Rest extends ` ${infer Trimmed}` ? Trimmed : Rest>
  : Key extends `${infer Name} ${string}` | `${infer Name}=${string}`
    ? Name
    : `${Key & (string | number)}`;

export function splitSpellings(key: string): string[] {
  return key.split(/, ?/);
}

type UseOf<Parent extends string, Key> = Key extends `${string},${infer Rest}`
  ? UseOf<Parent, Rest extends ` ${infer Trimmed}` ? Trimmed : Rest>
  : `${Parent extends "" ? "" : `${Parent} `}${Key & (string | number)}`;

function nameUse(parent: string, key: string): string {
  return `${parent} ${splitSpellings(key).at(-1)}`.trimStart();
}

/** Every option and command of a contract. What is not literal in it is left out, for the run-time check. */
export type AllUses<Command, Use extends string = ""> =
  | UseOf<Use, LiteralKeys<Part<Command, "options">>>
  | CommandUses<Part<Command, "commands">, LiteralKeys<Part<Command, "commands">>, Use>;

type CommandUses<Commands, Key, Use extends string> = Key extends keyof Commands
  ? UseOf<Use, Key> | AllUses<Commands[Key], UseOf<Use, Key>>
  : never;

type LiteralKeys<Table> = keyof {
  [Key in keyof Table as {} extends Pick<Table, Key> ? never : Key]: 1;
};

export function allUses(command: CommandSpec, use = ""): string[] {
  return [
    ...Object.keys(command.options ?? {}).map((key) => nameUse(use, key)),
    ...Object.entries(command.commands ?? {}).flatMap(([key, subcommand]) => [
      nameUse(use, key),
      ...allUses(subcommand, nameUse(use, key)),
    ]),
  ];
}
