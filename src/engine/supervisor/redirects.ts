import { closeSync, constants, existsSync, fchmodSync, fstatSync, openSync } from "node:fs";
import { errorCode, errorMessage } from "../../shared/errors.js";
import type { Alarm, Alarms } from "../alarms.js";
import { fillStandardStreams, type Stream, type StreamFiles } from "../driver.js";
import type { Launch } from "../engine.js";

const { O_RDONLY, O_WRONLY, O_CREAT, O_TRUNC, O_NOFOLLOW } = constants;
/** No event tells of a file's growth. A fast writer passes the limit by some megabytes in this time. */
const SIZE_CHECK_MS = 10;

/** The files that a program has in place of its pipes. They stay open here, as it may rename or remove them. */
export class Redirects {
  readonly #launch: Launch;
  readonly #alarms: Alarms;
  #files: (number | undefined)[] = [];
  #alarm: Alarm | undefined;

  constructor(launch: Launch, alarms: Alarms) {
    this.#launch = launch;
    this.#alarms = alarms;
  }

  /** After a throw, `close` frees what was opened. */
  open(): StreamFiles {
    const { redirects: { stdin, stdout, stderr } = {}, umask } = this.#launch;
    const files = this.#files;
    const output = O_WRONLY | O_CREAT | O_TRUNC;
    fillStandardStreams();
    files[0] = openStream("stdin", stdin, O_RDONLY);
    files[1] = openStream("stdout", stdout, output, umask);
    files[2] = stderr === stdout ? files[1] : openStream("stderr", stderr, output, umask);
    return files;
  }

  /** Calls `onOverflow` once, if an output passes the limit before `close`. */
  watch(onOverflow: (stream: Stream) => void): void {
    this.#alarm = this.#alarms.set(SIZE_CHECK_MS, () => {
      const stream = this.findOverflow();
      if (stream) onOverflow(stream);
      else this.watch(onOverflow);
    });
  }

  findOverflow(): Stream | null {
    const isOver = (fd: number | undefined): boolean =>
      fd !== undefined && fstatSync(fd).size > this.#launch.maxOutput;
    if (isOver(this.#files[1])) return "stdout";
    return isOver(this.#files[2]) ? "stderr" : null;
  }

  close(): void {
    this.#alarms.cancel(this.#alarm);
    for (const fd of new Set(this.#files)) if (fd !== undefined) closeSync(fd);
    this.#files = [];
  }
}

function openStream(
  name: string,
  path: string | undefined,
  flags: number,
  umask?: number,
): number | undefined {
  if (path === undefined) return undefined;
  try {
    const mode = umask === undefined || existsSync(path) ? undefined : 0o666 & ~umask;
    // The path was resolved and found safe, so a link that is there now came later.
    const fd = openSync(path, flags | O_NOFOLLOW);
    if (mode !== undefined) fchmodSync(fd, mode);
    return fd;
  } catch (error) {
    // A start waits out a shortage of descriptors, which it knows by its code.
    if (errorCode(error) === "EMFILE" || errorCode(error) === "ENFILE") throw error;
    throw new Error(
      `its ${name} could not be opened (${errorMessage(error)}). Correct the path in withRedirect`,
      {
        cause: error,
      },
    );
  }
}
