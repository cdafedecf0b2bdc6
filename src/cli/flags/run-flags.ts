import type { ShardChoice } from "../../plan/select/shard.js";
import type { FlagSettings } from "../../run/settings.js";
import { type Flag, parseFlags } from "./parse.js";
import * as values from "./values.js";

/** The flags that choose tests, which `list` has too. */
export interface SelectFlags {
  readonly filter: readonly RegExp[];
  readonly name: readonly string[];
  readonly tag: readonly string[];
  readonly "skip-tag": readonly string[];
  readonly failed: boolean;
  readonly shard: ShardChoice | undefined;
  /** A filter that a test must match as well. No flag sets it. */
  readonly narrowedBy?: RegExp | undefined;
}

/** The flags that the command acts on itself. */
interface CommandFlags extends SelectFlags {
  readonly shuffle: boolean;
  readonly watch: boolean;
  readonly "watch-path": readonly string[];
  readonly debug: boolean;
  readonly reporter: readonly string[];
  readonly quiet: boolean;
  readonly verbose: boolean;
  readonly "no-color": boolean;
  readonly check: boolean;
  readonly version: boolean;
}

/** A setting's flag has the setting's name, but for three. A flag that is in no setting does not compile, nor does the reverse. */
export interface RunFlags
  extends CommandFlags, Complete<Omit<FlagSettings, "programs" | "launchers" | "maxOutput">> {
  readonly program: readonly [name: string, program: string][];
  readonly launcher: readonly [name: string, words: string[]][];
  readonly "max-output": number | undefined;
}

type Complete<Fields> = { readonly [Key in keyof Required<Fields>]: Fields[Key] };

interface Parsed<Flags> {
  readonly flags: Flags;
  readonly operands: readonly string[];
}

// oxfmt-ignore
const SELECT = {
  filter: { heading: "Select", short: "t", value: "REGEX", parse: values.pattern, repeatable: true, help: "tests whose full name matches" },
  name: { value: "FULLNAME", repeatable: true, help: "the test with exactly this full name" },
  tag: { value: "TAG", repeatable: true, help: "tests with this tag" },
  "skip-tag": { value: "TAG", repeatable: true, help: "leave out tests with this tag" },
  failed: { help: "tests that failed when they last ran" },
  shard: { value: "I/N", parse: values.shard, help: "part I of N, the same on every machine" },
} as const;

// oxfmt-ignore
const RUN = {
  ...SELECT,
  jobs: { heading: "Schedule", short: "j", value: "N|all|auto", parse: values.jobs, help: "how many tests run at once (auto)" },
  bail: { help: "stop at the first failure" },
  shuffle: { help: "start the tests in a random order" },
  seed: { value: "N", parse: values.wholeNumber(-(2 ** 31)), help: "for --shuffle and for properties" },
  retries: { value: "N", parse: values.wholeNumber(0), help: "try a failed test up to N more times" },
  repeat: { value: "N", parse: values.wholeNumber(1), help: "each test must pass N times in a row" },
  timeout: { value: "MS", parse: values.wholeNumber(1, "milliseconds, as a whole number"), help: "for tests that set none (30000)" },
  watch: { short: "w", help: "run again when tests, files or programs change" },
  "watch-path": { value: "PATH", repeatable: true, help: "watch this file or directory too; implies --watch" },
  program: { heading: "Program", value: "NAME=PATH", parse: values.replacement, repeatable: true, help: "replace the program written as NAME" },
  launcher: { value: "NAME=CMD", parse: values.launcher, repeatable: true, help: "start the --program NAME through CMD, such as qemu" },
  wrap: { value: "CMD", parse: values.command, help: "start each program under CMD, such as valgrind" },
  debug: { help: "open the one selected test in gdb or lldb" },
  engine: { value: "epoll|portable", parse: values.engine, help: "how programs are started" },
  reporter: { heading: "Output", value: "NAME[=FILE]", repeatable: true, help: "pretty, dot, compiler, junit, tap, json, html,\ngithub, or a module's path" },
  quiet: { short: "q", help: "print only failures and the counts" },
  verbose: { short: "v", help: "add the count of checks and the slowest tests" },
  "no-color": { help: "print no colour" },
  check: { heading: "Other", help: "check the types first, and run only if they pass" },
  update: { short: "u", help: "write snapshots, golden files and transcripts" },
  keep: { help: "keep the directories of tests that fail" },
  "max-output": { value: "SIZE", parse: values.size, help: "the limit for each stream (64MiB)" },
  version: { help: "print the version" },
} as const satisfies Record<Exclude<keyof RunFlags, "narrowedBy">, Flag>;

