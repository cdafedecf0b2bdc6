// Some libraries print their options as a table. Its rows are rewritten here as ordinary entries.

const AUTO_OPTS_HEADING = /^ *Flg Arg Option-Name +Description$/;
const AUTO_OPTS_ROW = /^ {3}(-\S| {2}) (\w+) +([a-z][\w-]*) +(?=\S)/;
const GETOPT_STD_ROW = /^ +(With|Boolean \(without) arguments\)?:((?: -\S)+)$/;
const BOX_TITLE = /^[╭┌]─ (.+?) ─+[╮┐]$/;
const WHOLE_NAME = /(?<=^|[ (/,])--?\w[\w-]*(?![\w…-])/g;
/** A row's spellings, after the mark of a required option and the name that it has as an operand. */
const BOX_NAMES =
  /^[ *]*(?:[A-Z_]+ )?((?:\(?--?\w[\w-]*…?\)?(?: <[\w-]+>)?(?:[ /,]+(?=\(?-)|(?= |$)))+)(?= {2}| [A-Z]|$)/;
/** The column of a type or of choices. An integer is left out, as a counter is shown as one too. */
const BOX_VALUE =
  /^(?:TEXT|PATH|FILE(?:NAME)?|DIRECTORY|FLOAT|<(?!int>)\w+>|[[<][\w-]+(?:\|[\w-]+)+[\]>])(?: {2}|$)/;

export function rewriteTables(lines: readonly string[]): string[] {
  if (lines.some((line) => AUTO_OPTS_HEADING.test(line))) return lines.map(rewriteAutoOpts);
  const hasCommands = lines.some((line) => /^ *Usage: .*\bCOMMAND\b/.test(line));
  return lines.flatMap((line) => rewriteBox(line, hasCommands) ?? rewriteGetoptStd(line));
}

/** AutoOpts has a column each for the letter, the value's type and the long name: `-c Str command  Run it`. */
function rewriteAutoOpts(line: string): string {
  return line.replace(AUTO_OPTS_ROW, (_, letter: string, type: string, name: string) => {
    const value = type === "no" ? "" : type === "opt" ? "[=VALUE]" : "=VALUE";
    return `  ${letter.trim() ? `${letter},` : "   "} --${name}${value}  `;
  });
}

/** Perl's Getopt::Std lists the letters that take a value on one line, and the others on the next. */
function rewriteGetoptStd(line: string): string[] {
  const [, label, letters] = GETOPT_STD_ROW.exec(line) ?? [];
  return letters?.match(/-\S/g)?.map((name) => `  ${name}${label === "With" ? " VALUE" : ""}`) ?? [line];
}

/**
 * Typer, rich-click and others draw boxes, and a box of commands may have any title. Some show no values at
 * all, so an option without one is written in the form of unknown kind.
 */
function rewriteBox(line: string, hasCommands: boolean): string[] | undefined {
  const title = BOX_TITLE.exec(line)?.[1];
  if (title) return [hasCommands && !/options|arguments|parameters/i.test(title) ? "Commands:" : `${title}:`];
  if (!/^│.*│$/.test(line)) return undefined;
  const row = line.slice(1, -1).replaceAll("│", "  ").trimEnd();
  const [start = "", spellings] = BOX_NAMES.exec(row) ?? [];
  if (spellings === undefined) return [` ${row}`];
  const names = spellings.match(WHOLE_NAME);
  const rest = row.slice(start.length).trim();
  return [
    ...(names ? [`  ${names.join(", ")}=${BOX_VALUE.test(rest) ? "VALUE" : "[VALUE]"}  ${rest}`] : []),
    // A narrow column cuts a name short. The row then stays, as a sign that there are more options.
    ...(spellings.includes("…") ? [line] : []),
  ];
}
