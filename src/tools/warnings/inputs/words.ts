// Arguments that were written for a shell, or pasted from a page.
import { existsSync } from "node:fs";
import { say } from "../../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../../define/spec.js";
import { listExpectedPaths, nameProgram } from "../step.js";

interface Habit {
  readonly word: RegExp;
  readonly sentence: string;
  /** The word before it where it is meant as it stands: an option that takes such a value. */
  readonly meantAfter?: RegExp;
  /** The programs whose own syntax it is. */
  readonly meantFor?: RegExp;
}

const SEVERAL_WORDS = "'%' is one argument, as no shell splits it: give each word as an argument of its own";

const HABITS: readonly Habit[] = [
  {
    word: /^(?:\|[|&]?|&&?|;|[12&]?>>?|<{1,3}|[12]?>&[12]|(?:<|[12&]?>>?) ?(?:\/dev\/\w+|[\w./-]+\.[a-z]+)|\| [a-z].*)$/,
    sentence:
      "no shell reads the arguments, so the program gets '%' itself: use withShell(script) or withRedirect",
    meantAfter: /^-[dFst]$|^--.*(?:delim|sep|prefix|prompt|char)|^\{\}$/,
    meantFor: /^(?:expr|test|\[|tr|find|tmux|printf|[ef]?grep)$/,
  },
  {
    word: /^~(?:\/|$)|^--[\w-]+=~\//,
    sentence: "no shell expands '%': use inDir('~/...') for the test's home",
    meantAfter: /^-[dFst]$|suffix/,
    meantFor: /^(?:tr|[ef]?grep)$/,
  },
  {
    word: /^(?:--[\w-]+=)?\$(?:[A-Z][A-Z_]{2,}|\{[A-Z][A-Z_]+\}|\([a-z][^()]*\))(?:\/\S*)?$/,
    sentence: "no shell expands '%': give the value itself, or inDir(path) for a path of the test's",
    meantAfter: /^-\w*c$/,
    meantFor: /^(?:envsubst|jq|[gm]?awk)$/,
  },
  {
    word: /^(?:[\w./*-]*\/)?[\w-]*\*[\w-]*\.\w+$|^[\w.-]+\/\*$/,
    sentence: "no shell expands '%': list the files, or use withShell(script)",
    meantAfter:
      /^-[egIPx]$|^-.*(?:name|path|glob|include|exclude|ignore|pattern|match|filter|wildcards|files)/,
    meantFor: /^(?:eslint|prettier|stylelint|mocha|ava|rimraf|git|fd|unzip|glob)$/,
  },
  {
    word: /^--?[A-Za-z][\w-]+ +\S|^-[A-Za-z] +[\w./-]|^(?!-W)--?[a-z][\w-]*, ?--?[a-z]/,
    sentence: SEVERAL_WORDS,
    meantAfter: /^-.*(?:flags|args|opt|message)|^-[cem]$|^--$/i,
  },
  {
    word: /^'[^']+'$|^--[\w-]+=(?:'[^']+'|"[^"]+")$/,
    sentence: "no shell removes the quotes in %, so the program gets them: leave them out",
    meantAfter: /^-\w*[cep]$|^--(?:eval|print)$/,
  },
];

const WHOLE_LINE: Habit = {
  word: /^[a-z][\w-]*(?: [\w./-]+)* (?:--?[A-Za-z]|[\w/-]+\.[a-z]{1,4}$)/,
  meantFor: /^(?:echo|printf|[ef]?grep)$/,
  sentence: SEVERAL_WORDS,
};

export function findShellWords(step: StepSpec, program: ProgramSpec): string[] {
  return [
    ...findInProgram(program),
    ...findInArguments(step, program),
    ...findInVariables(step),
    ...findInCalls(step),
    ...[...Object.keys(step.files), ...listExpectedPaths(step)]
      .filter((path) => /^\$\{?[A-Z_]{3,}\}?\//.test(path))
      .map((path) => say("no shell expands '%': write a path of the test's, with ~/ for its home", path)),
  ];
}

function findInProgram({ written, command }: ProgramSpec): string[] {
  if (/^(?:~|\$[A-Z_]+)\//.test(written))
    return [say("no shell expands '%': give the program's own path", written)];
  const isLine =
    /^[^\s/\\]+ +\S| --?[a-z]/.test(written) && typeof command === "string" && !existsSync(command);
  return isLine
    ? [
        say(
          "'%' is one program's name, as no shell splits it: give a list, as in ['node', './cli.js']",
          written,
        ),
      ]
    : [];
}

function findInVariables({ env }: StepSpec): string[] {
  return Object.entries(env).flatMap(([name, value]) => {
    if (name.startsWith("$")) return say("the variable '%' has a $ in its name: leave it out", name);
    // A shell expands its own prompts and start-up file.
    if (typeof value !== "string" || /^(?:PS\d|(?:BASH_)?ENV)$|PROMPT/.test(name)) return [];
    return /(?:^|:)(?:~\/|\$\{?(?:PATH|HOME|PWD|TMPDIR|\w+_PATH)\b)/.test(value)
      ? say("no shell expands '%' in %: use inDir(path), or process.env in a template", value, name)
      : [];
  });
}

function findInCalls({ expectations }: StepSpec): string[] {
  return expectations
    .flatMap((one) => (one.on === "calls" && typeof one.calls === "object" ? one.calls : []))
    .flatMap(([first = "", ...rest]) =>
      rest.length === 0 && /^-*[a-z][\w-]*(?: [\w./=-]+)+$/.test(first)
        ? say("the expected call has '%' as one argument: give each word as an argument of its own", first)
        : [],
    );
}

function findInArguments({ args, shell }: StepSpec, program: ProgramSpec): string[] {
  // A script may split, expand or evaluate its arguments.
  if (shell) return [];
  const { words } = program;
  const name = nameProgram(program);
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

export function findUnreadArguments({ shell, args }: StepSpec): string[] {
  return shell &&
    args.length > 0 &&
    !/\$\{?[1-9@*#]|getopts|\bfor \w+;? do|^\s*(?:\.|source) /m.test(shell.script)
    ? ['the arguments go to the script, which never reads them: write "$@" where it calls the program']
    : [];
}
