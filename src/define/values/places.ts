import { catchMistakes } from "../mistake.js";
import type { Checked } from "../rules/checked.js";
import { parseTestPath, type TestPathRule } from "../rules/test-paths.js";
import type { DataSpec, InDirSpec, WordSpec } from "../spec.js";
import { type FileUrl, isBytes, resolveUserPath } from "./paths.js";
import { seal } from "./seal.js";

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
  /** Absolute. */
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

/**
 * Names something in the test's directory, or with `~/` in its home, as a program, argument, variable or
 * working directory. It becomes an absolute path when the test runs.
 *
 * @example
 * ```ts
 * import { inDir, scenario, test } from "argvet";
 *
 * scenario("compiles and runs", [
 *   test().withFiles({ "main.c": "int main(void) { return 0; }" }).withArgs("main.c"),
 *   test().withProgram(inDir("a.out")),
 * ]);
 * ```
 */
export function inDir<const Path extends string = ".">(
  path?: Checked<Path, TestPathRule<Path>>,
): InDir<Path> {
  return catchMistakes(inDir, () => {
    const written: unknown = arguments.length === 0 ? "." : path;
    const normal = parseTestPath(written);
    // To a program such as cp or rsync, a final slash has a meaning.
    const slash = String(written).endsWith("/") && !normal.endsWith("/") ? "/" : "";
    const spec = { kind: "inDir", path: normal + slash, written };
    return seal({ kind: "inDir", path: written }, spec);
  });
}

/**
 * The content of a file of yours, read when the test runs. Its path is relative to the source file.
 *
 * @example
 * ```ts
 * import { fromFile, test } from "argvet";
 *
 * test("counts words").withStdin(fromFile("./fixtures/words.txt")).expectStdout("3\n");
 * ```
 */
export function fromFile(path: string | FileUrl): FromFile {
  return catchMistakes(fromFile, (here) => toFromFile(resolveUserPath("the path of fromFile", path, here)));
}

export function toPublicWord(word: WordSpec): string | InDir {
  if (typeof word === "string") return word;
  const { path, written = path }: InDirSpec & { written?: string } = word;
  return seal({ kind: "inDir", path: written }, word);
}

export function toPublicData(data: DataSpec): Data {
  if (typeof data === "string") return data;
  return isBytes(data) ? data.slice() : toFromFile(data.path);
}

function toFromFile(path: string): FromFile {
  const spec = { kind: "fromFile", path };
  return seal({ ...spec }, spec);
}