const SUMMARY = `Runs the suites that test files export. A path is a file, FILE:LINE, or a
directory to search for *.argvet.{ts,mts,cts,js,mjs,cjs}; the default is '.'.

Commands (each has its own --help):
  argvet transcript run cram's .t files, or the console blocks of a .md file
  argvet review     run the tests, and ask before updating each expected output
  argvet check      find mistakes in the tests without running them
  argvet list       print the tests' full names
  argvet init       write a first suite
  argvet record     run a command, and print a test that expects what it did
  argvet contract   write a program's contract from its --help
  argvet merge      join the JSON reports of shards

Exit status: 0 all passed or were skipped, 1 a test failed or errored,
2 bad usage, or a problem such as a test file that does not load.`;

export function parseRunFlags(args: readonly string[]): Parsed<RunFlags> {
  return parseFlags(args, { usage: "argvet [flags] [PATHS...]", summary: SUMMARY, flags: RUN });
}

// A review writes what is accepted, and needs the terminal to itself.
const {
  update: _update,
  watch: _watch,
  "watch-path": _paths,
  debug: _debug,
  version: _version,
  ...REVIEW
} = RUN;

export function parseReviewFlags(args: readonly string[]): Parsed<RunFlags> {
  const { flags, operands } = parseFlags(args, {
    usage: "argvet review [flags] [PATHS...]",
    summary: `Runs the tests, then shows each snapshot, golden file and transcript that would
change. Only those that you accept are written.`,
    flags: REVIEW,
  });
  return {
    flags: { ...flags, update: true, watch: false, "watch-path": [], debug: false, version: false },
    operands,
  };
}

export interface TranscriptFlags extends RunFlags {
  readonly shell: string | undefined;
  readonly indent: number | undefined;
  readonly review: boolean;
}

export function parseTranscriptFlags(args: readonly string[]): Parsed<TranscriptFlags> {
  // A transcript has no types to check, and no one process to open.
  const { check: _check, debug: _one, ...shared } = RUN;
  const { flags, operands } = parseFlags(args, {
    usage: "argvet transcript [flags] PATHS...",
    summary: `Runs each file's shell commands as one test, and compares their output. A path is
a cram file (.t), a Markdown file (.md), or a directory to search for .t files.`,
    // oxfmt-ignore
    flags: {
      shell: { heading: "Transcripts", value: "PATH", help: "the shell (/bin/sh, or as in .cramrc)" },
      indent: { value: "N", parse: values.wholeNumber(1), help: "the spaces before a command in a .t file (2)" },
      review: { help: "ask about each file that would change" },
      ...shared,
      program: { ...RUN.program, help: "put this program first on PATH, as NAME" },
      update: { ...RUN.update, heading: "Other", help: "rewrite the output that differs" },
    },
  });
  return { flags: { ...flags, check: false, debug: false }, operands };
}

export function parseListFlags(args: readonly string[]): Parsed<SelectFlags & { readonly json: boolean }> {
  return parseFlags(args, {
    usage: "argvet list [flags] [PATHS...]",
    summary: "Prints the full names of the tests that the same paths and flags would run.",
    flags: {
      ...SELECT,
      json: { heading: "Output", help: "print JSON, with files, lines, tags, locks and skips" },
    },
  });
}

export function readSettings(flags: RunFlags): Complete<FlagSettings> {
  const { jobs, engine, timeout, retries, repeat, bail, update, keep, wrap, seed } = flags;
  const renamed = {
    maxOutput: flags["max-output"],
    programs: new Map(flags.program),
    launchers: new Map(flags.launcher),
  };
  return { jobs, engine, timeout, retries, repeat, bail, update, keep, wrap, seed, ...renamed };
}
