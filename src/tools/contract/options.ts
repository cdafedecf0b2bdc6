import type { OptionKind } from "../../define/spec.js";
import type { OptionLine, Spelling } from "./option-line.js";

export interface Option {
  readonly names: readonly string[];
  readonly kind: OptionKind;
}

/** The placeholders that each spelling is written with, anywhere in the help. */
type Written = Map<string, Set<string>>;

/** Turns the lines of a help into a contract's options, with each spelling once. */
export function collectOptions(lines: readonly OptionLine[]): Option[] {
  const written: Written = new Map();
  for (const { name, placeholder } of lines.flatMap(({ spellings }) => spellings)) {
    written.set(name, (written.get(name) ?? new Set<string>()).add(placeholder));
  }
  const seen = new Set<string>();
  return lines
    .flatMap((line) => toOptions(line, written))
    .map(({ names, kind }) => ({ names: names.filter((name) => !seen.has(name) && seen.add(name)), kind }))
    .filter(({ names }) => names.length > 0);
}

function toOptions({ spellings, description }: OptionLine, written: Written): Option[] {
  // In `-C, --check=quiet` the short option is a flag that stands for one value of a long one listed elsewhere.
  const isFixed = ({ name, placeholder }: Spelling): boolean =>
    /^=[a-z][a-z-]*$/.test(placeholder) && written.get(name)?.size !== 1;
  if (spellings.some(isFixed)) {
    return spellings.map(({ name }) => {
      const forms = written.get(name);
      return { names: [name], kind: !forms?.has("") ? "value" : forms.size > 1 ? "optional" : "flag" };
    });
  }
  const kind = inferKind(
    spellings.findLast(({ placeholder }) => placeholder)?.placeholder ?? "",
    description,
  );
  const names = [...spellings.map(({ name }) => name), ...findAliases(description)];
  // `--color, --no-color` are two options, and only the first takes a value.
  const negations = names.filter((name) => name.startsWith("--no-") && names.includes(`--${name.slice(5)}`));
  return [
    { names: names.filter((name) => !negations.includes(name)), kind },
    { names: negations, kind: "flag" },
  ];
}

function inferKind(placeholder: string, description: string): OptionKind {
  if (placeholder === "") return "flag";
  // The last two patterns are cobra's: a counter, and a value that has a default when it is left out.
  if (/^\[|^ \[(?:[^[\]]|\[[^[\]]*\])*\](?:\.\.\.)?$|^ count$|^ [a-z]\w*\[=/.test(placeholder))
    return "optional";
  if (/^ (?:u?int|float)\d*$/.test(placeholder)) return "number";
  return findChoices(placeholder, description) ?? "value";
}

/** Trusts only the lists that a library prints from its parser's own table, as prose may leave some out. */
function findChoices(placeholder: string, description: string): string[] | undefined {
  const flowing = description.replace(/\s+/g, " ");
  const argparse = /^[ =]\{([^{}\s]+,[^{}\s]+)\}(?: |$)/.exec(placeholder)?.[1]?.split(",");
  const commander = /\(choices: ((?:"[^"\\]*"(?:, |\)))+)/
    .exec(flowing)?.[1]
    ?.match(/(?<=^"|, ")[^"]*(?=")/g);
  const clap = /\[possible values: ([^\]"]+)\]/.exec(flowing)?.[1]?.split(", ");
  const clapLong = description.split(/^Possible values:$/m)[1]?.match(/(?<=^- )[^\s:]+(?=:|$)/gm);
  const choices = argparse ?? commander ?? clap ?? clapLong;
  const whole = choices?.every((one) => one !== "..." && (choices === commander || !one.includes(" ")));
  return choices && whole ? [...new Set(choices)] : undefined;
}

/** Reads clap's `[aliases: colour]`, with dashes or without. */
function findAliases(description: string): string[] {
  return Array.from(
    description.replace(/\s+/g, " ").matchAll(/\[(short )?alias(?:es)?: ([\w, -]+)\]/g),
  ).flatMap(([, short, list = ""]) =>
    list
      .split(", ")
      .filter((name) => /^-{0,2}\w[\w-]*$/.test(name))
      .map((name) => (name.startsWith("-") ? name : `${short ? "-" : "--"}${name}`)),
  );
}
