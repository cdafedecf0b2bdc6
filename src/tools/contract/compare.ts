import { compileGrammar, type Grammar } from "../../define/contract/grammar.js";
import type { ContractSpec, OptionKind } from "../../define/spec.js";
import type { HelpTree } from "./help-tree.js";

export interface Comparison {
  /** Where the contract and the help disagree. */
  readonly drift: string[];
  /** What could not be compared. */
  readonly doubts: string[];
}

export function compare(contract: ContractSpec, help: HelpTree): Comparison {
  const comparison: Comparison = { drift: [], doubts: [] };
  compareLevel(compileGrammar(contract), undefined, help, comparison);
  return comparison;
}

/** Whether the contract says anything of the command that these names lead to, beyond its name. */
export function describes(contract: ContractSpec, path: readonly string[]): boolean {
  let parent: Grammar | undefined;
  let level: Grammar | undefined = compileGrammar(contract);
  for (const name of path) [parent, level] = [level, level?.commands.get(name)];
  return level !== undefined && isDescribed(level, parent);
}

function isDescribed(level: Grammar, parent: Grammar | undefined): boolean {
  return level.commands.size + listOwnOptions(level, parent).length > 0;
}

function compareLevel(level: Grammar, parent: Grammar | undefined, help: HelpTree, into: Comparison): void {
  const named = (what: string, name: string): string => `${what} '${`${level.use} ${name}`.trimStart()}'`;
  const listed = new Map(help.options.flatMap(({ names, kind }) => names.map((name) => [name, kind])));
  for (const [name, kind] of listed) {
    const [held] = level.options.get(name) ?? [];
    if (!held) into.drift.push(`${named("option", name)} is in the help, but not in the contract`);
    else if (!agree(held, kind)) {
      into.drift.push(
        `${named("option", name)} is ${JSON.stringify(kind)} in the help, but ${JSON.stringify(held)} in the contract`,
      );
    }
  }
  const missing = (what: string, name: string, text: string): void => {
    if (mentions(text, name))
      into.doubts.push(`${named(what, name)} is mentioned in the help, but has no entry to compare`);
    else into.drift.push(`${named(what, name)} is in the contract, but not in the help`);
  };
  for (const name of listOwnOptions(level, parent)) if (!listed.has(name)) missing("option", name, help.text);

  const commands = new Set(help.commands.flatMap(({ names }) => names));
  for (const name of level.commands.keys())
    if (!commands.has(name)) missing("command", name, help.unread.join("\n"));
  for (const name of commands) {
    if (!level.commands.has(name))
      into.drift.push(`${named("command", name)} is in the help, but not in the contract`);
  }
  for (const { names, tree: below, fault } of help.commands) {
    const [name = ""] = names;
    const command = level.commands.get(name);
    if (command && below) compareLevel(command, level, below, into);
    if (!command || !fault) continue;
    (isDescribed(command, level) ? into.drift : into.doubts).push(
      `${named("command", name)} gives no help to compare: ${fault}`,
    );
  }
}

function listOwnOptions({ options }: Grammar, parent: Grammar | undefined): string[] {
  return [...options.keys()].filter((name) => options.get(name) !== parent?.options.get(name));
}

/** A contract may know more of a value than the help says. */
function agree(declared: OptionKind, listed: OptionKind): boolean {
  if (declared === "flag" || declared === "optional" || listed === "flag" || listed === "optional")
    return declared === listed;
  if (typeof declared === "string" || typeof listed === "string") return true;
  return declared.every((one) => listed.includes(one)) && listed.every((one) => declared.includes(one));
}

function mentions(text: string, name: string): boolean {
  return text.split(/[^\w.?+-]+/).some((word) => word === name || word === `${name}.`);
}
