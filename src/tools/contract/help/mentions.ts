// What a help says of options outside its entries.
import { compileGrammar } from "../../../define/contract/grammar.js";
import { readWords } from "../../../define/contract/read.js";
import type { Option } from "./options.js";

const MENTION = /(?<=^|\s<|[\s[(|,'"`‘“{]|\w\/(?=--))--?[a-z](?:[\w+-]|\.(?=\d))*(?![\w-]*…)(?:=(?=\S))?/gi;
/** The letters in `--colo[u]r` that may be left out. The name does not end before them. */
const INNER_LETTERS = /(--[a-z]+)\[[a-z]+\](?=[a-z])/g;
const COMPLAINT =
  /\b(?:unknown|unrecogni[sz]ed|invalid|illegal|bad|unsupported) (?:option|argument|flag)\b.*-/i;
const STAND_IN = /^--(?:no-)?(?:key|opt|option|flag|foo|name|[A-Z][\w-]*)$|-$/;

const THINGS = "(?:options|(?:sub-?)?commands|flags|switches)";
const OTHERS = `(?:more|all|additional|advanced|further|hidden|extra|other) (?:\\w+ )?${THINGS}`;
const MORE = new RegExp(
  [
    `\\b(?:most|commonly|frequently) (?:\\w+ ){0,2}${THINGS}`,
    `\\b(?:are|some) (?:of the )?(?:common |useful |basic )?(?:\\w+ )?${THINGS} (?:used|include|are)`,
    `\\b(?:full|complete|entire) (?:list|set|listing) of (?:\\w+ ){0,2}${THINGS}`,
    `\\b(?:(?<!once )for|see) (?:also )?(?:the )?${OTHERS}`,
    `\\bundocumented (?:\\S+ )?${THINGS}|^main options\\b`,
    `-h.*\\b(?:list|show|display|print)s? (?:the )?${OTHERS}`,
    `\\b${THINGS} (?:starting|beginning|that start) with -\\w`,
    "\\b(?:more|long|longer|extended|extra) help\\b",
    "--help-(?:all|hidden|extra)\\b|--help --all\\b|terminates option list",
    "^ *\\.\\.\\. | --[\\w-]+…",
    // An ellipsis among alternatives, as in `[--v1|--v2|...]`, stands for more of them.
    "[[|] ?--\\w[\\w-]* ?\\| ?\\.\\.\\.",
  ].join("|"),
  "i",
);

/** The first line which says that the help does not list everything. */
export function findHintOfMore(lines: readonly string[]): string | undefined {
  return lines.find((line) => MORE.test(line))?.trim();
}

export interface Mentions {
  /** Words that look like options, and that the options read so far do not explain. */
  readonly unlisted: readonly string[];
  /** Flags that the help somewhere writes with a value. */
  readonly valued: ReadonlySet<string>;
}

export function findMentions(
  lines: readonly string[],
  options: readonly Option[],
  program: string,
): Mentions {
  const contract = {
    options: Object.fromEntries(
      options.map(({ names, kind, prefix }) => [names.join(", "), { takes: kind, prefix: prefix === true }]),
    ),
  };
  const known = compileGrammar(contract).options;
  const words = new Set(
    joinBrokenNames(lines).flatMap((line) =>
      COMPLAINT.test(line)
        ? []
        : (dropForeign(line.replace(INNER_LETTERS, "$1"), program).match(MENTION) ?? []),
    ),
  );
  const names = new Set(Array.from(words, (word) => word.replace(/=$/, "")));
  const isRefused = (word: string): boolean =>
    readWords(contract, [{ word, unchecked: false }]).wrong !== undefined;
  return {
    unlisted: [...names].filter((name) => !known.has(name) && isRefused(name)),
    valued: new Set([...names].filter((name) => words.has(`${name}=`))),
  };
}

/** Python wraps text at hyphens, so the end of a name may be the first word of the next line. */
function joinBrokenNames(lines: readonly string[]): string[] {
  return lines.map((line, at) =>
    line.endsWith("-") && /^\W*--\w[\w-]*$/.test(line.slice(line.lastIndexOf(" ") + 1))
      ? line + (/^ +([a-z\d]\S*)/.exec(lines[at + 1] ?? "")?.[1] ?? "")
      : line,
  );
}

/** Drops what is no option of this program: an operand after `--`, and another program's line, as in `'kill -l'`. */
function dropForeign(line: string, program: string): string {
  return line
    .replace(/(?<=\w )-- -\w+$/, "")
    .replace(/(?<=\s)['"`‘]([a-z]\w+) -[^'"`’]*['"`’]/g, (quoted, name) =>
      program.endsWith(name) ? quoted : "",
    );
}

/** The mentions that are surely options' names. A word with one dash is one only where the entries have such names. */
export function pickNames(unlisted: readonly string[], options: readonly Option[]): string[] {
  const oneDash = options.filter(({ names }) => names.some((name) => /^-[a-z]{3}/.test(name))).length > 2;
  return unlisted.filter((name) => !STAND_IN.test(name) && (oneDash ? /^--?[a-z]{2}/ : /^--../).test(name));
}
