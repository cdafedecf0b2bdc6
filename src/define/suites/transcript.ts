import { dirname, relative, sep } from "node:path";
import type { Checked, CheckedNumber } from "../checked.js";
import { catchMistakes, refuse } from "../mistake.js";
import { parseLabel } from "../rules/names.js";
import { parseSize, parseTime, type SizeRule, type TimeRule } from "../rules/numbers.js";
import { parseCommandName } from "../rules/shell.js";
import { findTranscriptFormat, NOT_A_TRANSCRIPT, type TranscriptPathRule } from "../rules/transcripts.js";
import { parseSystemText } from "../rules/words.js";
import { say } from "../sentence.js";
import type { MemberSpec } from "../spec.js";
import type { Holding } from "../state.js";
import { parseOptions } from "../values/parse.js";
import { type FileUrl, resolveUserPath } from "../values/paths.js";
import { seal } from "../values/seal.js";
import { type TestOptions, MARK_KEYS, parseMarks } from "./steps.js";

/**
 * One test from a file of shell commands and their output, as `transcript` gives it.
 *
 * @example
 * ```ts
 * import { transcript, type Transcript } from "argvet";
 *
 * export const readme: Transcript = transcript("../README.md");
 * ```
 */
export interface Transcript<out Skip = unknown> extends Holding<never, Skip> {
  readonly kind: "transcript";
  readonly name: string;
}

/**
 * One test from a cram file (`.t`), or from the `console` blocks of a Markdown file. One shell runs all its commands,
 * with the suite's program first on `PATH`. The test is named after the path.
 *
 * @example
 * ```ts
 * import { suite, transcript } from "argvet";
 *
 * export default suite("tool", "./build/tool", [transcript("./basic.t"), transcript("../README.md")]);
 * ```
 */
export function transcript<
  const Path extends string | FileUrl,
  const Timeout extends number = number,
  const Indent extends number = number,
  const Retries extends number = number,
  const Skip extends string | false | undefined = undefined,
>(
  path: Checked<Path, TranscriptPathRule<Path>>,
  options?: TestOptions<Retries, Skip> & {
    /** What the commands call the program. Default: its base name. */
    readonly as?: string | undefined;
    /** A name on `PATH`, or a path. Default: the one in `.cramrc` for a `.t` file, or else `/bin/sh`. */
    readonly shell?: string | undefined;
    /** How many spaces stand before a command in a `.t` file. Default: as in `.cramrc`, or else 2. */
    readonly indent?: CheckedNumber<Indent, SizeRule<"indent", Indent>> | undefined;
    /** The time limit of the whole file, in milliseconds. */
    readonly timeout?: CheckedNumber<Timeout, TimeRule<Timeout>> | undefined;
  },
): Transcript<Skip> {
  return catchMistakes(transcript, (here) => {
    const file = resolveUserPath("a transcript", path, here);
    const name = relative(dirname(here().file), file).replaceAll(sep, "/");
    const keys = [...MARK_KEYS, "as", "shell", "indent", "timeout"];
    const given = parseOptions("the options of a transcript", options, keys);
    const shell = given.shell === undefined ? undefined : parseSystemText("a shell", given.shell);
    const marks = parseMarks(given, here());
    const spec: MemberSpec = {
      kind: "transcript",
      name: parseLabel("a name", name),
      source: here(),
      marks,
      neverRuns: marks.skip !== undefined,
      maySkip: Object.hasOwn(given, "skip") || Object.hasOwn(given, "failing"),
      file: {
        path: file,
        format:
          findTranscriptFormat(file) ?? refuse(say(NOT_A_TRANSCRIPT, typeof path === "string" ? path : name)),
      },
      as: given.as === undefined ? undefined : parseCommandName("the name in 'as'", given.as),
      shell: shell?.includes("/") ? resolveUserPath("a shell", shell, here) : shell,
      indent: given.indent === undefined ? undefined : parseSize("indent", given.indent, 99),
      timeout: given.timeout === undefined ? undefined : parseTime(given.timeout),
    };
    return seal({ kind: "transcript", name }, spec);
  });
}
