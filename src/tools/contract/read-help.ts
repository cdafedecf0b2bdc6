import { readCommands } from "./help/command-list.js";
import { type Entry, findOptionEntries, splitHelpLines } from "./help/entries.js";
import { findHintOfMore, findMentions, pickNames } from "./help/mentions.js";
import { type OptionLine, readOptionLines } from "./help/option-line.js";
import { collectOptions, type Option, splitAttachedNames } from "./help/options.js";
import { DIGITS } from "./help/spelling.js";
import { addSynopsis } from "./help/synopsis.js";
import { rewriteTables } from "./help/tables.js";
import {
  endsInCommand,
  findScatteredUsage,
  findUsage,
  hasOperandBeforeCommand,
  hasOptionsWord,
  namesCommand,
  type Usage,
} from "./help/usage.js";

export interface Help {
  /** The options that have an entry, or a place in the synopsis. */
  readonly options: readonly Option[];
  /** The options that the help only mentions or implies. */
  readonly implied: readonly Option[];
  /** Each command is a list of its name and its aliases. */
  readonly commands: readonly (readonly string[])[];
  readonly endsInCommand: boolean;
  /** Whether no option or command has an entry, so that all of them come from the synopsis. */
  readonly isBareSynopsis: boolean;
  /** Lines that seem to be about an option or a command, but are in no known form. */
  readonly unread: readonly string[];
  /** Words that look like options, but have no entry. */
  readonly unlisted: readonly string[];
  /** The line which says, or shows, that the help does not list everything. */
  readonly more: string | undefined;
}

const ANY_NUMBER = /^-(?:#|NUM(?:BER)?|<n(?:um(?:ber)?)?>)(?= {2}|$)/;

/** Reads a help by its layout alone. What it cannot read it reports, so that the contract can be left open. */
export function readHelp(text: string, program = ""): Help {
  const lines = rewriteTables(splitHelpLines(text, program));
  const help = readLines(lines, findUsage(lines, program), program);
  if (!isEmpty(help)) return help;
  const scattered = findScatteredUsage(lines, program);
  const guessed = readLines(lines, scattered, program);
  return isEmpty(guessed) ? help : { ...guessed, more: guessed.more ?? scattered.forms[0] };
}

export function isEmpty({ options, commands }: Help): boolean {
  return options.length + commands.length === 0;
}

function readLines(lines: readonly string[], usage: Usage, program: string): Help {
  const body = lines.map((line, at) => (usage.lines.has(at) ? "usage:" : line));
  const { commands: named, unread: unreadCommands } = readCommands(lines);
  // Under a heading of commands, some helps give examples of the program's own use.
  const areExamples = named.length === 1 && named[0]?.[0] === program;
  const commands = areExamples || hasOperandBeforeCommand(usage) ? [] : named;
  const { read, unread, takesNumber } = readEntries(body);
  const listed = collectOptions(read, commands.length > 0);
  const isGoFlag = lines.some((line) => /^Usage of \S+:$/.test(line));
  const options = addSynopsis(isGoFlag ? listed : splitAttachedNames(listed), usage);
  const digits = listDigits(options, takesNumber);
  const prose = lines.filter((line) => !ANY_NUMBER.test(line.trimStart()));
  const { unlisted, valued } = findMentions(
    prose,
    [...options, ...digits],
    usage.forms[0]?.split(" ", 1)[0] ?? "",
  );
  const mentioned = pickNames(unlisted, options).map((name): Option => ({ names: [name], kind: "unknown" }));
  const isDigest =
    (read.length === 0 && hasOptionsWord(usage)) || (commands.length > 0 && !namesCommand(usage));
  return {
    options: options.map((option) =>
      option.kind === "flag" && option.names.some((name) => name.length > 2 && valued.has(name))
        ? { ...option, kind: "unknown" }
        : option,
    ),
    implied: [...digits, ...mentioned, ...(isGoFlag ? listGoSpellings(options, mentioned) : [])],
    commands,
    endsInCommand: endsInCommand(usage),
    isBareSynopsis: read.length + commands.length === 0,
    unread: [...unread, ...findDashlessEntries(body), ...unreadCommands],
    unlisted,
    more: findHintOfMore(lines) ?? (isDigest ? usage.forms[0] : undefined),
  };
}

/** Whether the program may well accept an option or a command that the help was not found to list. */
export function isIncomplete({ unread, unlisted, more }: Omit<Help, "commands">): boolean {
  return unread.length + unlisted.length > 0 || more !== undefined;
}

function readEntries(lines: readonly string[]): {
  read: OptionLine[];
  unread: string[];
  takesNumber: boolean;
} {
  // `--` and a rule of dashes are no options.
  const all = findOptionEntries(lines).filter((entry) => !/^-+(?:[ ,]|$)/.test(entry.text));
  const indented = all.filter(({ indent }) => indent > 0).length > all.length / 2;
  const isProse = ({ indent, heading, text }: Entry): boolean =>
    (indented && indent === 0 && !/^\S+(?: \S+){0,2}(?: {2}| ?: |$)/.test(text)) ||
    /^examples?\b/i.test(heading);
  const entries = all.filter((entry) => !isProse(entry) && !ANY_NUMBER.test(entry.text));
  const angled = entries.filter(({ text }) => /^[^<]*\w <\w/.test(text.split("  ", 1).join(""))).length > 2;
  const read = entries.map((entry) => readOptionLines(entry, angled));
  return {
    read: read.flat(),
    unread: entries.filter((_, at) => read[at]?.length === 0).map(({ text }) => text),
    takesNumber: all.some(({ text }) => ANY_NUMBER.test(text)),
  };
}

/** A program that takes any number as an option, or both `-1` and `-9`, takes each digit in a cluster. */
function listDigits(options: readonly Option[], takesNumber: boolean): Option[] {
  const known = new Set(options.flatMap(({ names }) => names));
  const taken = takesNumber ? DIGITS : known.has("-1") && known.has("-9") ? DIGITS.slice(1) : [];
  const names = taken.filter((name) => !known.has(name));
  return names.length > 0 ? [{ names, kind: "flag" }] : [];
}

/** Finds entries such as `z  compress` under a heading of options, or just above an option and in line with it. */
function findDashlessEntries(lines: readonly string[]): string[] {
  let underOptions = false;
  return lines.flatMap((line, at) => {
    const indent = /^( +)[a-z] {2,}[A-Z]/.exec(line)?.[1];
    if (indent && lines[at + 1]?.startsWith(`${indent}-`)) return [line.trimStart()];
    if (line === "" || line.endsWith(":")) underOptions = /^(?:options|flags):$/i.test(line);
    return underOptions && /^ {0,2}[a-z] {2,}\w/i.test(line) ? [line.trimStart()] : [];
  });
}

/** Go's flag package takes each name with two dashes as well, and a value for a switch, as in `--fast=false`. */
function listGoSpellings(options: readonly Option[], mentioned: readonly Option[]): Option[] {
  const known = new Set([...options, ...mentioned].flatMap(({ names }) => names));
  return options.flatMap(({ names: [name = ""], kind }): Option[] =>
    name.startsWith("--") || known.has(`-${name}`)
      ? []
      : [{ names: [`-${name}`], kind: kind === "flag" ? "optional" : kind }],
  );
}
