import { closeSync, constants, openSync } from "node:fs";
import { fillStandardStreams, type Watcher } from "../driver.js";
import type { InputMode, Launch } from "../engine.js";
import { type Keyboard, Typist } from "../typist.js";
import { type Connection, readOutput, type System, writeInput } from "./connection.js";
import { failure } from "./libc.js";
import { READABLE, WRITABLE } from "./poller.js";

const [TCGETS, TCSETS, TIOCSWINSZ, TIOCGPTN, TIOCSPTLCK] = [0x5401, 0x5402, 0x5414, 0x80045430, 0x40045431];
/** Byte offsets in the kernel's `struct termios`. */
const [INPUT_FLAGS, LOCAL_FLAGS, EOF_KEY] = [0, 12, 21];
const [IUTF8, ICANON, ECHO] = [0x4000, 0x2, 0x8];

/** A pseudo-terminal. */
export class Terminal implements Connection, Keyboard {
  readonly modeCheckMs: number = 20;
  readonly streams: readonly string[];
  readonly #system: System;
  readonly #termios = Buffer.alloc(64);
  readonly #typist: Typist;
  #master = -1;
  /** The slave side is held while the program runs, as that may close its streams and open /dev/tty later. */
  #slave = -1;

  constructor(system: System, size: NonNullable<Launch["terminal"]>, stdin: Launch["stdin"], spare: number) {
    const { O_RDWR, O_NOCTTY, O_NONBLOCK } = constants;
    this.#system = system;
    this.#typist = new Typist(this, stdin);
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
  }

  begin(watcher: Watcher): void {
    const { libc, poller } = this.#system;
    poller.watch(this.#master, READABLE, (events) => {
      if (events & WRITABLE) this.#typist.type();
      if (events === WRITABLE || readOutput(libc, this.#master, "stdout", watcher)) return;
      this.close();
      watcher.drained();
    });
    this.#typist.type();
  }

  send(bytes: Uint8Array): void {
    this.#typist.send(bytes);
  }

  endInput(): void {
    this.#typist.endInput();
  }

  inputMode(): InputMode {
    const flags = this.#localFlags();
    if (flags & ECHO) return "echo";
    return flags & ICANON ? "hidden" : "raw";
  }

  programExited(): void {
    this.#typist.programExited();
    if (this.#slave >= 0) closeSync(this.#slave);
    this.#slave = -1;
  }

  close(): void {
    this.#typist.close();
    this.programExited();
    if (this.#master < 0) return;
    this.#system.poller.unwatch(this.#master);
    // Node must close it, not libc: in a worker thread Node keeps a list of the descriptors that it opened.
    closeSync(this.#master);
    this.#master = -1;
  }

  write(keys: Uint8Array[]): void {
    writeInput(this.#system.libc, this.#master, keys);
  }

  readMode(): ReturnType<Keyboard["readMode"]> {
    return { byLine: (this.#localFlags() & ICANON) !== 0, eofKey: this.#termios[EOF_KEY] ?? 0 };
  }

  wantRoom(wanted: boolean): void {
    this.#system.poller.change(this.#master, wanted ? READABLE | WRITABLE : READABLE);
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
