import { types } from "node:util";
import type { Checked } from "../checked.js";
import { catchMistakes } from "../mistake.js";
import { parseTestPath, type TestPathRule } from "../rules/test-paths.js";
import { type FileUrl, resolveUserPath } from "./paths.js";
import { seal } from "./seal.js";
import type { Data, DataSpec, FromFile, InDir, InDirSpec, WordSpec } from "./spec.js";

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
  return types.isUint8Array(data) ? data.slice() : toFromFile(data.path);
}

function toFromFile(path: string): FromFile {
  const spec = { kind: "fromFile", path };
  return seal({ ...spec }, spec);
}
