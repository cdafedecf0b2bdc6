// The start of an option's entry: its spellings, and where its description begins.
import type { Entry } from "./entries.js";
import { readSpelling, SEPARATOR, type Spelling } from "./spelling.js";

export interface OptionLine {
  readonly spellings: readonly Spelling[];
  readonly description: string;
}

/**
 * Gives no line for an entry in no known form, and several for a list such as `-depth -name PATTERN`.
 * `angled` says that this help writes values as `<name>`.
 */
export function readOptionLines(entry: Entry, angled: boolean): OptionLine[] {
  const groups: Spelling[][] = [[]];
  // Some helps put a sign, and not a gap, before a description.
  let rest = entry.text
    .replace(/ (?:[=:-]|--) (?!-\w)|(?<=\S)= (?=[A-Z][a-z])/, "  ")
    // In `-cTAG, --comments=TAG` the long spelling shows where the short one ends.
    .replace(/^(-\w)([A-Z]{2,})(?=, --[\w-]+[= ]\2\b)/, "$1 $2");
  for (;;) {
    const spelling = readSpelling(rest, {
      angled,
      runsOn: entry.more.length > 0,
      isFirst: groups[0]?.length === 0,
    });
    if (!spelling) break;
    groups.at(-1)?.push(spelling);
    rest = spelling.rest;
    const separator = SEPARATOR.exec(rest) ?? findGapBeforeLong(spelling);
    const next = separator ?? /^ (?=--?\w)/.exec(rest);
    if (!next) break;
    if (!separator) groups.push([]);
    rest = rest.slice(next[0].length);
  }
  const description = [rest, ...entry.more].join("\n");
  const listed = groups.filter((spellings) => spellings.length > 0);
  return listed.map((spellings) => ({
    spellings: listed.length > 1 ? spellings.map(doubtBare) : spellings,
    description,
  }));
}

/** Finds the spaces in `-c  --format=FORMAT`, but not those before a description that starts with an option. */
function findGapBeforeLong({ names: [name = ""], rest }: Spelling): RegExpExecArray | null {
  const afterShort = name.startsWith("--")
    ? null
    : /^ {1,4}(?=--[\w[])|^ +(?=--\S+(?: \S+)?(?: {2}|$))/.exec(rest);
  return afterShort ?? /^ {2}(?=--?[a-z][\w-]+(?: <\S+>)? {2,}\w)/.exec(rest);
}

/** A list may leave a value out, or give one value for all its names. */
function doubtBare(spelling: Spelling): Spelling {
  return spelling.placeholder === "" ? { form: "unknown", ...spelling } : spelling;
}
