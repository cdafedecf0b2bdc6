// The shape that the layouts share: indented entries under headings, each with a description that may run on.
import { stripVTControlCharacters } from "node:util";

/** A line that starts with a dash and is no part of another's description. */
export interface Entry {
  readonly indent: number;
  /** The line, without its indent. */
  text: string;
  /** The later lines of its description. */
  readonly more: string[];
  readonly heading: string;
}

const LONGEST_LINE = 2000;

/** Gives the help's lines without colours, overstriking, tabs, rules, or the program's name in front as in a log. */
export function splitHelpLines(help: string, program: string): string[] {
  return help.split(/\r\n|\n|\r/).map((line) =>
    stripVTControlCharacters(
      line.slice(line.startsWith(`${program}: `) ? program.length + 2 : 0, LONGEST_LINE),
    )
      .replace(/.[\b]|^\uFEFF|^\s*-{3,}\s*$/g, "")
      .replace(/^ {0,7}\t/, " ".repeat(8))
      .replaceAll("\t", " ".repeat(8))
      .trimEnd(),
  );
}

export function measureIndent(line: string): number {
  return line.length - line.trimStart().length;
}

export function findOptionEntries(lines: readonly string[]): Entry[] {
  return splitColumns(groupLines(lines));
}

function groupLines(lines: readonly string[]): Entry[] {
  const entries: Entry[] = [];
  let heading = "";
  let open: Entry | undefined;
  let descriptionIndent = Infinity;
  for (const line of lines.filter(Boolean)) {
    const indent = measureIndent(line);
    const text = dropDecoration(line.trimStart());
    const dashed = /^-\S/.test(text);
    if (open && dashed && isUnfinished(open)) open.text += ` ${text}`;
    else if (
      open &&
      indent > open.indent &&
      (!dashed || indent >= descriptionIndent || isTooDeep(open, indent))
    ) {
      open.more.push(text);
      descriptionIndent = Math.min(descriptionIndent, indent);
    } else if (dashed) {
      entries.push((open = { indent, text, more: [], heading }));
      descriptionIndent = Infinity;
    } else {
      open = undefined;
      if (indent < 2 && text.endsWith(":")) heading = text;
    }
  }
  return entries;
}

/**
 * Drops the brackets of `[-n|--name]  text` and `{--a|--b} <n>`, the quotes of `'-a', '--all'  text`, the dots of
 * `-a .... --all`, the dash of `-, -l`, and the word in `--all  OR  -a`.
 */
function dropDecoration(text: string): string {
  return text
    .replace(/^'-[\w-]+'(?:, '-[\w-]+')*(?= {2})/, (names) => names.replaceAll("'", ""))
    .replace(/^-, (?=-)/, "")
    .replace(/ +OR +(?=-)/g, ", ")
    .replace(/^\[(-[^[\]]*(?:\[[^[\]]*\][^[\]]*)*)\](?= {2,}\w)|^\{(-[^{}]*)\}(?= |$)/, "$1$2")
    .replace(/^(-\S+(?: \S+)?) +\.+ +(?=--\w)/, "$1, ");
}

/** Whether the entry's spellings go on in the next line. */
function isUnfinished({ text, more }: Entry): boolean {
  return more.length === 0 && text.length < LONGEST_LINE && /^-\S+(?:, -\S+)*,$/.test(text);
}

/** An option with no short spelling stands under the long one above it, or is indented by the width of `-x, `. */
function isTooDeep({ indent: above, text }: Entry, indent: number): boolean {
  if (/^-[^\s-]\S*(?: \S+)? +(?=--\w)/.exec(text)?.[0].length === indent - above) return false;
  const awaitsDescription = text.startsWith("--") && !text.includes("  ");
  return indent > above + (awaitsDescription ? 1 : 4);
}

/** Where an entry may start in mid-line: after a word of a description, and set apart on at least one side. */
const NEXT_COLUMN = /(?<= [^\s-]\S*[^\s,:] {2,})--?\w|(?<= [^\s-]\S*[^\s,:] )--?\w[\w-]*(?: [A-Z]\S*)? {2}/g;

/** Gives each column of a line an entry of its own. */
function splitColumns(entries: readonly Entry[]): Entry[] {
  const findStarts = ({ text }: Entry): number[] =>
    Array.from(text.matchAll(NEXT_COLUMN), ({ index }) => index).filter((at) =>
      / {2}\S|^\S+ \S+ \S+ \S/.test(text.slice(0, at).trimEnd()),
    );
  const uses = new Map<number, number>();
  for (const entry of entries)
    for (const at of findStarts(entry)) uses.set(entry.indent + at, (uses.get(entry.indent + at) ?? 0) + 1);
  return entries.flatMap((entry) => {
    const { indent, text } = entry;
    // A long description leaves only one space before the next column, which the other lines then show.
    const aligned = Array.from(text.matchAll(/(?<= )--?\w/g), ({ index }) => index).filter(
      (at) => (uses.get(indent + at) ?? 0) > 2,
    );
    const starts = [...new Set([0, ...findStarts(entry), ...aligned])].sort((a, b) => a - b);
    return starts.map((start, at) => ({
      ...entry,
      text: text.slice(start, starts[at + 1]).trimEnd(),
      more: at === 0 ? entry.more : [],
    }));
  });
}
