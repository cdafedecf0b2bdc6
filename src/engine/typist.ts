import { startInterval, stopInterval } from "../shared/clock.js";
import type { Launch } from "./engine.js";

/** The side of a pseudo-terminal at which keys are pressed. */
export interface Keyboard {
  /** Takes from the queue what the terminal has room for. */
  write(keys: Uint8Array[]): void;
  /** `byLine` is the kernel's canonical mode, in which it edits each line before the program gets it. */
  readMode(): { readonly byLine: boolean; readonly eofKey: number };
  /** Says whether `Typist.type` is to be called again, once there may be room. */
  wantRoom(wanted: boolean): void;
  readonly modeCheckMs: number;
}

/** The kernel's line editor drops what comes after 4,095 bytes of one line, or outside Linux 1,023. */
const LONGEST_LINE = process.platform === "linux" ? 4000 : 1000;
const END = Symbol("end of input");

/** Types a program's input so that all of it arrives, and its end too. */
export class Typist {
  readonly #keyboard: Keyboard;
  readonly #untyped: (Uint8Array | typeof END)[] = [];
  readonly #keys: Uint8Array[] = [];
  #lineLength = 0;
  #modeCheck: NodeJS.Timeout | undefined;
  #exited = false;
  #closed = false;

  constructor(keyboard: Keyboard, stdin: Launch["stdin"]) {
    this.#keyboard = keyboard;
    if (stdin !== "open") this.#untyped.push(stdin, END);
  }

  send(bytes: Uint8Array): void {
    this.#untyped.push(bytes);
    this.type();
  }

  endInput(): void {
    this.#untyped.push(END);
    this.type();
  }

  programExited(): void {
    this.#exited = true;
    stopInterval(this.#modeCheck);
  }

  close(): void {
    this.programExited();
    this.#closed = true;
  }

  /** Types a little at a time, as the keys to press depend on the mode that the program has set by then. */
  type(): void {
    if (this.#closed) return;
    for (let piece = 0; piece < 16; piece++) {
      this.#keyboard.write(this.#keys);
      const next = this.#keys.length === 0 ? this.#untyped.shift() : undefined;
      if (next === undefined) break;
      const { byLine, eofKey } = this.#keyboard.readMode();
      if (next === END) this.#pressEnd(byLine, eofKey);
      else this.#press(next, byLine, eofKey);
    }
    this.#keyboard.wantRoom(this.#keys.length + this.#untyped.length > 0);
  }

  #press(bytes: Uint8Array, byLine: boolean, eofKey: number): void {
    let count = 0;
    for (const byte of bytes.subarray(0, LONGEST_LINE)) {
      const endsLine = !byLine || byte === 0x0a || byte === 0x0d || byte === eofKey;
      if (!endsLine && this.#lineLength === LONGEST_LINE) break;
      this.#lineLength = endsLine ? 0 : this.#lineLength + 1;
      count++;
    }
    this.#keys.push(bytes.subarray(0, count));
    if (count < Math.min(bytes.length, LONGEST_LINE)) this.#pressEofKey(eofKey);
    if (count < bytes.length) this.#untyped.unshift(bytes.subarray(count));
  }

  #pressEnd(byLine: boolean, eofKey: number): void {
    if (byLine && this.#lineLength > 0) this.#pressEofKey(eofKey);
    this.#pressEofKey(eofKey);
    stopInterval(this.#modeCheck);
    if (!byLine || this.#exited) return;
    // An end-of-file that is typed ahead is lost when a line editor then takes the terminal over.
    const check = (): unknown => this.#keyboard.readMode().byLine || this.endInput();
    this.#modeCheck = startInterval(check, this.#keyboard.modeCheckMs);
  }

  /** Within a line this key hands the text over. Only at a line's start does it read as the end. */
  #pressEofKey(eofKey: number): void {
    this.#keys.push(Uint8Array.of(eofKey || 0x04));
    this.#lineLength = 0;
  }
}
