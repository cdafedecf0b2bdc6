import { defer, now } from "../../shared/clock.js";
import type { PollHandle } from "./koffi.js";
import { failure, type Libc } from "./libc.js";

export const READABLE = 0x1;
export const WRITABLE = 0x4;

const EPOLL_CLOEXEC = 0x80000;
const [ADD, DELETE, MODIFY] = [1, 2, 3];
const BATCH = 256;
/** The size of `struct epoll_event` and the offset of its data, in 32-bit words. It is packed on x86-64 only. */
const [STRIDE, DATA] = process.arch === "x64" ? [3, 1] : [4, 2];

/** `at` is when the event was collected, before any listener spent time. */
export type Listener = (events: number, at: number) => void;

/** One epoll descriptor, which Node's loop watches. */
export class Poller {
  readonly #libc: Libc;
  readonly #fd: number;
  readonly #handle: PollHandle;
  readonly #listeners: (Listener | undefined)[] = [];
  /** A serial number tells a late event of a closed descriptor from an event of the next one with its number. */
  readonly #serials: number[] = [];
  readonly #event = new Int32Array(new ArrayBuffer(16));
  readonly #events = new Int32Array(BATCH * STRIDE);
  #serial = 0;
  #watched = 0;
  #closed = false;

  constructor(libc: Libc) {
    this.#libc = libc;
    this.#fd = libc.epoll_create1(EPOLL_CLOEXEC);
    if (this.#fd < 0) throw failure("epoll_create1", libc.errno());
    // koffi calls back outside any of Node's scopes, where promises would stall and errors be lost.
    // An immediate runs later in the same turn of the loop, with both.
    this.#handle = libc.poll(this.#fd, { readable: true }, () => defer(this.#dispatch));
    this.#handle.unref();
  }

  /** Whether anything is being watched. */
  get busy(): boolean {
    return this.#watched > 0;
  }

  watch(fd: number, events: number, listener: Listener): void {
    this.#serials[fd] = this.#serial = (this.#serial + 1) & 0x3fffffff;
    this.#control(ADD, fd, events);
    this.#listeners[fd] = listener;
    if (this.#watched++ === 0) this.#handle.ref();
  }

  change(fd: number, events: number): void {
    this.#control(MODIFY, fd, events);
  }

  unwatch(fd: number): void {
    if (!this.#listeners[fd]) return;
    this.#listeners[fd] = undefined;
    // Closing is not enough while a child that is between fork and exec has a copy.
    this.#libc.epoll_ctl(this.#fd, DELETE, fd, null);
    if (--this.#watched === 0) this.#handle.unref();
  }

  /** Linux frees the descriptor even when `close` fails, so it is never tried again. */
  discard(fd: number): void {
    this.unwatch(fd);
    this.#libc.close(fd);
  }

  close(): void {
    this.#closed = true;
    this.#handle.close();
    this.#libc.close(this.#fd);
  }

  #control(operation: number, fd: number, events: number): void {
    this.#event[0] = events;
    this.#event[DATA] = fd;
    this.#event[DATA + 1] = this.#serials[fd] ?? 0;
    if (this.#libc.epoll_ctl(this.#fd, operation, fd, this.#event) < 0) {
      throw failure("epoll_ctl", this.#libc.errno());
    }
  }

  /** Each ready descriptor is served once a turn, so a flood starves neither other programs nor timers. */
  readonly #dispatch = (): void => {
    const events = this.#events;
    // The kernel hands out ready descriptors in rotation, so this many batches reach them all.
    for (let left = this.#watched; left > 0 && !this.#closed; left -= BATCH) {
      const count = this.#libc.epoll_wait(this.#fd, events, BATCH, 0);
      const at = now();
      for (let word = 0; word < count * STRIDE; word += STRIDE) {
        const fd = events[word + DATA] ?? -1;
        if (this.#serials[fd] === events[word + DATA + 1]) this.#listeners[fd]?.(events[word] ?? 0, at);
      }
      if (count < BATCH) return;
    }
  };
}
