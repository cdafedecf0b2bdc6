import { basename, isAbsolute, normalize, resolve, sep } from "node:path";
import { tryStat } from "../../shared/paths.js";
import { type Input, Inputs } from "./inputs.js";

/** A command as a test says it. Its paths are relative to the working directory, where the test will be saved. */
export interface Invocation {
  /** The program, and for a script its interpreter's words. */
  readonly program: readonly [string, ...string[]];
  readonly args: readonly (string | { readonly outside: string })[];
  /** The inputs, by their path in the test's directory, with `/`. */
  readonly files: ReadonlyMap<string, Input>;
  readonly stdin?: Buffer;
  readonly timeout?: number | undefined;
}

const INTERPRETER =
  /^(node|deno|bun|tsx|python[\d.]*|perl|ruby|php|lua[\d.]*|Rscript|(ba|da|z|k)?sh)(\.exe)?$/;

/**
 * Files that the arguments name are copied in under the same names, so that the arguments and the output stay
 * as the user knows them, and the command cannot change the originals.
 */
export function planInvocation(
  command: string,
  words: readonly string[],
  note: (message: string) => void,
): Invocation {
  const taken = scriptWords(command, words);
  const files = new Inputs(note);
  const args = words.slice(taken.length).map((word) => {
    const path = tryStat(word) ? word : word.replace(/^[\w-]+=/, "");
    if (path === "" || isAbsolute(path)) return word;
    const name = normalize(path).split(sep).join("/").replace(/\/$/, "");
    if (name === ".")
      note(`'${path}' is the test's own directory, which holds only the files that arguments name`);
    else if (name !== ".." && !name.startsWith("../")) files.add(name);
    else if (tryStat(path)) {
      note(`'${path}' is outside this directory, so the command gets the original, by its absolute path`);
      return path === word ? { outside: path } : word.slice(0, -path.length) + resolve(path);
    }
    return word;
  });
  return { program: [command, ...taken], args, files: files.list() };
}

/** A script belongs to the program: it runs where it is, beside what it imports. */
function scriptWords(command: string, words: readonly string[]): string[] {
  const at = words.findIndex((word) => !word.startsWith("-"));
  const [options, script] = [words.slice(0, at), words[at]];
  if (script === undefined || !INTERPRETER.test(basename(command)) || !tryStat(script)?.isFile()) return [];
  if (options.some((word) => /^(-[a-z]*[cemp]|--eval|--print|--check|-)$/.test(word))) return [];
  return [...options, isAbsolute(script) || /^\.\.?\//.test(script) ? script : `./${script}`];
}
