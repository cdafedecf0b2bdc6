import { readlinkSync } from "node:fs";
import { basename, dirname, isAbsolute, normalize, resolve, sep } from "node:path";
import { walk } from "../../judge/files/tree.js";
import { errorMessage, UsageError } from "../../shared/errors.js";
import { tryStat } from "../../shared/paths.js";

/** A command as a test says it. Its paths are relative to the working directory, where the test will be saved. */
export interface Invocation {
  /** The program, and for a script its interpreter's words. */
  readonly program: readonly [string, ...string[]];
  readonly args: readonly (string | { readonly outside: string })[];
  /** The input files, by their path in the test's directory, with `/`. */
  readonly files: ReadonlyMap<string, Input>;
  readonly stdin?: Buffer;
  readonly timeout?: number | undefined;
}

/** A copy of the user's file of that path, a link, or an empty file that makes a folder exist. */
export type Input = "copy" | "placeholder" | { readonly symlink: string };

const INTERPRETER =
  /^(node|deno|bun|tsx|python[\d.]*|perl|ruby|php|lua[\d.]*|Rscript|(ba|da|z|k)?sh)(\.exe)?$/;
const MOST_FILES = 1000;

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
  const files = new Map<string, Input>();
  const args = words.slice(taken.length).map((word) => {
    const path = tryStat(word) ? word : word.replace(/^[\w-]+=/, "");
    if (path === "" || isAbsolute(path)) return word;
    const name = normalize(path).split(sep).join("/").replace(/\/$/, "");
    if (name === ".")
      note(`'${path}' is the test's own directory, which holds only the files that arguments name`);
    else if (name !== ".." && !name.startsWith("../")) addInput(name, files);
    else if (tryStat(path)) {
      note(`'${path}' is outside this directory, so the command gets the original, by its absolute path`);
      return path === word ? { outside: path } : word.slice(0, -path.length) + resolve(path);
    }
    return word;
  });
  for (const [name, input] of files) {
    const folder = `${dirname(name)}/`;
    const isNeeded = (): boolean =>
      ![...files.keys()].some((other) => other !== name && other.startsWith(folder));
    if (input === "placeholder" && !isNeeded()) files.delete(name);
  }
  return { program: [command, ...taken], args, files };
}

/** A script belongs to the program: it runs where it is, beside what it imports. */
function scriptWords(command: string, words: readonly string[]): string[] {
  const at = words.findIndex((word) => !word.startsWith("-"));
  const [options, script] = [words.slice(0, at), words[at]];
  if (script === undefined || !INTERPRETER.test(basename(command)) || !tryStat(script)?.isFile()) return [];
  if (options.some((word) => /^(-[a-z]*[cemp]|--eval|--print|--check|-)$/.test(word))) return [];
  return [...options, isAbsolute(script) || /^\.\.?\//.test(script) ? script : `./${script}`];
}

function addInput(name: string, files: Map<string, Input>): void {
  const stats = tryStat(name);
  if (stats?.isFile()) files.set(name, "copy");
  else if (stats?.isDirectory()) addFolder(name, files);
  // It may be where the command is to write.
  else if (name.includes("/") && tryStat(dirname(name))?.isDirectory()) addPlaceholder(dirname(name), files);
}

function addFolder(folder: string, files: Map<string, Input>): void {
  addPlaceholder(folder, files);
  try {
    for (const { name, path, stats } of walk(folder)) {
      if (/\p{Surrogate}/u.test(name)) throw new Error("it holds a name that is not UTF-8");
      if (stats.isFile()) files.set(`${folder}/${name}`, "copy");
      if (stats.isSymbolicLink()) files.set(`${folder}/${name}`, { symlink: readlinkSync(path) });
      if (files.size > MOST_FILES) throw new Error(`it holds more than ${MOST_FILES} files`);
    }
  } catch (error) {
    const cure = "to use it where it is, give its absolute path";
    throw new UsageError(`cannot copy '${folder}' into the test, as ${errorMessage(error)}: ${cure}`);
  }
}

function addPlaceholder(folder: string, files: Map<string, Input>): void {
  if (!files.has(`${folder}/.keep`)) files.set(`${folder}/.keep`, "placeholder");
}
