// A contract in the form that reading wants: one look-up finds any spelling. It is made once a contract.
import type { CommandSpec, ContractSpec, OptionKind } from "../values/spec.js";
import {
  getHelpWord,
  type HelpWord,
  type KeysWith,
  listNegations,
  listOptions,
  type MayBe,
  nameUse,
  negate,
  type Negated,
  type Part,
  type Spellings,
  splitSpellings,
  type UseOf,
} from "./parts.js";
import { type Limit, type LimitsOf, listLimits, listTraits, type Trait, type TraitsOf } from "./traits.js";

/**
 * What is accepted at one level of commands, a parent's options included. `Options` maps a spelling to
 * `[kind, use]`. A use is how `exhaustive` names an option or command: `commit --message`.
 */
export interface Level<Options, Commands, Use, Traits, Limits> {
  readonly options: Options;
  readonly commands: Commands;
  readonly use: Use;
  readonly traits: Traits;
  readonly limits: Limits;
}

export type Entry = readonly [kind: OptionKind, use: string, count?: number];

export interface Grammar extends Level<
  ReadonlyMap<string, Entry>,
  ReadonlyMap<string, Grammar>,
  string,
  readonly Trait[],
  readonly Limit[]
> {}

export type AnyLevel = Level<unknown, unknown, unknown, unknown, unknown>;

type Top = Level<{}, never, "", never, never>;

export type GrammarOf<Command, Help = HelpWord<Command>> = LevelOf<Command, Top, "", Help>;

type LevelOf<Command, Parent extends AnyLevel, Use extends string, Help, Own = Part<Command, "options">> =
  WithInherited<Table<OwnOptions<Own, Use> & Negations<Own, Use>>, Parent["options"]> extends infer Options
    ? [
        TraitsOf<Command, Parent["traits"], Use>,
        LimitsOf<Command, Parent["limits"], Options, Use, Help>,
      ] extends [infer Traits, infer Limits]
      ? Level<
          Options,
          Table<Subcommands<Part<Command, "commands">, Bequest<Command, Options, Traits, Limits>, Use, Help>>,
          Use,
          Traits,
          Limits
        >
      : never
    : never;

const grammars = new WeakMap<CommandSpec, Grammar>();
const TOP: Grammar = { options: new Map(), commands: new Map(), use: "", traits: [], limits: [] };

export function compileGrammar(contract: ContractSpec): Grammar {
  const grammar = grammars.get(contract) ?? compileLevel(contract, TOP, "", getHelpWord(contract));
  grammars.set(contract, grammar);
  return grammar;
}

function compileLevel(command: CommandSpec, parent: Grammar, use: string, help: string): Grammar {
  const options = new Map(parent.options);
  for (const { spellings, use: name, spec } of listOptions(command, use)) {
    const { takes = "flag", count, prefix } = spec;
    const kind = prefix && takes === "flag" ? "optional" : takes;
    for (const spelling of spellings) options.set(spelling, count ? [kind, name, count] : [kind, name]);
    for (const spelling of listNegations(spellings, spec)) options.set(spelling, ["flag", negate(name)]);
  }
  const traits = listTraits(command, parent.traits, use);
  const limits = listLimits(command, parent.limits, options, use, help);
  const commands = new Map<string, Grammar>();
  const level = { options, commands, use, traits, limits };
  const inherited: Grammar = command.stopAtOperand
    ? { ...TOP, limits, traits: ["apart", ...traits.filter((trait) => trait === "abbreviations")] }
    : { ...level, traits: traits.filter((trait) => trait !== "stops") };
  for (const [key, subcommand] of Object.entries(command.commands ?? {})) {
    const below = compileLevel(subcommand, inherited, nameUse(use, key), help);
    for (const name of splitSpellings(key)) commands.set(name, below);
  }
  return level;
}

/** What a level's commands inherit. Those of a level that stops at its operand get none of its options. */
type Bequest<Command, Options, Traits, Limits> = Command extends { readonly stopAtOperand: true }
  ? Level<{}, never, "", "apart" | Extract<Traits, "abbreviations">, Limits>
  : Level<Options, never, "", "stops" extends Traits ? "apart" | Exclude<Traits, "stops"> : Traits, Limits>;

type OwnOptions<Options, Use extends string> = {
  [Key in keyof Options as Spellings<Key>]-?: [KindOf<NonNullable<Options[Key]>>, UseOf<Use, Key>];
};

/** A prefix may go on after its name, which is what `"optional"` means. */
type KindOf<Spec> = Spec extends string | readonly unknown[]
  ? Spec
  : ("takes" extends keyof Spec ? NonNullable<Spec["takes"]> : "flag") extends infer Kind
    ? "count" extends keyof Spec
      ? Repeated<Kind, Spec["count"]>
      : [Kind, MayBe<Spec, "prefix">] extends ["flag", true]
        ? "optional"
        : Kind
    : never;

/** Several values are a chain of kinds. Where their number is not known, neither is the kind. */
type Repeated<Kind, Count, Chain = Kind, Made extends 0[] = [0]> = [Count] extends [Made["length"]]
  ? Chain
  : Made["length"] extends 16
    ? string
    : Repeated<Kind, Count, { first: Kind; others: Chain }, [...Made, 0]>;

type Negations<Options, Use extends string> = {
  [Key in KeysWith<Options, "negatable"> as Negation<Spellings<Key>>]: ["flag", Negated<UseOf<Use, Key>>];
};

type Negation<Spelling> = Spelling extends `--${infer Name}` ? `--no-${Name}` : never;

type WithInherited<Own, Inherited> = {
  [Name in keyof Own | keyof Inherited]: Name extends keyof Own
    ? Own[Name]
    : Inherited[Name & keyof Inherited];
};

/** The compiler works out the keys of a mapping with `as` anew at each `keyof`; those of this one it keeps. */
type Table<Renamed, Names extends keyof Renamed = keyof Renamed> = { [Name in Names]: Renamed[Name] };

type Subcommands<Commands, Parent extends AnyLevel, Use extends string, Help> = {
  [Key in keyof Commands as Spellings<Key>]-?: LevelOf<
    NonNullable<Commands[Key]>,
    Parent,
    UseOf<Use, Key>,
    Help
  >;
};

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
