import type { Source } from "../../shared/source.js";
import { refuse } from "../mistake.js";
import { parseWord } from "../rules/words.js";
import { getSpec, wrongType } from "./parse.js";
import { resolveUserPath } from "./paths.js";
import type { ProgramSpec, WordSpec } from "./spec.js";

/** What `program` keeps. */
export interface ContractValueSpec {
  readonly kind: "contract";
  readonly program: ProgramSpec;
}

const HAS_SLASH = process.platform === "win32" ? /[\\/]/ : /\//;
const RELATIVE = process.platform === "win32" ? /^\.\.?[\\/]/ : /^\.\.?\//;

export function parseProgram(value: unknown, here: () => Source): ProgramSpec {
  const spec = getSpec(value);
  if (spec?.kind === "contract") return (spec as ContractValueSpec).program;
  const given: unknown[] = Array.isArray(value) ? Array.from(value) : [value];
  const [first, ...rest] = given;
  if (/^(?:builder|group|scenario|property)$/.test(getSpec(first)?.kind ?? ""))
    refuse("a test is not a program: name the program first, as in suite(name, program, [tests])");
  if (first === undefined || first === "" || getSpec(first)?.kind === "contract") {
    wrongType(
      "a program",
      "a name, a path, a file URL, a list of words or a contract",
      given.length ? first : value,
    );
  }
  const resolved = (word: unknown, isPath: RegExp): WordSpec => {
    const checked = parseWord("a word of a program", word);
    if (typeof word !== "string" || !isPath.test(word)) return checked;
    return resolveUserPath("a program", word, here) + (word.endsWith("/") ? "/" : "");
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
