// The synopsis: the lines after "usage:" that show the forms of a command line.
import { measureIndent } from "./entries.js";

export interface Usage {
  /** The indexes of its lines in the help. */
  readonly lines: ReadonlySet<number>;
  /** Each form as one line, from the program's name on. */
  readonly forms: readonly string[];
}

const LABEL = /^ *(?:(?:usage|synopsis|syntax)(?: *:|$| is:?)|use:) */i;
const COMMAND = /^(?:sub-?)?(?:command|cmd|verb|action)s?$/i;
const PROGRAM =
  /^(?:(?:shell-?)?command|cmd|prog(?:ram)?|utility|executable|script)(?:$|[._-]|file|line|name)/i;
const ARGUMENTS = /^(?:\w+[_-])?(?:args?|arguments?|parameters)$/i;
const OPTIONS = /^(?:\w+[_-])?(?:options?|opts|flags?|switches)$/i;

export function findUsage(lines: readonly string[], program: string): Usage {
  const taken = new Set<number>();
  const forms: string[] = [];
  // The first line may be a synopsis with no label, and so may any that starts with the program and its options.
  const top = lines.findIndex(Boolean);
  let block: { name?: string; column: number } | undefined;
  for (const [at, line] of lines.entries()) {
    const label = LABEL.exec(line) ?? (block ? /^ *or:? +/i.exec(line) : null);
    const column = label ? label[0].length : measureIndent(line);
    const text = line.slice(column);
    if (label || (at === top && /^\w[\w.-]* [[<]/.test(line))) block = { column };
    else if (!block && text.toLowerCase().startsWith(`${program.toLowerCase()} [option`)) block = { column };
    // Some helps show their options in brackets under a heading of their own.
    else if (!block && /^\[ ?--?\w.*\]$/.test(text)) {
      block = { name: "program", column };
      forms.push("program");
    }
    if (!block || (text === "" && block.name === undefined)) continue;
    const [first = ""] = text.split(" ", 1);
    if (first === (block.name ?? first) && /^[\w./]/.test(first) && !first.endsWith(":")) {
      block = { name: first, column };
      forms.push(text);
    } else if (block.name !== undefined && continuesForm(text, column > block.column)) {
      forms.push(`${forms.pop()} ${text}`);
    } else if (label && text.startsWith("[")) {
      forms.push(`program ${text}`);
    } else {
      block = undefined;
      continue;
    }
    taken.add(at);
  }
  return { lines: taken, forms: forms.map(tidyForm) };
}

/** For a help with no other layout: each line that has an option in brackets, or the program and an option's value. */
export function findScatteredUsage(lines: readonly string[], program: string): Usage {
  const isForm = (line: string): boolean =>
    /(?:^|\s)[[{] ?--?\w/.test(line) || (line.trimStart().startsWith(`${program} -`) && /\w <\w/.test(line));
  const found = [...lines.entries()].filter(([, line]) => isForm(line));
  return { lines: new Set(found.map(([at]) => at)), forms: found.map(([, line]) => tidyForm(line.trim())) };
}

/** Drops the backslash that continues a line, and the other signs that the letters of `[-+=abc]` may have. */
function tidyForm(form: string): string {
  return form.replace(/ \\(?= |$)|(?<=\[-)[+=]+(?=\w)/g, "");
}

function continuesForm(text: string, isDeeper: boolean): boolean {
  return !/\S {2,}\w/.test(text) && (/^[[<{|]/.test(text) || (isDeeper && !text.endsWith(":")));
}

/** Whether a form has a place for one of the program's own commands. */
export function namesCommand({ forms }: Usage): boolean {
  return forms.some((form) => /\} \.\.\./.test(form) || listWords(form).some((word) => COMMAND.test(word)));
}

/** Whether a form has an operand before the command, as in `[DEVICE [COMMAND]]`, which a contract cannot say. */
export function hasOperandBeforeCommand({ forms }: Usage): boolean {
  return forms.some((form) => {
    const word = /(?<! \[?-\S+) \[?([A-Z]{3,}) \[?(?:SUB)?COMMAND\b/.exec(form)?.[1];
    return word !== undefined && !OPTIONS.test(word);
  });
}

/** Whether a form ends in something to run, with or without its arguments. */
export function endsInCommand({ forms }: Usage): boolean {
  return forms.some((form) => {
    const words = listWords(form).filter((word) => !OPTIONS.test(word));
    const last = words.findLastIndex((word) => !ARGUMENTS.test(word));
    return last >= 0 && (last < words.length - 1 || PROGRAM.test(words[last] ?? ""));
  });
}

/** Whether a form has a word that stands for the program's own options, as `[OPTION]...` does. */
export function hasOptionsWord({ forms }: Usage): boolean {
  return forms.some((form) =>
    OPTIONS.test(listWords(form).find((word) => OPTIONS.test(word) || COMMAND.test(word)) ?? ""),
  );
}

/** The words after the program's name, without options, their values or a description. */
function listWords(form: string): string[] {
  const [head = ""] = form.split(/ {3,}(?=\w)/, 1);
  const bare = head.replace(/^\S+|\[ ?-[^[\]|]*\]|(?<=[ [|{(])--?\w[^\s\]|]*(?: <[^>]*>)?|\(s\)/g, " ");
  return bare.match(/[a-z][\w-]*(?:\.\w+)?/gi) ?? [];
}
