import { basename } from "node:path";
import { UsageError } from "../../shared/errors.js";
import type { Option } from "./help/options.js";
import { type Help, isEmpty, readHelp } from "./read-help.js";
import type { RunProgram } from "./run-program.js";

/** What a program's help says of it, or of one of its commands. */
export interface HelpTree extends Omit<Help, "commands"> {
  readonly text: string;
  /** Whether the program refused to give a help, and printed only a synopsis. Many of those leave out letters. */
  readonly isReminder: boolean;
  readonly commands: readonly CommandHelp[];
}

export interface CommandHelp {
  readonly names: readonly string[];
  /** The command's own help. It is absent where the command was not run, or gave none. */
  readonly tree?: HelpTree;
  /** Why the command gave no help. */
  readonly fault?: string;
}

export interface HelpSource {
  readonly words: readonly string[];
  /** The words that print its help, if not the usual. */
  readonly help: readonly string[] | undefined;
  /** Whether to run the command that these names lead to. */
  readonly follows: (path: readonly string[]) => boolean;
}

const DEEPEST = 8;
const MOST_RUNS = 2000;
const REFUSAL = /\b(?:unknown|unrecogni[sz]ed|invalid|illegal|bad|not an) (?:option|argument|flag)/i;

/** Throws a `UsageError` if the program itself gives no help that can be read. */
export async function readHelpTree({ words, help, follows }: HelpSource, run: RunProgram): Promise<HelpTree> {
  let runs = 0;
  const visit = async (path: readonly string[], above: readonly string[]): Promise<HelpTree> => {
    if (++runs > MOST_RUNS || path.length > DEEPEST) {
      throw new UsageError(`it is past the limit of ${MOST_RUNS} commands, ${DEEPEST} deep`);
    }
    const { text, read, isRefused } = await fetchHelp([...words, ...path], help, run, path.length === 0);
    if (above.includes(text)) throw new UsageError("its help is the same as its parent's");
    const commands: CommandHelp[] = [];
    for (const names of read.commands) {
      const next = [...path, ...names.slice(0, 1)];
      // `help --help` lists the other commands again, or opens a manual.
      if (names.includes("help") || !follows(next)) commands.push({ names });
      else
        commands.push({
          names,
          ...(await visit(next, [...above, text]).then((tree) => ({ tree }), asFault)),
        });
    }
    return { ...read, text, commands, isReminder: isRefused && read.isBareSynopsis };
  };
  return visit([], []);
}

async function fetchHelp(
  words: readonly string[],
  help: HelpSource["help"],
  run: RunProgram,
  isTop: boolean,
): Promise<{ text: string; read: Help; isRefused: boolean }> {
  const line = [...words, ...(help ?? ["--help"])];
  const { text, exitCode } = await run(line);
  // The first answer may be a digest, which says where the rest is.
  if (!help && /["'`](?:\S+ )?--help (?:all|<(?:\w+\|)+all>)["'`]/.test(text)) {
    const all = await fetchHelp(words, ["--help", "all"], run, isTop);
    return { ...all, read: addHelpOption(all.read, ["--help"]) };
  }
  const read = readHelp(text, isTop ? basename(words.at(-1) ?? "") : "");
  const isRefused = exitCode !== 0 && REFUSAL.test(text);
  if (!isEmpty(read))
    return { text, isRefused, read: isTop && !isRefused ? addHelpOption(read, help ?? ["--help"]) : read };
  // A command may well have no options, but then its help still shows how it is used.
  if (exitCode === 0 && !isTop && /\busage\b/i.test(text)) return { text, read, isRefused };
  const [first = ""] = text.trim().split("\n", 1);
  const printed = first ? `printed '${first.slice(0, 100).trimEnd()}'` : "printed nothing";
  throw new UsageError(
    `'${line.join(" ")}' lists no options or commands (it ${printed} and exited with ${exitCode}): if other words print its help, name them, as in --help-args=-h`,
  );
}

/** A help need not list the option that printed it, and that option has just gone without a value. */
function addHelpOption(read: Help, [name = "", ...others]: readonly string[]): Help {
  if (others.length > 0 || !/^--?\w[\w-]*$/.test(name)) return read;
  const known = new Set([...read.options, ...read.implied].flatMap(({ names }) => names));
  if (known.has(name)) return { ...read, options: read.options.map((option) => doubtValue(option, name)) };
  // A program that lists `-help` and answers to `--help` may well take its other names with two dashes too.
  const doubled = known.has(name.slice(1)) ? doubleDashes(read.options, known.add(name)) : [];
  return { ...read, implied: [...read.implied, { names: [name], kind: "flag" }, ...doubled] };
}

function doubleDashes(options: readonly Option[], known: ReadonlySet<string>): Option[] {
  return options.flatMap((option) => {
    const names = option.names
      .map((name) => `-${name}`)
      .filter((name) => /^--[a-z]{3}/.test(name) && !known.has(name));
    return names.length > 0 && !option.prefix ? [{ ...option, names }] : [];
  });
}

function doubtValue(option: Option, name: string): Option {
  return option.kind === "value" && option.names.includes(name)
    ? { names: option.names, kind: "unknown" }
    : option;
}

function asFault(error: unknown): { fault: string } {
  if (error instanceof UsageError) return { fault: error.message };
  throw error;
}
