// The commands and options that a caller picks from a contract. Nothing else is ever run.
import type { IfLiteral } from "../checked.js";
import { compileGrammar, type Grammar } from "../contract/grammar.js";
import { type Part, type Spellings, splitSpellings } from "../contract/parts.js";
import { addSuggestion } from "../contract/suggest.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import { getSpec, parseList, parseText, wrongType } from "../values/parse.js";
import type { ContractValueSpec } from "../values/program-spec.js";
import type { CommandSpec, ContractSpec } from "../values/spec.js";

export const NO_COMMAND = "the contract has no command '%': name one as in 'add' or 'remote add'";
export const NO_OPTION = "the contract has no option '%' here: correct it, or list its command in 'commands'";

/** Every command of a contract, as `commands` names it: `remote add`. */
export type CommandName<
  Command,
  Commands = Part<Command, "commands">,
  Key = keyof Commands,
> = unknown extends Command
  ? string
  : string extends Key
    ? string
    : Key extends keyof Commands
      ? Spellings<Key> | `${Spellings<Key>} ${CommandName<Commands[Key]>}`
      : never;

/** Every spelling of every option of a contract. */
export type OptionName<Command, Commands = Part<Command, "commands">> = unknown extends Command
  ? string
  : string extends keyof Commands
    ? string
    : Spellings<keyof Part<Command, "options">> | OptionNames<Commands[keyof Commands]>;

type OptionNames<Command> = Command extends unknown ? OptionName<Command> : never;

export type CommandRules<Accepts, Names> = {
  [At in keyof Names]: Names[At] extends CommandName<Accepts>
    ? never
    : IfLiteral<Names[At], Say<typeof NO_COMMAND, [Names[At]]>>;
};

/** Whether a negation exists, and whether the option's command is listed, is left to the run-time check. */
export type OptionRules<Accepts, Names> = {
  [At in keyof Names]: Names[At] extends OptionName<Accepts> | `--no-${string}`
    ? never
    : IfLiteral<Names[At], Say<typeof NO_OPTION, [Names[At]]>>;
};

/** One level on the way from the program to a command. */
export interface Stage {
  /** The command's name as the caller spelt it. The program itself has none. */
  readonly name?: string;
  readonly spec: CommandSpec;
  readonly grammar: Grammar;
}

/** The program, and then each command down to the one that is meant. */
export type Path = readonly [Stage, ...Stage[]];

export function parseContractValue(role: string, value: unknown): ContractSpec {
  const spec = getSpec(value);
  const contract = spec?.kind === "contract" ? (spec as ContractValueSpec).program.contract : undefined;
  return contract ?? wrongType(role, "a contract, as program(...) gives it", value);
}

export function getTopPath(contract: ContractSpec): Path {
  return [{ spec: contract, grammar: compileGrammar(contract) }];
}

/** Gives each listed command once. */
export function parseCommands(contract: ContractSpec, given: unknown = []): Path[] {
  const paths = parseList("commands", given).map((one) => findPath(contract, parseText("a command", one)));
  return [...new Map(paths.map((path) => [getLast(path).grammar, path])).values()];
}

export function getLast(path: Path): Stage {
  return path.at(-1) ?? path[0];
}

export function listNames(path: Path): string[] {
  return path.flatMap(({ name }) => name ?? []);
}

function findPath(contract: ContractSpec, command: string): Path {
  let path = getTopPath(contract);
  for (const name of command.split(" ")) {
    const above = getLast(path);
    const grammar = above.grammar.commands.get(name);
    if (!grammar) refuse(addSuggestion(say(NO_COMMAND, command), name, above.grammar.commands.keys()));
    const [, spec = {}] =
      Object.entries(above.spec.commands ?? {}).find(([key]) => splitSpellings(key).includes(name)) ?? [];
    path = [...path, { name, spec, grammar }];
  }
  return path;
}
