import { accessSync, closeSync, constants, lstatSync, openSync, readSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { errorCode } from "../../shared/errors.js";
import { diagnoseElf, isElf } from "./elf.js";

/** Linux follows this many `#!` lines. */
const MAX_INTERPRETERS = 4;
const MACH_O = /^(?:c[ef]faedfe|cafebab[ef])/;

/** Why the system would refuse to run this file, and the cure. */
export function diagnoseProgram(file: string, cwd: string, depth = 0): string | undefined {
  const fault = diagnoseAccess(file);
  if (fault !== undefined || process.platform === "win32") return fault;
  const head = readHead(file);
  if (!head) return undefined;
  if (isElf(head)) return diagnoseElf(head);
  if (process.platform === "darwin" && MACH_O.test(head.toString("hex", 0, 4))) return undefined;
  const text = head.toString("utf8");
  if (text.startsWith("\uFEFF#!"))
    return "a byte order mark comes before its #! line. Save it as UTF-8 without one";
  if (!text.startsWith("#!")) {
    if (head.length === 0) return "it is an empty file. Build it again";
    if (head.includes(0))
      return "it is not in a format that this system runs. Build it for this system, or run it through --wrap";
    return "it is a script without a #! line. Start it with one, such as #!/bin/sh";
  }
  const interpreter = /^#![ \t]*([^ \t\n\0]*)/.exec(text)?.[1] ?? "";
  if (interpreter.endsWith("\r"))
    return "its #! line ends in a carriage return (CRLF). Save it with LF line ends";
  if (interpreter === "") return "its #! line names no interpreter. Name one, as in #!/bin/sh";
  if (depth > MAX_INTERPRETERS) return "too many scripts name each other as interpreters. Name a binary";
  const path = resolve(cwd, interpreter);
  const inner = diagnoseProgram(path, cwd, depth + 1);
  if (inner === undefined) return undefined;
  const subject = `its #! line names the interpreter ${interpreter}`;
  if (inner === MISSING) return `${subject}, which does not exist. Install it, or correct the line`;
  return `${subject}, which cannot start: ${inner}`;
}

const MISSING = "there is no such file. Build it first, or correct the path";

export function diagnoseAccess(file: string): string | undefined {
  let mode: number;
  try {
    const stats = statSync(file);
    if (stats.isDirectory()) return "it is a directory. Name the program inside it";
    if (!stats.isFile()) return "it is not a regular file. Correct the path";
    mode = stats.mode;
  } catch (error) {
    const code = errorCode(error);
    if (code === "EACCES") return "a directory on its path may not be entered. Correct the permissions";
    if (code === "ELOOP") return "its symbolic links form a loop. Correct them";
    const dangling = code === "ENOENT" && lstatSync(file, { throwIfNoEntry: false });
    return dangling ? "it is a symbolic link to nothing. Build its target, or correct the link" : MISSING;
  }
  try {
    accessSync(file, constants.X_OK);
    return undefined;
  } catch {
    if ((mode & 0o111) !== 0o111) return "it is not executable. Make it so with chmod +x";
    return "its file system does not allow programs to run (noexec). Move it, or set TMPDIR to another place";
  }
}

/** Gives a file's first bytes, or `undefined` for a program that may be run but not read. */
export function readHead(file: string): Buffer | undefined {
  let fd: number | undefined;
  try {
    fd = openSync(file, constants.O_RDONLY | constants.O_NONBLOCK);
    const head = Buffer.allocUnsafe(4096);
    return head.subarray(0, readSync(fd, head));
  } catch {
    return undefined;
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}
