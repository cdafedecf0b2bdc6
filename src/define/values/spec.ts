// The values that definitions are made of, as users name them and as they are kept once checked.
import type { Source } from "../../shared/source.js";
import type { MatcherSpec } from "./matcher-spec.js";

/**
 * Something in the test's directory, as `inDir` names it.
 *
 * @example
 * ```ts
 * import { inDir, type InDir } from "argvet";
 *
 * const binary: InDir = inDir("a.out");
 * ```
 */
export interface InDir<Path extends string = string> {
  readonly kind: "inDir";
  readonly path: Path;
}

/**
 * The content of a file of yours, as `fromFile` names it.
 *
 * @example
 * ```ts
 * import { fromFile, type FromFile } from "argvet";
 *
 * const words: FromFile = fromFile("./words.txt");
 * ```
 */
export interface FromFile {
  readonly kind: "fromFile";
  /** The file's absolute path. */
  readonly path: string;
}

/**
 * What a program can be given to read: text (as UTF-8), bytes, or a file's content.
 *
 * @example
 * ```ts
 * import { type Data, test } from "argvet";
 *
 * const echoes = (name: string, data: Data) => test(name).withStdin(data).expectExit(0);
 * ```
 */
export type Data = string | Uint8Array | FromFile;

/** Something in the test's directory, or with `~/` in its home. */
export interface InDirSpec {
  readonly kind: "inDir";
  readonly path: string;
}

export type WordSpec = string | InDirSpec;

export type DataSpec = string | Uint8Array | { readonly kind: "fromFile"; readonly path: string };

/** A time is in milliseconds. */
export type FileSpec =
  | { readonly content: DataSpec; readonly mode?: number; readonly mtime?: number }
  | { readonly directory: true; readonly mode?: number; readonly mtime?: number }
  | { readonly symlink: string }
  | { readonly hardlink: string }
  | { readonly fifo: true; readonly mode?: number };

/** What must be at a path. */
export interface EntrySpec {
  readonly entry: "file" | "directory" | "symlink" | "hardlink" | "fifo";
  /** For a file's content, or a symlink's target. */
  readonly matcher?: MatcherSpec;
  /** The other path of a hard link. */
  readonly of?: string;
  readonly mode?: number | ((mode: number) => unknown);
  readonly mtime?: number | ((time: Date) => unknown);
}

/** What `expectSameAs` can compare beside stdout, the exit code and the files' contents. */
export type Compared = "stderr" | "mode" | "mtime" | "links";

export interface ArgSpec {
  readonly word: WordSpec;
  /** The file in which the word is written, for the wrong-path error. */
  readonly file: string;
  readonly unchecked: boolean;
}

export type OptionKind = "flag" | "value" | "number" | "optional" | "unknown" | readonly string[];

export interface OptionSpec {
  /** Its kind: `"flag"` unless given. */
  readonly takes?: OptionKind;
  /** How many values follow it: one unless given. */
  readonly count?: number;
  readonly required?: boolean;
  /** Options that must be given with it, each by one of its spellings. */
  readonly needs?: readonly string[];
  /** Options that must not be given with it. */
  readonly excludes?: readonly string[];
  /** `--color` has a `--no-color` too. */
  readonly negatable?: boolean;
  /** Any word that starts with one of its spellings is this option. */
  readonly prefix?: boolean;
  /** With it a line may lack what is required, as with `--version`. */
  readonly standalone?: boolean;
}

export interface CommandSpec {
  /** A key lists an option's spellings: `"-m, --message"`. */
  readonly options?: { readonly [spellings: string]: OptionKind | OptionSpec };
  readonly commands?: { readonly [name: string]: CommandSpec };
  /** How many operands it takes. A command's name is not one. */
  readonly operands?: { readonly min?: number; readonly max?: number };
  /** What follows the first operand is not the program's, as in `timeout 1 sh -c x`. */
  readonly stopAtOperand?: boolean;
  /** The start of a long name is accepted, where only one option starts so. */
  readonly abbreviations?: boolean;
  /** The lists are incomplete: an unknown name passes, unless it is one slip away from a known one. */
  readonly open?: boolean;
}

export interface ContractSpec extends CommandSpec {
  readonly exitCodes?: readonly number[];
  /** The words that make the program print its help, which need nothing that is required. By default `--help`. */
  readonly help?: readonly string[];
}

export interface ProgramSpec {
  /** The first word as the user wrote it, which is what `--program NAME=PATH` looks for. */
  readonly written: string;
  /** A bare name to find on the caller's `PATH`, or an absolute path. */
  readonly command: WordSpec;
  /** The rest of a tuple. Words that began with `./` or `../` are absolute. */
  readonly words: readonly WordSpec[];
  /** `words` as the user wrote them, for `--program` too. */
  readonly writtenWords: readonly string[];
  readonly contract?: ContractSpec;
  readonly source: Source;
}

/**
 * What a run of the program came to.
 *
 * @example
 * ```ts
 * import { type Outcome, test } from "argvet";
 *
 * const silent = ({ stdout, stderr }: Outcome) => stdout + stderr === "";
 * test("says nothing").expectThat("it is silent", silent);
 * ```
 */
export interface Outcome {
  readonly stdout: string;
  readonly stderr: string;
  readonly stdoutBytes: Uint8Array;
  readonly stderrBytes: Uint8Array;
  /** `null` when a signal ended the program. */
  readonly exitCode: number | null;
  readonly signal: string | null;
  readonly durationMs: number;
  /** The test's directory. */
  readonly dir: string;
}

/**
 * The arguments of each call of a stub, in order.
 *
 * @example
 * ```ts
 * import { type Calls, test } from "argvet";
 *
 * const neverForces = (calls: Calls) => calls.every((args) => !args.includes("--force"));
 * test("pushes gently").withStub("git", {}).expectCalls("git", neverForces);
 * ```
 */
export type Calls = readonly (readonly string[])[];

export type DialogueStepSpec =
  | { readonly wait: string | RegExp; readonly on?: "stdout" | "stderr" }
  | { readonly screen: MatcherSpec }
  | { readonly send: DataSpec }
  | { readonly signal: string }
  | { readonly end: true };

export type StreamName = "stdin" | "stdout" | "stderr";

/** Each is a device's absolute path, or a path of the test's. */
export type RedirectSpec = { readonly [Name in StreamName]?: string };

export interface ShellSpec {
  readonly script: string;
  /** The name under which the script finds the program, where one is given. */
  readonly as: string | undefined;
  /** The words before `-c`. */
  readonly shell: readonly [command: WordSpec, ...words: WordSpec[]];
}

/** One answer, or several in the order in which they are tried. */
export type StubSpec = StubAnswerSpec | readonly StubAnswerSpec[];

export interface StubAnswerSpec {
  /** The first words of the calls that it fits. */
  readonly args?: readonly string[];
  readonly stdin?: MatcherSpec;
  readonly times?: number;
  readonly stdout: DataSpec;
  readonly stderr: DataSpec;
  readonly exit: number;
}
