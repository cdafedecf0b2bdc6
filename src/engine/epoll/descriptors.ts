import { constants, readdirSync } from "node:fs";
import { orUndefined } from "../../shared/errors.js";
import { fillStandardStreams, systemError } from "../driver.js";
import { failure, type Libc } from "./libc.js";

const O_CLOEXEC = 0x80000;
const [F_SETFD, F_SETFL, F_SETPIPE_SZ] = [2, 4, 1031];
const FD_CLOEXEC = 1;
const RLIMIT_NOFILE = 7;
/** Larger pipes gain little, and use up an ordinary user's allowance of pipe memory. */
const WIDE_PIPE = 1 << 18;

/** Opens descriptors that no child inherits by accident, and keeps some free for the runner. */
export class Descriptors {
  readonly #libc: Libc;
  readonly #limit: number;
  readonly #pair = new Int32Array(new ArrayBuffer(8));

  constructor(libc: Libc) {
    this.#libc = libc;
    const limits = new BigUint64Array(2);
    this.#limit = libc.getrlimit(RLIMIT_NOFILE, limits) === 0 ? Number(limits[0]) : Infinity;
    // Node marks only the first few inherited descriptors as close-on-exec.
    for (const fd of listOpenDescriptors(this.#limit)) if (fd > 2) libc.fcntl(fd, F_SETFD, FD_CLOEXEC);
  }

  /** Adds the read end, then the write end, to `opened`. */
  pipe(opened: number[], spare: number): [number, number] {
    if (this.#libc.pipe2(this.#pair, O_CLOEXEC) < 0) throw failure("pipe2", this.#libc.errno());
    const ends: [number, number] = [this.#pair[0] ?? -1, this.#pair[1] ?? -1];
    if (ends[0] <= 2) {
      for (const fd of ends) this.#libc.close(fd);
      fillStandardStreams();
      return this.pipe(opened, spare);
    }
    opened.push(ends[0], ends[1]);
    this.requireSpare(ends[1], spare);
    return ends;
  }

  /** The lowest free number is always given out, so refusing the highest ones keeps that many free. */
  requireSpare(fd: number, spare: number): void {
    if (fd >= this.#limit - spare && spare > 0) throw systemError("EMFILE", "open");
  }

  unblock(fd: number): void {
    this.#libc.fcntl(fd, F_SETFL, constants.O_NONBLOCK);
  }

  /** Asks for a larger pipe. A refusal only costs speed. */
  widen(fd: number): void {
    this.#libc.fcntl(fd, F_SETPIPE_SZ, WIDE_PIPE);
  }
}

function listOpenDescriptors(limit: number): number[] {
  return (
    orUndefined(() => readdirSync("/proc/self/fd").map(Number)) ??
    Array.from({ length: Math.min(limit, 4096) }, (_, fd) => fd)
  );
}
