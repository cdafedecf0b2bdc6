// The wrong command lines that a contract implies, and how to tell that a message is about one.
import type { Grammar } from "../contract/grammar.js";
import { listOptions, type WrittenOption } from "../contract/parts.js";
import type { Stage } from "./selection.js";
import type { ValidLine } from "./valid-line.js";

export interface Refusal {
  readonly kind: "unknown-option" | "unknown-command" | "missing-value" | "wrong-choice" | "non-number";
  /** The option that it is about, if that is one of the contract's. */
  readonly option?: string;
  readonly words: readonly string[];
  /** The message must have one of these. */
  readonly names: readonly string[];
}

export function listRefusals({ spec, grammar }: Stage, line: ValidLine): Refusal[] {
  const { before, after } = line;
  const option = chooseUnknownOption(grammar);
  const command = chooseUnused("bogus-command", [...grammar.commands.keys()]);
  return [
    { kind: "unknown-option", words: [...before, option, ...after], names: [option] },
    ...(grammar.commands.size > 0
      ? [{ kind: "unknown-command", words: [...before, command], names: [command] } as const]
      : []),
    ...listOptions(spec, "").flatMap((one) => listWrongValues(one, line)),
  ];
}

function listWrongValues({ spellings, use: option, spec }: WrittenOption, line: ValidLine): Refusal[] {
  const { takes = "flag", count = 1, prefix } = spec;
  if (prefix || takes === "flag" || takes === "optional" || takes === "unknown") return [];
  const missing: Refusal = {
    kind: "missing-value",
    option,
    words: [...line.before, option],
    names: spellings,
  };
  if (takes === "value") return [missing];
  const value = takes === "number" ? "bogus-number" : chooseUnused("bogus-choice", takes);
  const words = [...line.before, option, ...Array.from({ length: count }, () => value), ...line.after];
  const kind = takes === "number" ? "non-number" : "wrong-choice";
  return [missing, { kind, option, words, names: [value, ...spellings] }];
}

/** A program that knows only letters would call `--bogus-option` the option `-`, so it gets a letter. */
function chooseUnknownOption({ options, traits }: Grammar): string {
  const names = [...options.keys()].filter((name) => name !== "--help" && name !== "--version");
  const hasOnlyLetters = names.length > 0 && names.every((name) => name.length === 2);
  const letter = Array.from("ZQJYKWzqjykw", (one) => `-${one}`).find((name) => !options.has(name));
  return hasOnlyLetters && letter && !traits.includes("open")
    ? letter
    : chooseUnused("--bogus-option", names);
}

function chooseUnused(word: string, taken: readonly string[]): string {
  return taken.includes(word) ? chooseUnused(`${word}x`, taken) : word;
}

/** Parsers drop or change the dashes, as in `option requires an argument -- 'k'` and `-key`. */
export function mentionsAny(message: string, names: readonly string[]): boolean {
  const text = dropUsage(message);
  return names.some((name) => {
    const bare = name
      .replace(/^-+/, "")
      .replace(/[^\w-]/gu, (sign) => `\\u{${sign.codePointAt(0)?.toString(16)}}`);
    const before = name.length === 2 ? "(?<![\\w-])-|-- |['\"`‘]" : "(?<![\\w-])-{0,2}";
    return new RegExp(`(?:${before})${bare}(?![\\w-])`, "u").test(text);
  });
}

/** A usage and the indented lines after it name every option, and so say nothing of which one was wrong. */
function dropUsage(message: string): string {
  const lines = message.split("\n");
  const start = lines.findIndex((line) => /^\s*usage:/i.test(line));
  return lines
    .filter((line, at) => start < 0 || at < start || (at > start && /^[^\s-]/.test(line)))
    .join("\n");
}
