import { closeSync, constants, openSync } from "node:fs";
import { startInterval, stopInterval } from "../../shared/clock.js";
import { fillStandardStreams, type Watcher } from "../driver.js";
import type { InputMode, Launch } from "../engine.js";
import { type Connection, readOutput, type System, writeInput } from "./connection.js";
import { failure } from "./libc.js";
import { READABLE, WRITABLE } from "./poller.js";

const [TCGETS, TCSETS, TIOCSWINSZ, TIOCGPTN, TIOCSPTLCK] = [0x5401, 0x5402, 0x5414, 0x80045430, 0x40045431];
/** Byte offsets in the kernel's `struct termios`. */
const [INPUT_FLAGS, LOCAL_FLAGS, EOF_KEY] = [0, 12, 21];
const [IUTF8, ICANON, ECHO] = [0x4000, 0x2, 0x8];
/** The kernel's line editor drops what comes after 4,095 bytes of one line. */
const LONGEST_LINE = 4000;
const MODE_CHECK_MS = 20;
const END = Symbol("end of input");

/** A pseudo-terminal, and the typing at it. */
export class Terminal implements Connection {
  readonly streams: readonly string[];
  readonly #system: System;
  readonly #termios = Buffer.alloc(64);
  readonly #untyped: (Uint8Array | typeof END)[] = [];
  readonly #keys: Uint8Array[] = [];
  #master = -1;
  /** The slave side is held while the program runs, as that may close its streams and open /dev/tty later. */
  #slave = -1;
  #lineLength = 0;
  #modeCheck: NodeJS.Timeout | undefined;

  constructor(system: System, size: NonNullable<Launch["terminal"]>, stdin: Launch["stdin"], spare: number) {
    const { O_RDWR, O_NOCTTY, O_NONBLOCK } = constants;
    this.#system = system;
    try {
      fillStandardStreams();
      this.#master = openSync("/dev/ptmx", O_RDWR | O_NOCTTY | O_NONBLOCK);
      const number = new Uint32Array(1);
      this.#control(TIOCSPTLCK, number);
      this.#control(TIOCGPTN, number);
      const path = `/dev/pts/${number[0]}`;
      this.streams = [path, path, path];
      this.#slave = openSync(path, O_RDWR | O_NOCTTY);
      system.descriptors.requireSpare(this.#slave, spare);
      this.#control(TIOCSWINSZ, Uint16Array.of(size.rows, size.columns, 0, 0));
      this.#control(TCGETS, this.#termios);
      this.#termios.writeUInt32LE(this.#termios.readUInt32LE(INPUT_FLAGS) | IUTF8, INPUT_FLAGS);
      this.#control(TCSETS, this.#termios);
    } catch (error) {
      this.close();
      throw error;
    }
    if (stdin !== "open") this.#untyped.push(stdin, END);
  }

  begin(watcher: Watcher): void {
    const { libc, poller } = this.#system;
    poller.watch(this.#master, READABLE, (events) => {
      if (events & WRITABLE) this.#type();
      if (events === WRITABLE || readOutput(libc, this.#master, "stdout", watcher)) return;
      this.close();
      watcher.drained();
    });
    this.#type();
  }

  send(bytes: Uint8Array): void {
    this.#untyped.push(bytes);
    this.#type();
  }

  endInput(): void {
    this.#untyped.push(END);
    this.#type();
  }

  inputMode(): InputMode {
    const flags = this.#localFlags();
    if (flags & ECHO) return "echo";
    return flags & ICANON ? "hidden" : "raw";
  }

  programExited(): void {
    stopInterval(this.#modeCheck);
    if (this.#slave >= 0) closeSync(this.#slave);
    this.#slave = -1;
  }

  close(): void {
    this.programExited();
    if (this.#master < 0) return;
    this.#system.poller.unwatch(this.#master);
    // Node must close it, not libc: in a worker thread Node keeps a list of the descriptors that it opened.
    closeSync(this.#master);
    this.#master = -1;
  }

  /** Types a little at a time, as the keys to press depend on the mode that the program has set by then. */
  #type(): void {
    if (this.#master < 0) return;
    const { libc, poller } = this.#system;
    for (let piece = 0; piece < 16; piece++) {
      writeInput(libc, this.#master, this.#keys);
      const next = this.#keys.length === 0 ? this.#untyped.shift() : undefined;
      if (next === undefined) break;
      const byLine = (this.#localFlags() & ICANON) !== 0;
      if (next === END) this.#pressEnd(byLine);
      else this.#press(next, byLine);
    }
    poller.change(
      this.#master,
      this.#keys.length + this.#untyped.length > 0 ? READABLE | WRITABLE : READABLE,
    );
  }

  #press(bytes: Uint8Array, byLine: boolean): void {
    let count = 0;
    for (const byte of bytes.subarray(0, LONGEST_LINE)) {
      const endsLine = !byLine || byte === 0x0a || byte === 0x0d || byte === this.#termios[EOF_KEY];
      if (!endsLine && this.#lineLength === LONGEST_LINE) break;
      this.#lineLength = endsLine ? 0 : this.#lineLength + 1;
      count++;
    }
    this.#keys.push(bytes.subarray(0, count));
    if (count < Math.min(bytes.length, LONGEST_LINE)) this.#pressEofKey();
    if (count < bytes.length) this.#untyped.unshift(bytes.subarray(count));
  }

  #pressEnd(byLine: boolean): void {
    if (byLine && this.#lineLength > 0) this.#pressEofKey();
    this.#pressEofKey();
    stopInterval(this.#modeCheck);
    if (!byLine || this.#slave < 0) return;
    // An end-of-file that is typed ahead is lost when a line editor then takes the terminal over.
    this.#modeCheck = startInterval(() => this.#localFlags() & ICANON || this.endInput(), MODE_CHECK_MS);
  }

  /** Within a line this key hands the text over. Only at a line's start does it read as the end. */
  #pressEofKey(): void {
    this.#keys.push(Uint8Array.of(this.#termios[EOF_KEY] || 0x04));
    this.#lineLength = 0;
  }

  #localFlags(): number {
    const known =
      this.#master >= 0 && this.#system.libc.terminal().ioctl(this.#master, TCGETS, this.#termios) === 0;
    return known ? this.#termios.readUInt32LE(LOCAL_FLAGS) : ICANON;
  }

  #control(request: number, argument: ArrayBufferView): void {
    const { libc } = this.#system;
    if (libc.terminal().ioctl(this.#master, request, argument) < 0) throw failure("ioctl", libc.errno());
  }
}
