// Each test makes and removes four directories. Node's own calls take half as long again, and a refusal, for which Node
// builds an exception, five times as long. So these go through libc where the engine has loaded it.
import { mkdirSync, rmdirSync } from "node:fs";
import { errorCode } from "../shared/errors.js";
import { getLoadedLibc, nameErrno } from "./epoll/libc.js";

export function makeDirectory(path: string): void {
  // After a failure, Node's call gives the error its usual words.
  if (getLoadedLibc()?.mkdir(path, 0o777) !== 0) mkdirSync(path);
}

/** Gives the code with which `rmdir` refuses, such as `ENOTEMPTY`, if it does. */
export function removeDirectory(path: string | Buffer): string | undefined {
  const libc = getLoadedLibc();
  if (libc && typeof path === "string") return libc.rmdir(path) === 0 ? undefined : nameErrno(libc.errno());
  try {
    rmdirSync(path);
    return undefined;
  } catch (error) {
    return errorCode(error) ?? "an unknown error";
  }
}
