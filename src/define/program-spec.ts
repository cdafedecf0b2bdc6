import { specOf, wrongType } from "./given.js";
import { type FileUrl, userPathOf } from "./paths.js";
import type { InDir } from "./places.js";
import { wordOf } from "./rules/words.js";
import type { Source } from "./source.js";
import type { ProgramSpec, WordSpec } from "./spec.js";
import type { Contract } from "./program.js";

/**
 * What a suite runs: a name on `PATH`, a path, a file URL, `inDir(path)`, a contract, or a list of words in
 * which those that start with `./` or `../` are paths. A path is relative to the source file.
 *
 * @example
 * ```ts
 * import { type Program, suite, test } from "argvet";
 *
 * const cli: Program = ["node", "./cli.js"];
 * export default suite("cli", cli, [test("starts").expectExit(0)]);
 * ```
 */
export type Program = string | FileUrl | InDir | readonly (string | FileUrl | InDir)[] | Contract;

/** What `program` keeps. */
export interface ContractValueSpec {
  readonly kind: "contract";
  readonly program: ProgramSpec;
}

const HAS_SLASH = process.platform === "win32" ? /[\\/]/ : /\//;
const RELATIVE = process.platform === "win32" ? /^\.\.?[\\/]/ : /^\.\.?\//;

export function programOf(value: unknown, here: () => Source): ProgramSpec {
  const spec = specOf(value);
  if (spec?.kind === "contract") return (spec as ContractValueSpec).program;
  const given: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
  const [first, ...rest] = given;
  if (first === undefined || first === "" || specOf(first)?.kind === "contract") {
    wrongType(
      "a program",
      "a name, a path, a file URL, a list of words or a contract",
      given.length ? first : value,
    );
  }
  const resolved = (word: unknown, isPath: RegExp): WordSpec => {
    const checked = wordOf("a word of a program", word);
    if (typeof word !== "string" || !isPath.test(word)) return checked;
    return userPathOf("a program", word, here) + (word.endsWith("/") ? "/" : "");
  };
  const command = resolved(first, HAS_SLASH);
  const words = rest.map((word) => resolved(word, RELATIVE));
  return {
    written: written(first, command),
    command,
    words,
    writtenWords: words.map((word, at) => written(rest[at], word)),
    source: here(),
  };
}

function written(given: unknown, word: WordSpec): string {
  if (typeof given === "string") return given;
  return typeof word === "string" ? word : word.path;
}
