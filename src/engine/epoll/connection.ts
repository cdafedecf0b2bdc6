import type { Stream, Watcher } from "../driver.js";
import type { InputMode } from "../engine.js";
import type { Descriptors } from "./descriptors.js";
import { type Libc, shouldRetry } from "./libc.js";
import type { Poller } from "./poller.js";

export interface System {
  readonly libc: Libc;
  readonly poller: Poller;
  readonly descriptors: Descriptors;
}

/** The runner's side of a program's three streams: pipes or a terminal. */
export interface Connection {
  /** The program's side: for each stream a descriptor, or a terminal's path. */
  readonly streams: readonly (number | string)[];
  /** Starts reading and writing. Call it once the program runs and holds its side. */
  begin(watcher: Watcher): void;
  send(bytes: Uint8Array): void;
  endInput(): void;
  inputMode(): InputMode;
  programExited(): void;
  close(): void;
}

const scratch = Buffer.allocUnsafeSlow(1 << 18);

/** Reads once, and returns false at the end of the stream, which a terminal reports as EIO. */
export function readOutput(libc: Libc, fd: number, stream: Stream, watcher: Watcher): boolean {
  const count = libc.read(fd, scratch, scratch.length);
  if (count <= 0) return count < 0 && shouldRetry(libc);
  watcher.output(stream, scratch.subarray(0, count));
  return true;
}

/** Writes from the queue's front until the descriptor is full. Input that nobody can read any more is dropped. */
export function writeInput(libc: Libc, fd: number, queue: Uint8Array[]): void {
  for (let bytes = queue[0]; bytes; bytes = queue[0]) {
    const count = bytes.length === 0 ? 0 : libc.write(fd, bytes, bytes.length);
    if (count === bytes.length) {
      queue.shift();
      continue;
    }
    if (count >= 0) queue[0] = bytes.subarray(count);
    else if (!shouldRetry(libc)) queue.length = 0;
    return;
  }
}
