import { accessSync, constants, statSync } from "node:fs";
import { errorCode, errorMessage } from "../../shared/errors.js";
import type { Launch } from "../engine.js";
import { diagnoseProgram } from "./program-file.js";

const CAUSES: Readonly<Record<string, string>> = {
  ENUL: "an argument, a variable or a path holds a NUL character, which no program can receive. Remove it, or pass the data on stdin",
  EMFILE: "the runner has no file descriptors left. Raise the limit (ulimit -n) or lower --jobs",
  ENFILE: "the system has no file descriptors left. Close other programs or lower --jobs",
  EAGAIN: "the limit on processes is reached. Raise it (ulimit -u) or lower --jobs",
  ENOMEM: "the system is out of memory. Close other programs or lower --jobs",
  ENOSPC: "the system has no pseudo-terminals left. Raise kernel.pty.max or lower --jobs",
  ETXTBSY: "it is still open for writing. Let the build finish, or close the file, before the test runs",
};

/** The system's code alone misleads: ENOENT may mean the program, its interpreter, its loader or the directory. */
export function explainFailedStart(launch: Launch, error: unknown): string {
  return `cannot start ${launch.file}: ${findCause(launch, error)}`;
}

function findCause(launch: Launch, error: unknown): string {
  const code = errorCode(error);
  const message = errorMessage(error);
  if (code === undefined) return message;
  const cause = CAUSES[code] ?? diagnoseDirectory(launch.cwd) ?? diagnoseProgram(launch.file, launch.cwd);
  if (cause !== undefined) return cause;
  if (code !== "E2BIG" && code !== "ENAMETOOLONG") return message;
  const words = [...launch.args, ...Object.entries(launch.env).map((entry) => entry.join("="))];
  const sizes = words.map((word) => Buffer.byteLength(word));
  const total = sizes.reduce((sum, size) => sum + size + 1, 0);
  const longest = sizes.reduce((most, size) => Math.max(most, size), 0);
  return `the argument list is too long (${total} bytes with the environment, ${longest} in the longest). Pass the data on stdin or in a file`;
}

function diagnoseDirectory(cwd: string): string | undefined {
  const subject = `its working directory ${cwd}`;
  try {
    if (!statSync(cwd).isDirectory()) return `${subject} is not a directory. Correct the path in withCwd`;
    accessSync(cwd, constants.X_OK);
    return undefined;
  } catch (error) {
    if (errorCode(error) === "EACCES") return `${subject} may not be entered. Correct its permissions`;
    return `${subject} does not exist. Create it, or correct the path in withCwd`;
  }
}
