import { readCommands } from "./command-list.js";
import { type Entry, findOptionEntries, splitHelpLines } from "./entries.js";
import { type OptionLine, readOptionLine } from "./option-line.js";
import { collectOptions, type Option } from "./options.js";

export interface Help {
  readonly options: readonly Option[];
  /** Each command is a list of its name and its aliases. */
  readonly commands: readonly (readonly string[])[];
  /** Lines that seem to be about an option or a command, but are in no known form. */
  readonly unread: readonly string[];
}

/** Reads the layouts of GNU tools, argparse, clap, cobra and commander, and whatever is like them. */
export function readHelp(text: string): Help {
  const lines = splitHelpLines(text);
  // `--` and a rule of dashes are no options.
  const entries = findOptionEntries(lines).filter((entry) => !/^-+(?: |$)/.test(entry.text));
  const indented = entries.some(({ indent }) => indent > 0);
  const angled =
    entries.filter((entry) => /^[^<]*\w <\w/.test(entry.text.split("  ", 1).join(""))).length > 2;
  const isProse = ({ indent, heading }: Entry): boolean =>
    (indented && indent === 0) || /^examples?\b/i.test(heading);

  const read: OptionLine[] = [];
  const unread: string[] = [];
  for (const entry of entries) {
    const line = isProse(entry) ? undefined : readOptionLine(entry, angled);
    if (line) read.push(line);
    else unread.push(entry.text);
  }
  const options = collectOptions(read);
  const { commands, unread: unreadCommands } = readCommands(lines);
  return { options, commands, unread: [...findUsageOnlyLines(lines, options), ...unread, ...unreadCommands] };
}

/** A synopsis does not say for certain which words are values, so its options are left to the user. */
function findUsageOnlyLines(lines: readonly string[], options: readonly Option[]): string[] {
  const known = new Set(options.flatMap(({ names }) => names));
  const isKnown = (word: string): boolean =>
    known.has(word) || Array.from(word.slice(1)).every((letter) => known.has(`-${letter}`));
  const start = lines.findIndex((line) => /^usage\b/i.test(line));
  const end = lines.indexOf("", start);
  return (start < 0 ? [] : lines.slice(start, end < 0 ? undefined : end))
    .filter((line) => !/^ *-/.test(line) && line.match(/(?<=\[)--?\w[\w-]*/g)?.some((word) => !isKnown(word)))
    .map((line) => line.trimStart());
}
