import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { findTranscriptFormat } from "../define/rules/transcripts.js";
import { errorMessage, orUndefined } from "../shared/errors.js";
import { realPathOrSelf, shortPath } from "../shared/paths.js";
import { nearest } from "../shared/text/nearest.js";
import { shellWord } from "../shared/text/shell.js";
import { PlanError } from "./problem.js";

const EXTENSIONS = "ts,mts,cts,js,mjs,cjs";
const TEST_FILE = new RegExp(`\\.argvet\\.(?:${EXTENSIONS.replaceAll(",", "|")})$`);

/** What the paths on a command line stand for. */
export interface FileKind {
  /** Such as "a test file". */
  readonly one: string;
  /** Whether a search of a directory takes a file of this name. */
  readonly isFound: (name: string) => boolean;
  /** Files with the same identity run once. */
  readonly identify: (file: string) => string;
  readonly explainNone: (directory: string) => string;
  /** Why a file that is named cannot be one, with the cure. */
  readonly findFault: (file: string) => string | undefined;
}

export const TEST_FILES: FileKind = {
  one: "a test file",
  isFound: isTestFile,
  identify: realPathOrSelf,
  explainNone(directory) {
    const hasCram = orUndefined(() =>
      readdirSync(directory).some((name) => findTranscriptFormat(name) === "cram"),
    );
    const cure = hasCram ? pointToTranscripts(directory) : "let 'argvet init' write the first";
    return `no test file under ${directory}: name one *.argvet.{${EXTENSIONS}}, or ${cure}`;
  },
  findFault: (file) =>
    findTranscriptFormat(file) &&
    `'${shortPath(file)}' is a transcript, not a test file: ${pointToTranscripts(file)}`,
};

function pointToTranscripts(path: string): string {
  return `run it with: argvet transcript ${path === process.cwd() ? "." : shellWord(shortPath(path))}`;
}

/**
 * The test files that these paths stand for: absolute, each once, in the order of the paths and then by name.
 * With no paths, those under the working directory. Throws a `PlanError` for a path that gives no file.
 */
export async function findTestFiles(
  paths: readonly string[],
  kind: FileKind = TEST_FILES,
): Promise<string[]> {
  const byRealPath = new Map<string, string>();
  for (const path of paths.length > 0 ? paths : ["."]) {
    for (const file of await expandPath(path, kind)) {
      const fault = kind.findFault(file);
      if (fault) throw new PlanError(fault);
      const real = kind.identify(file);
      if (!byRealPath.has(real)) byRealPath.set(real, file);
    }
  }
  return [...byRealPath.values()];
}

export function isTestFile(name: string): boolean {
  return TEST_FILE.test(name);
}

function isSearched(name: string): boolean {
  return name !== "node_modules" && !name.startsWith(".");
}

/** Calls `visit` for each entry under a directory that a search looks at, in order of name. */
export function search(
  directory: string,
  visit: (path: string, isDirectory: boolean) => void,
  isFound: FileKind["isFound"] = isTestFile,
): void {
  const entries = readdirSync(directory, { withFileTypes: true }).filter(({ name }) => isSearched(name));
  // CMake's FetchContent puts other projects there, with tests of their own.
  const fetched = entries.some(({ name }) => name === "CMakeCache.txt") ? "_deps" : undefined;
  for (const entry of entries
    .filter(({ name }) => name !== fetched)
    .sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(directory, entry.name);
    // A link to a directory is not followed: build tools leave links to copies of the whole tree.
    const isDirectory = entry.isDirectory();
    if (isDirectory || isFound(entry.name)) visit(path, isDirectory);
    if (isDirectory) search(path, visit, isFound);
  }
}

async function expandPath(path: string, kind: FileKind): Promise<string[]> {
  if (path === "") throw new PlanError(`a path is empty: name ${kind.one} or a directory, or give no path`);
  const absolute = resolve(path);
  if (!existsSync(absolute)) return expandGlob(path, kind);
  const found = statSync(absolute);
  if (found.isFile()) return [absolute];
  if (!found.isDirectory())
    throw new PlanError(`'${path}' is a pipe or a device: save the tests in a file, and name that`);
  const files: string[] = [];
  try {
    search(absolute, (entry, isDirectory) => isDirectory || files.push(entry), kind.isFound);
  } catch (error) {
    const message = errorMessage(error);
    throw new PlanError(`cannot search for test files (${message}): name the directories that hold them`);
  }
  if (files.length > 0) return files;
  throw new PlanError(kind.explainNone(absolute));
}

/** A pattern arrives unexpanded from cmd.exe, and from a script that quotes it. */
async function expandGlob(path: string, { one }: FileKind): Promise<string[]> {
  if (/[*?[{]/.test(path)) {
    const { globSync } = await import("tinyglobby");
    const pattern = process.platform === "win32" ? path.replaceAll("\\", "/") : path;
    const files = globSync(pattern, { expandDirectories: false, ignore: ["**/node_modules/**"] })
      // `ignore` does not reach outside the working directory.
      .filter((file) => !file.includes("/node_modules/") || pattern.includes("node_modules"));
    if (files.length > 0) return files.sort().map((file) => resolve(file));
    throw new PlanError(`no file matches '${path}': correct the pattern, or name a directory`);
  }
  const parent = dirname(path);
  const siblings = existsSync(`${parent}/.`) ? readdirSync(parent) : [];
  const name = basename(path);
  const [near] = [
    ...siblings.filter((other) => other.startsWith(`${name}.argvet.`)),
    ...nearest(name, siblings),
  ];
  const cure = near ? `did you mean '${join(parent, near)}'?` : `name ${one} or a directory`;
  throw new PlanError(`'${path}' does not exist: ${cure}`);
}

/** Splits `FILE:LINE`. A column after the line is ignored, so that a place can be pasted from a report. */
export function splitLine(operand: string): { path: string; line?: number } {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(operand) ?? [];
  return path && !existsSync(operand) ? { path, line: Number(line) } : { path: operand };
}
