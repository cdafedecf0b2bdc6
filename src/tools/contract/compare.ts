import { compileGrammar, type Grammar } from "../../define/contract/grammar.js";
import type { ContractSpec, OptionKind } from "../../define/spec.js";
import type { HelpTree } from "./help-tree.js";
import { isIncomplete } from "./read-help.js";

export interface Comparison {
  /** Where the contract and the help disagree. */
  readonly drift: string[];
  /** What could not be compared. */
  readonly doubts: string[];
  /** The contract's options and commands that the help lists too, each named as `exhaustive` names it. */
  readonly compared: Set<string>;
}

export function compare(contract: ContractSpec, help: HelpTree): Comparison {
  const comparison: Comparison = { drift: [], doubts: [], compared: new Set() };
  const top = compileGrammar(contract);
  compareLevel(top, undefined, help, comparison);
  const unlisted = help.unlisted.filter((name) => !top.options.has(name));
  if (!top.traits.includes("open") && isIncomplete({ ...help, unlisted }))
    comparison.doubts.push("the help may not list everything, and the contract is not open");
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
  // An open contract does not claim to list everything.
  const added = (what: string, name: string): unknown =>
    (level.traits.includes("open") ? into.doubts : into.drift).push(
      `${named(what, name)} is in the help, but not in the contract`,
    );
  const missing = (what: string, name: string, text: string): void => {
    const absent = `${named(what, name)} is in the contract, but not in the help`;
    if (mentions(text, name))
      into.doubts.push(`${named(what, name)} is mentioned in the help, but has no entry to compare`);
    else if (help.more === undefined) into.drift.push(absent);
    else into.doubts.push(`${absent}, which does not list everything`);
  };

  const listed = new Map(help.options.flatMap((option) => option.names.map((name) => [name, option])));
  for (const [name, { kind, prefix }] of listed) {
    const [held, use] = level.options.get(name) ?? [];
    if (!held || !use) {
      if (!level.traits.some((trait) => typeof trait !== "string" && name.startsWith(trait[0])))
        added("option", name);
      continue;
    }
    into.compared.add(use);
    const isPrefix = prefix || level.traits.some((trait) => typeof trait !== "string" && trait[0] === name);
    if (!isPrefix && !agree(held, kind)) {
      into.drift.push(
        `${named("option", name)} is ${JSON.stringify(kind)} in the help, but ${JSON.stringify(held)} in the contract`,
      );
    }
  }
  const implied = new Map(help.implied.flatMap(({ names, kind }) => names.map((name) => [name, kind])));
  const lacking = [...implied.keys()].filter((name) => name !== "--help" && !level.options.has(name));
  if (lacking.length > 0 && !level.traits.includes("open"))
    into.doubts.push(`the help mentions or implies ${lacking.join(" ")}, which the contract lacks`);
  for (const name of listOwnOptions(level, parent)) {
    // What the help only implies, the generator writes with the same kind, and there is no more to say of it.
    const isImplied = implied.has(name) && implied.get(name) === level.options.get(name)?.[0];
    if (!listed.has(name) && !isImplied) missing("option", name, help.text);
  }

  const commands = new Set(help.commands.flatMap(({ names }) => names));
  for (const [name, { use }] of level.commands) {
    if (commands.has(name)) into.compared.add(use);
    else missing("command", name, help.unread.join("\n"));
  }
  for (const name of commands) if (!level.commands.has(name)) added("command", name);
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
  if (declared === "unknown" || listed === "unknown") return true;
  if (declared === "flag" || declared === "optional" || listed === "flag" || listed === "optional")
    return declared === listed;
  if (typeof declared === "string" || typeof listed === "string") return true;
  return declared.every((one) => listed.includes(one)) && listed.every((one) => declared.includes(one));
}

function mentions(text: string, name: string): boolean {
  return text.split(/[^\w.?+-]+/).some((word) => word === name || word === `${name}.`);
}
