// Arguments that were written for a shell, or pasted from a page.
import { existsSync } from "node:fs";
import { say } from "../../../define/sentence.js";
import type { ProgramSpec, StepSpec } from "../../../define/spec.js";
import { listCalls, listExpectedPaths, listWords, nameProgram } from "../step.js";
import { findBashisms } from "./scripts.js";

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
  {
    word: /^"[\w ./-]+"$|^["'][\w./-]+$|^[\w./-]+(?:\\ [\w./-]+)+$/,
    sentence: "no shell removes the quotes or backslashes in %, so the program gets them: leave them out",
    meantAfter: /^-\w*[cenp]$|^--(?:eval|print|argjson)$|json|data/,
    meantFor: /^(?:[jy]q|echo|printf|[ef]?grep|[gm]?awk|sed)$|json|calc|eval|lisp|expr/,
  },
  {
    word: /^`[a-z][^`]*`$|^[\w./-]*\{\w+(?:,\w+)+\}\.\w+$/,
    sentence: "no shell expands '%': give the words themselves, or use withShell(script)",
    meantAfter: /^-/,
  },
];

const VARIABLE: Habit = {
  word: /^(?:NO_COLOR|FORCE_COLOR|DEBUG|LANG|LC_\w+|TZ|HOME|PATH|CI|\w+_(?:ENV|LOG|LEVEL|TOKEN|KEY))=/,
  sentence: "'%' sets a variable only for a shell: use withEnv",
  meantFor: /make$|^(?:env|sudo|[gm]?awk|configure|echo|cross-env)$/,
};

const SUBCOMMANDS: Habit = {
  word: /^(?:add|build|commit|config|init|install|list|remote|remove|run|status|test)(?: [\w./-]+)+$/,
  sentence: SEVERAL_WORDS,
  meantFor: /^(?:echo|printf|[ef]?grep)$/,
};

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
    ...findBashisms(step),
    ...findBareStar(step, program),
    ...[...Object.keys(step.files), ...listExpectedPaths(step)]
      .filter((path) => /^\$\{?[A-Z_]{3,}\}?\//.test(path))
      .map((path) => say("no shell expands '%': write a path of the test's, with ~/ for its home", path)),
  ];
}

/** A star alone is often an operator or a pattern, so it counts only where it is last, and there are files for it. */
function findBareStar(step: StepSpec, program: ProgramSpec): string[] {
  const words = listWords(step);
  const isGlob = words.at(-1) === "*" && !/name|glob|clude|ignore|pattern/.test(words.at(-2) ?? "");
  return isGlob && Object.keys(step.files).length > 0 && !/^(?:git|echo)$/.test(nameProgram(program))
    ? ["no shell expands '*': list the files, or use withShell(script)"]
    : [];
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
    return /(?:^|:)(?:~\/|\$\{?(?:PATH|HOME|PWD|TMPDIR|\w+_PATH)\b|\$\{?[A-Z_]{3,}\}?\/)/.test(value)
      ? say("no shell expands '%' in %: use inDir(path), or process.env in a template", value, name)
      : [];
  });
}

function findInCalls(step: StepSpec): string[] {
  return listCalls(step).flatMap(({ words: [first = "", ...rest] }) =>
    rest.length === 0 && /^-*[a-z][\w-]*(?: [\w./=-]+)+$/.test(first)
      ? say("a stub's call has '%' as one argument: give each word as an argument of its own", first)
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
    const habit = [...HABITS, ...(isFirst ? [WHOLE_LINE, SUBCOMMANDS, VARIABLE] : [])].find(
      (one) => one.word.test(word) && !isMeant(one),
    );
    return habit ? say(habit.sentence, word) : [];
  });
}

export function findPastedDashes({ args }: StepSpec): string[] {
  return args.flatMap(({ word, unchecked }) => {
    if (typeof word !== "string" || (unchecked && word.startsWith("--"))) return [];
    if (/^--[a-z][\w-]*\s+$|^---[a-z][\w-]*$/.test(word))
      return say("'%' has a stray space or dash, so it is no option: remove that", word);
    if (/^\s+--?[A-Za-z]/.test(word))
      return say("'%' starts with a space, so it is no option: remove the space", word);
    return /^-?[\u2010-\u2015\u2212]+[^\s\u2010-\u2015]/.test(word)
      ? say("'%' starts with a typographic dash, so it is no option: type - or -- in its place", word)
      : [];
  });
}
