import { fstatSync, write, writeSync } from "node:fs";
import { Writable } from "node:stream";
import { loadLibc } from "../engine/epoll/libc.js";
import { poolMayBeStuck } from "../engine/pool.js";

const F_DUPFD_CLOEXEC = 1030;

/**
 * Moves standard output to a private descriptor, and points descriptor 1 at standard error. Otherwise a hook
 * that runs `make` with inherited streams would print into a report that a program is reading. Node has no
 * `dup2`, so this is done where libc can be called, and must come before the first use of `process.stdout`.
 */
export function reserveStdout(): void {
  if (process.platform !== "linux" || fstatSync(1).isCharacterDevice()) return;
  const reserved = swapDescriptors();
  if (reserved === undefined) return;
  const stream = new Writable({ write: (bytes: Buffer, _encoding, done) => writeAll(reserved, bytes, done) });
  Object.defineProperty(process, "stdout", { value: Object.assign(stream, { fd: 1 }), configurable: true });
}

function swapDescriptors(): number | undefined {
  try {
    const libc = loadLibc();
    const reserved = libc.fcntl(1, F_DUPFD_CLOEXEC, 3);
    return reserved >= 0 && libc.dup2(2, 1) === 1 ? reserved : undefined;
  } catch {
    return undefined;
  }
}

function writeAll(fd: number, bytes: Buffer, done: (error?: Error | null) => void): void {
  const written = (error: NodeJS.ErrnoException | null, count: number): void => {
    // Another process may have made a shared pipe non-blocking.
    if (error?.code === "EAGAIN") setTimeout(writeAll, 2, fd, bytes, done);
    else if (error || count === bytes.length) done(error);
    else writeAll(fd, bytes.subarray(count), done);
  };
  if (!poolMayBeStuck()) return write(fd, bytes, written);
  try {
    process.nextTick(written, null, writeSync(fd, bytes));
  } catch (error) {
    process.nextTick(written, error, 0);
  }
}
