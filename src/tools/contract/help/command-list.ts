import { measureIndent } from "./entries.js";

export interface CommandList {
  /** Each command is a list of its name and its aliases. */
  readonly commands: string[][];
  readonly unread: string[];
}

const NAME = /^[a-z\d][\w:.-]*$/i;
const HEADING = /^ ?(?:[\w'-]+ ){0,6}(?:sub-?)?commands\b[^:.]*:$/i;
const CAPITAL_HEADING = /^(?:[A-Z]+ ){0,3}(?:SUB)?COMMANDS$/;

/** The commands that a help lists. Each name is there once. */
export function readCommands(lines: readonly string[]): CommandList {
  const { commands, unread } = readSubparsers(lines) ?? readUnderHeadings(lines);
  const seen = new Set<string>();
  const distinct = commands.map((names) => names.filter((name) => !seen.has(name) && seen.add(name)));
  return { commands: distinct.filter((names) => names.length > 0), unread };
}

/** argparse ends its usage with `{add,remove} ...` or `COMMAND ...`, and lists the commands under that word. */
function readSubparsers(lines: readonly string[]): CommandList | undefined {
  const start = lines.findIndex((line) => line.startsWith("usage: "));
  if (start < 0) return undefined;
  const usage = lines
    .slice(start, start + 200)
    .join("\n")
    .split("\n\n", 1)
    .join("")
    .split(/\s+/);
  const word = usage[usage.indexOf("...") - 1];
  const at = lines.findIndex((line) => line === `  ${word}` || line.startsWith(`  ${word}  `));
  if (word === undefined || at < 0) return undefined;
  const listed = readList(takeBlockAfter(lines, at).filter((line) => measureIndent(line) === 4));
  // A command that has no help text is in the braces alone.
  const braced = /^\{(.*)\}$/.exec(word)?.[1]?.split(",") ?? [];
  return {
    ...listed,
    commands: [...listed.commands, ...braced.filter((name) => NAME.test(name)).map((name) => [name])],
  };
}

function readUnderHeadings(lines: readonly string[]): CommandList {
  const lists = lines.flatMap((line, at) => {
    if (!HEADING.test(line) && !CAPITAL_HEADING.test(line)) return [];
    const direct = takeBlockAfter(lines, at);
    const block = direct.length > 0 ? direct : takeGroupsAfter(lines, at);
    const margin = measureIndent(block[0] ?? "");
    // A list of options may be headed "Commands", and indents its long names further than its short ones.
    if (/^ *-/.test(block[0] ?? "")) return [];
    const rows = block.filter((one) => measureIndent(one) <= margin && !/^ *-/.test(one));
    const list = readWrappedList(rows) ?? readList(rows);
    // A sentence that speaks of commands may introduce examples.
    return list.commands.length === 0 && line.trim().split(" ").length > 4 ? [] : [list];
  });
  return {
    commands: lists.flatMap(({ commands }) => commands),
    unread: lists.flatMap(({ unread }) => unread),
  };
}

/** Gives the indented lines of the groups that follow, each of which has one line of title. */
function takeGroupsAfter(lines: readonly string[], at: number): string[] {
  const rows: string[] = [];
  for (let next = at + 1; next < lines.length; next++) {
    const line = lines[next] ?? "";
    if (measureIndent(line) > 0) rows.push(line);
    else if (line !== "" && (line.endsWith(":") || !/^ +\w\S* {2}/.test(lines[next + 1] ?? ""))) break;
  }
  return rows;
}

/** Reads names that run on from line to line, with commas between them and no descriptions. */
function readWrappedList(lines: readonly string[]): CommandList | undefined {
  const names = lines.join(" ").trim().split(/, +/);
  const isList = names.length > 3 && names.every((name) => NAME.test(name));
  return isList ? { commands: names.map((name) => [name]), unread: [] } : undefined;
}

/** Gives the lines that are indented under this one. */
function takeBlockAfter(lines: readonly string[], at: number): string[] {
  const block: string[] = [];
  for (let next = at + 1; next < lines.length; next++) {
    const line = lines[next] ?? "";
    if (line === "") continue;
    if (measureIndent(line) <= measureIndent(lines[at] ?? "")) break;
    block.push(line);
  }
  return block;
}

/** Reads `build, b`, `install|i [options] <name>`, `checkout (co)` and `commit  Text [aliases: ci]`. */
function readList(lines: readonly string[]): CommandList {
  const list: CommandList = { commands: [], unread: [] };
  // cobra leaves only one space after its longest name, so the others show where descriptions start.
  const column = lines.map((line) => /^ +\S+ {2,}/.exec(line)?.[0].length).find(Boolean);
  for (const line of lines) {
    const padded = column !== undefined && /^ +[^\s,]+ $/.test(line.slice(0, column));
    const [head = ""] = (padded ? line.slice(0, column - 1) : line).trimStart().split("  ", 1);
    const aliases = /\[alias(?:es)?: ([^\]]+)\]$/.exec(line)?.[1]?.split(", ") ?? [];
    const names = [
      ...head
        .replace(/ (?:[<[{]|- |[A-Z]{2,}\b).*|[:*]$/, "")
        .replace(/ \((.*)\)$/, ", $1")
        .split(/, ?|\|/),
      ...aliases,
    ];
    // A description that quotes its own name, as in `key  prints "key"`, makes it stand for any word.
    const isPlaceholder = line.endsWith(`"${head}"`);
    if (!isPlaceholder && names.every((name) => NAME.test(name))) list.commands.push(names);
    else list.unread.push(line.trimStart());
  }
  return list;
}
