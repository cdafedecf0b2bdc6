import { refuse } from "../mistake.js";
import { say } from "../sentence.js";
import { systemTextOf } from "./words.js";

export const OUTSIDE =
  "'%' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home";
export const NOT_A_FILE = "'%' names a directory: give the path of a file";
export const FILE_AND_DIRECTORY = "'%' would be both a file and a directory: rename one";

/** The one spelling of a path of the test's: `a/b`, `~/a/b`, and `.` and `~/` for the two directories. */
export function testPathOf(value: unknown): string {
  const path = systemTextOf("a path", value);
  if (/^(\/|\\|[A-Za-z]:[\\/])/.test(path)) refuse(say(OUTSIDE, path));
  const home = path.startsWith("~/");
  const kept: string[] = [];
  for (const part of path.slice(home ? 2 : 0).split(process.platform === "win32" ? /[\\/]/ : "/")) {
    if (part === "..") {
      if (kept.pop() === undefined) refuse(say(OUTSIDE, path));
    } else if (part !== "" && part !== ".") kept.push(part);
  }
  if (home) return `~/${kept.join("/")}`;
  // A directory that is really named ~ must not turn into the home.
  return kept[0] === "~" ? `./${kept.join("/")}` : kept.join("/") || ".";
}

export function filePathOf(value: unknown): string {
  const path = testPathOf(value);
  const written = String(value);
  return path === "." || path === "~/" || written.endsWith("/") ? refuse(say(NOT_A_FILE, written)) : path;
}

export function refuseFileAsDirectory(paths: readonly string[]): void {
  const files = new Set(paths);
  for (const path of paths) {
    for (let end = path.indexOf("/"); end !== -1; end = path.indexOf("/", end + 1)) {
      if (files.has(path.slice(0, end))) refuse(say(FILE_AND_DIRECTORY, path.slice(0, end)));
    }
  }
}
