import { existsSync, readdirSync, statSync } from "node:fs";
import { basename, dirname, join, resolve } from "node:path";
import { errorMessage } from "../shared/errors.js";
import { realPathOrSelf } from "../shared/paths.js";
import { nearest } from "../shared/text/nearest.js";
import { PlanError } from "./problem.js";

const EXTENSIONS = "ts,mts,cts,js,mjs,cjs";
const TEST_FILE = new RegExp(`\\.argvet\\.(?:${EXTENSIONS.replaceAll(",", "|")})$`);

/**
 * The test files that these paths stand for: absolute, each once, in the order of the paths and then by name.
 * With no paths, those under the working directory. Throws a `PlanError` for a path that gives no file.
 */
export async function findTestFiles(paths: readonly string[]): Promise<string[]> {
  const byRealPath = new Map<string, string>();
  for (const path of paths.length > 0 ? paths : ["."]) {
    for (const file of await expandPath(path)) {
      const real = realPathOrSelf(file);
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
export function search(directory: string, visit: (path: string, isDirectory: boolean) => void): void {
  const entries = readdirSync(directory, { withFileTypes: true }).filter(({ name }) => isSearched(name));
  // CMake's FetchContent puts other projects there, with tests of their own.
  const fetched = entries.some(({ name }) => name === "CMakeCache.txt") ? "_deps" : undefined;
  for (const entry of entries
    .filter(({ name }) => name !== fetched)
    .sort((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(directory, entry.name);
    // A link to a directory is not followed: build tools leave links to copies of the whole tree.
    const isDirectory = entry.isDirectory();
    if (isDirectory || isTestFile(entry.name)) visit(path, isDirectory);
    if (isDirectory) search(path, visit);
  }
}

async function expandPath(path: string): Promise<string[]> {
  if (path === "") throw new PlanError("a path is empty: name a test file or a directory, or give no path");
  const absolute = resolve(path);
  if (!existsSync(absolute)) return expandGlob(path);
  const found = statSync(absolute);
  if (found.isFile()) return [absolute];
  if (!found.isDirectory())
    throw new PlanError(`'${path}' is a pipe or a device: save the tests in a file, and name that`);
  const files: string[] = [];
  try {
    search(absolute, (entry, isDirectory) => isDirectory || files.push(entry));
  } catch (error) {
    const message = errorMessage(error);
    throw new PlanError(`cannot search for test files (${message}): name the directories that hold them`);
  }
  if (files.length > 0) return files;
  throw new PlanError(
    `no test file under ${absolute}: name one *.argvet.{${EXTENSIONS}}, or let 'argvet init' write the first`,
  );
}

/** A pattern arrives unexpanded from cmd.exe, and from a script that quotes it. */
async function expandGlob(path: string): Promise<string[]> {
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
  const [near] = [...siblings.filter((one) => one.startsWith(`${name}.argvet.`)), ...nearest(name, siblings)];
  const cure = near ? `did you mean '${join(parent, near)}'?` : "name a test file or a directory";
  throw new PlanError(`'${path}' does not exist: ${cure}`);
}

/** Splits `FILE:LINE`. A column after the line is ignored, so that a place can be pasted from a report. */
export function splitLine(operand: string): { path: string; line?: number } {
  const [, path, line] = /^(.+?):(\d+)(?::\d+)?:?$/s.exec(operand) ?? [];
  return path && !existsSync(operand) ? { path, line: Number(line) } : { path: operand };
}
