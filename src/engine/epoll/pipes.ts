import type { Stream, Watcher } from "../driver.js";
import type { InputMode, Launch } from "../engine.js";
import { type Connection, readOutput, type System, writeInput } from "./connection.js";
import { READABLE, WRITABLE } from "./poller.js";

/** An empty pipe takes this much at once, however small the system has made it. */
const PIPE_BUF = 4096;
const USUAL_CAPACITY = 1 << 16;

export class Pipes implements Connection {
  readonly streams: readonly number[];
  readonly #system: System;
  /** The descriptors that are not closed yet. */
  readonly #open: number[] = [];
  readonly #stdin: number;
  readonly #stdout: number;
  readonly #stderr: number;
  readonly #queue: Uint8Array[] = [];
  #ended: boolean;
  #waiting = false;
  #reading = 2;

  constructor(system: System, stdin: Launch["stdin"], spare: number) {
    const { descriptors, libc } = system;
    this.#system = system;
    try {
      const input = descriptors.pipe(this.#open, spare);
      const output = descriptors.pipe(this.#open, spare);
      const errors = descriptors.pipe(this.#open, spare);
      this.streams = [input[0], output[1], errors[1]];
      this.#stdin = input[1];
      this.#stdout = output[0];
      this.#stderr = errors[0];
    } catch (error) {
      this.close();
      throw error;
    }
    this.#ended = stdin !== "open";
    if (stdin !== "open") this.#queue.push(stdin);
    if (stdin !== "open" && stdin.length <= PIPE_BUF) {
      // The program then finds its whole input, and its end, without waiting for the runner.
      writeInput(libc, this.#stdin, this.#queue);
      this.#discard(this.#stdin);
      return;
    }
    descriptors.unblock(this.#stdin);
    if (stdin.length > USUAL_CAPACITY) for (const fd of [this.#stdin, this.#stdout]) descriptors.widen(fd);
  }

  begin(watcher: Watcher): void {
    for (const fd of this.streams) this.#discard(fd);
    this.#read(this.#stdout, "stdout", watcher);
    this.#read(this.#stderr, "stderr", watcher);
    if (this.#queue.length > 0) this.#flush();
  }

  send(bytes: Uint8Array): void {
    if (this.#ended) return;
    this.#queue.push(bytes);
    this.#flush();
  }

  endInput(): void {
    this.#ended = true;
    this.#flush();
  }

  inputMode(): InputMode {
    return "hidden";
  }

  /** What the program left running may be reading its input to the end. */
  programExited(): void {
    if (!this.#ended) this.endInput();
  }

  close(): void {
    for (const fd of this.#open.splice(0)) this.#system.poller.discard(fd);
  }

  #read(fd: number, stream: Stream, watcher: Watcher): void {
    const { descriptors, libc, poller } = this.#system;
    // The program can open /dev/stdout for reading, and take what epoll has just announced.
    descriptors.unblock(fd);
    poller.watch(fd, READABLE, (events) => {
      // A hang-up alone means that the pipe is empty too.
      if (events & READABLE && readOutput(libc, fd, stream, watcher)) return;
      this.#discard(fd);
      if (--this.#reading === 0) watcher.drained();
    });
  }

  #flush(): void {
    const { libc, poller } = this.#system;
    if (!this.#open.includes(this.#stdin)) return;
    writeInput(libc, this.#stdin, this.#queue);
    const waiting = this.#queue.length > 0;
    if (waiting && !this.#waiting) poller.watch(this.#stdin, WRITABLE, () => this.#flush());
    else if (!waiting && this.#ended) this.#discard(this.#stdin);
    else if (!waiting) poller.unwatch(this.#stdin);
    this.#waiting = waiting;
  }

  #discard(fd: number): void {
    const index = this.#open.indexOf(fd);
    if (index < 0) return;
    this.#open.splice(index, 1);
    this.#system.poller.discard(fd);
  }
}
