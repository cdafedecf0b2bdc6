// Arguments that were written for a shell, or pasted from a page.
import { basename } from "node:path";
import { say } from "../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../define/spec.js";

interface Habit {
  readonly word: RegExp;
  readonly sentence: string;
  /** The word before it where it is meant as it stands: an option that takes such a value. */
  readonly meantAfter?: RegExp;
  /** The programs whose own syntax it is. */
  readonly meantFor?: RegExp;
}

const HABITS: readonly Habit[] = [
  {
    word: /^(?:\|[|&]?|&&?|;|[12&]?>>?|<{1,3}|[12]?>&[12]|[12&]?>>? ?(?:\/dev\/\w+|[\w./-]+\.[a-z]+))$/,
    sentence:
      "no shell reads the arguments, so the program gets '%' itself: use withShell(script) or withRedirect",
    meantAfter: /^-[dFst]$|^--.*(?:delim|sep|prefix|prompt|char)|^\{\}$/,
    meantFor: /^(?:expr|test|\[|tr|find|tmux|printf|[ef]?grep)$/,
  },
  {
    word: /^~(?:\/|$)/,
    sentence: "no shell expands '%': use inDir('~/...') for the test's home",
    meantAfter: /^-[dFst]$|suffix/,
    meantFor: /^(?:tr|[ef]?grep)$/,
  },
  {
    word: /^\$(?:[A-Z][A-Z_]{2,}|\{[A-Z][A-Z_]+\}|\([a-z][^()]*\))(?:\/\S*)?$/,
    sentence: "no shell expands '%': give the value itself, or inDir(path) for a path of the test's",
    meantAfter: /^-\w*c$/,
    meantFor: /^(?:envsubst|jq|[gm]?awk)$/,
  },
  {
    word: /^(?:[\w./*-]*\/)?[\w-]*\*[\w-]*\.\w+$|^[\w.-]+\/\*$/,
    sentence: "no shell expands '%': list the files, or use withShell(script)",
    meantAfter:
      /^-[egIPx]$|^-.*(?:name|path|glob|include|exclude|ignore|pattern|match|filter|wildcards|files)/,
  },
  {
    word: /^--?[A-Za-z][\w-]+ +\S|^-[A-Za-z] +[\w./-]/,
    sentence: "'%' is one argument, as no shell splits it: give each word as an argument of its own",
    meantAfter: /^-.*(?:flags|args|opt|message)|^-[cem]$|^--$/i,
  },
  {
    word: /^'[^']+'$|^--[\w-]+=(?:'[^']+'|"[^"]+")$/,
    sentence: "no shell removes the quotes in %, so the program gets them: leave them out",
    meantAfter: /^-\w*[cep]$|^--(?:eval|print)$/,
  },
];

const WHOLE_LINE: Habit = {
  word: /^[a-z][\w-]*(?: [\w./-]+)* --?[A-Za-z]/,
  sentence: "'%' is one argument, as no shell splits it: give each word as an argument of its own",
};

export function findShellWords({ args }: StepSpec, { command, words }: ProgramSpec): string[] {
  const name = basename(typeof command === "string" ? command : command.path);
  return args.flatMap(({ word, unchecked }, at) => {
    if (typeof word !== "string" || unchecked) return [];
    const before = at > 0 ? args[at - 1]?.word : words.at(-1);
    const isMeant = ({ meantAfter, meantFor }: Habit): boolean =>
      Boolean(meantFor?.test(name)) || (typeof before === "string" && Boolean(meantAfter?.test(before)));
    // Later in the line, or after an option, a command with its words is a value: `sh -c "ls -l"`.
    const isFirst = at === 0 && !(typeof before === "string" && before.startsWith("-"));
    const habit = [...HABITS, ...(isFirst ? [WHOLE_LINE] : [])].find(
      (one) => one.word.test(word) && !isMeant(one),
    );
    return habit ? say(habit.sentence, word) : [];
  });
}

export function findPastedDashes({ args }: StepSpec): string[] {
  return args.flatMap(({ word }) => {
    if (typeof word !== "string") return [];
    if (/^\s+--?[A-Za-z]/.test(word))
      return say("'%' starts with a space, so it is no option: remove the space", word);
    return /^-?[\u2010-\u2015\u2212]+[^\s\u2010-\u2015]/.test(word)
      ? say("'%' starts with a typographic dash, so it is no option: type - or -- in its place", word)
      : [];
  });
}
