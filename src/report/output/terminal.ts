import type { WriteStream } from "node:tty";
import { stripVTControlCharacters } from "node:util";
import { FATAL_SIGNALS } from "../../shared/fatal-signals.js";
import type { Live, Output } from "../format.js";
import { StreamOutput } from "./stream.js";

const FRAME_MS = 80;
const ERASE_BELOW = "\r\x1b[J";
// Each frame undoes its own modes, so not even SIGKILL leaves the cursor hidden.
const HIDE_CURSOR_AND_STOP_WRAPPING = "\x1b[?25l\x1b[?7l";
const WRAP_AND_SHOW_CURSOR = "\x1b[?7h\x1b[?25h";

const showing = new Set<TerminalOutput>();

/** Ends the live lines for good, so that a question can be asked on the terminal. */
export function endLiveLines(): void {
  for (const output of showing) output.show(undefined);
}

/**
 * Text that scrolls, with live lines under it. Between frames the cursor rests above the live lines, so
 * erasing them needs no count of rows, which would be wrong once a resized window has rewrapped them.
 */
export class TerminalOutput implements Output {
  readonly kind = "terminal";
  readonly #terminal: WriteStream;
  readonly #stream: StreamOutput;
  #live: Live | undefined;
  #stop: (() => void) | undefined;
  #waiting = "";
  #drawn: { readonly lines: readonly string[]; readonly columns: number } | undefined;
  #inMidLine = false;

  constructor(terminal: WriteStream) {
    this.#terminal = terminal;
    this.#stream = new StreamOutput(terminal, "the terminal");
  }

  write(text: string): void {
    if (this.#live) this.#waiting += text;
    else this.#stream.write(text);
  }

  show(live: Live | undefined): void {
    this.#stop?.();
    this.#live = live;
    if (live) showing.add(this);
    else showing.delete(this);
    this.#stop = live && this.#start();
    this.#draw();
  }

  close(): Promise<void> {
    this.show(undefined);
    return this.#stream.close();
  }

  #start(): () => void {
    const timer = setInterval(() => this.#draw(), FRAME_MS).unref();
    const leave = (): void => this.show(undefined);
    process.once("exit", leave);
    // A handler may end the process at once. Where there is none, adding one would keep the process alive.
    const erase = (): void => this.#send("");
    const signals = FATAL_SIGNALS.filter((signal) => process.listenerCount(signal) > 0);
    for (const signal of signals) process.prependListener(signal, erase);
    const terminals = [process.stdout, process.stderr].filter((stream) => stream.isTTY);
    const restores = terminals.map((stream) => this.#eraseBeforeWrites(stream));
    return () => {
      clearInterval(timer);
      process.off("exit", leave);
      for (const signal of signals) process.off(signal, erase);
      for (const restore of restores) restore();
    };
  }

  /** What a test file prints would otherwise land on top of the live lines. */
  #eraseBeforeWrites(stream: WriteStream): () => void {
    // oxlint-disable-next-line typescript/unbound-method -- applied to the same stream
    const { write } = stream;
    const wrapper = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
      if (this.#drawn) this.#send("");
      if (data.length > 0) this.#inMidLine = data.at(-1) !== "\n" && data.at(-1) !== 0x0a;
      return Reflect.apply(write, stream, [data, ...rest]);
    };
    stream.write = wrapper;
    return () => {
      if (stream.write === wrapper) stream.write = write;
    };
  }

  #draw(): void {
    // A terminal that was never given a size reports 0 by 0.
    const columns = this.#terminal.columns || 80;
    const lines = this.#live?.(columns, this.#terminal.rows || 24) ?? [];
    const text = (this.#inMidLine ? "\n" : "") + this.#waiting;
    this.#waiting = "";
    this.#inMidLine = text !== "" && !text.endsWith("\n") && lines.length > 0;
    if (lines.length === 0 || this.#inMidLine) return this.#send(text);
    const frame = `\n${lines.join("\n")}\r\x1b[${lines.length}A`;
    this.#send(text + HIDE_CURSOR_AND_STOP_WRAPPING + frame + WRAP_AND_SHOW_CURSOR);
    this.#drawn = { lines, columns };
  }

  #send(text: string): void {
    this.#stream.write((this.#drawn ? this.#undoRewrap() + ERASE_BELOW : "") + text);
    this.#stream.flush();
    this.#drawn = undefined;
  }

  /** Where lines below it rewrap, VS Code's terminal moves the cursor down by the rows that they gain. */
  #undoRewrap(): string {
    const { lines = [], columns: before = 0 } = this.#drawn ?? {};
    const { columns } = this.#terminal;
    if (process.env.TERM_PROGRAM !== "vscode" || !(columns > 0 && columns < before)) return "";
    const widths = lines.map((line) => Math.min(before, Array.from(stripVTControlCharacters(line)).length));
    const gained = widths.reduce((sum, width) => sum + Math.ceil(width / columns) - 1, 0);
    return gained > 0 ? `\x1b[${gained}A` : "";
  }
}
