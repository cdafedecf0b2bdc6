// Two libraries say in words which options take a value. Their lines are rewritten as ordinary entries.

const AUTO_OPTS_HEADING = /^ *Flg Arg Option-Name +Description$/;
const AUTO_OPTS_ROW = /^ {3}(-\S| {2}) (\w+) +([a-z][\w-]*) +(?=\S)/;
const GETOPT_STD_ROW = /^ +(With|Boolean \(without) arguments\)?:((?: -\S)+)$/;

export function rewriteTables(lines: readonly string[]): string[] {
  const isAutoOpts = lines.some((line) => AUTO_OPTS_HEADING.test(line));
  return lines.flatMap((line) => (isAutoOpts ? rewriteAutoOpts(line) : rewriteGetoptStd(line)));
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
