import type { Terminal } from "@xterm/headless";
import { awaitWithin } from "../../shared/time-limit.js";
import { openEmulator } from "./emulator.js";

/** A program that asks on and never reads would have the answers pile up. */
const MOST_ANSWERS = 100_000;

/** A terminal emulator: it renders what a program writes, and answers its queries. */
export class Screen {
  readonly #terminal: Terminal;
  /** Output waits here, as the emulator throws once its own queue passes 50 MB. */
  readonly #queue: Uint8Array[] = [];
  #drained: Promise<void> | undefined;
  #lastAlternate = "";
  #closed = false;
  /** Settles, with the last picture if that was wanted, once the program has ended. */
  #last: Promise<string | undefined> | undefined;
  #wake: (() => void) | undefined;

  constructor(size: { readonly columns: number; readonly rows: number }, answer: (text: string) => void) {
    this.#terminal = openEmulator(size, () => (this.#lastAlternate = this.#text()));
    let answers = 0;
    this.#terminal.onData((text) => {
      if (answers++ < MOST_ANSWERS) answer(text);
    });
  }

  write(bytes: Uint8Array): void {
    if (this.#closed) return;
    this.#queue.push(bytes);
    this.#drained ??= this.#drain();
  }

  /**
   * The screen as the program left it. A full-screen program takes its picture away as it ends: where that leaves
   * the screen blank, this is the picture.
   */
  close(wanted: boolean, timeoutMs: number): Promise<string | undefined> {
    this.#closed = true;
    this.#last = this.#finish(wanted, timeoutMs);
    this.#wake?.();
    return this.#last;
  }

  /** Gives the screen as it is, and again whenever it has changed, up to the program's end. */
  async *watch(): AsyncGenerator<string, void> {
    let seen: string | undefined;
    for (;;) {
      const changed = new Promise<void>((wake) => (this.#wake = wake));
      const last = this.#last;
      const text = last ? await last.catch(() => undefined) : this.#text();
      if (text !== undefined && text !== seen) yield (seen = text);
      if (last) return;
      await changed;
    }
  }

  async #finish(wanted: boolean, timeoutMs: number): Promise<string | undefined> {
    try {
      if (!wanted) return undefined;
      await awaitWithin(this.#drained, timeoutMs, "the drawing of the screen");
      return this.#text() || this.#lastAlternate;
    } finally {
      this.#queue.length = 0;
      void Promise.resolve(this.#drained).then(() => this.#terminal.dispose());
    }
  }

  async #drain(): Promise<void> {
    while (this.#queue.length > 0) {
      const batch = Buffer.concat(this.#queue.splice(0, 16));
      await new Promise<void>((parsed) => this.#terminal.write(batch, parsed));
      this.#wake?.();
    }
    this.#drained = undefined;
  }

  #text(): string {
    const { active } = this.#terminal.buffer;
    const rows = Array.from({ length: this.#terminal.rows }, (_, row) =>
      (active.getLine(active.baseY + row)?.translateToString(true) ?? "").trimEnd(),
    );
    return rows
      .slice(0, rows.findLastIndex(Boolean) + 1)
      .map((row) => `${row}\n`)
      .join("");
  }
}
