import type { InputMode } from "../../engine/engine.js";
import { defer, now, sleep, startTimeout } from "../../shared/clock.js";
import { execWithin } from "../../shared/time-limit.js";
import { Echoes } from "./echoes.js";
import { StreamText, type Unread } from "./stream-text.js";

type Stream = "stdout" | "stderr";

/** Two pipes do not keep the order of writes made close together. Output this far apart is in order. */
const ORDERED_MS = 100;

/** What a program has said, and how far the waits have read in it. */
export class LiveOutput {
  /** The program has ended. */
  #closed = false;
  /** Some wait has been met. */
  matched = false;
  /** The last wait's text was seen, but in an echo. */
  onlyEchoed = false;
  readonly #streams: Record<Stream, StreamText>;
  readonly #echoes: Echoes | undefined;
  readonly #timeoutMs: number;
  /** For each stream: from this length of its text on, so much of the other's is known to have come before. */
  readonly #order: Record<Stream, [own: number, other: number][]> = { stdout: [], stderr: [] };
  readonly #aging = new Set<Stream>();
  #wake: (() => void) | undefined;

  constructor(terminal: boolean, timeoutMs: number) {
    this.#streams = { stdout: new StreamText(terminal), stderr: new StreamText(false) };
    this.#echoes = terminal ? new Echoes() : undefined;
    this.#timeoutMs = timeoutMs;
  }

  add(stream: Stream, bytes: Buffer): void {
    if (this.#closed) return;
    this.#streams[stream].add(bytes);
    this.#age(stream);
    this.#wake?.();
  }

  /** The program has ended, and no more will come. */
  close(): void {
    this.#closed = true;
    this.#wake?.();
  }

  typed(bytes: Uint8Array, mode: InputMode): void {
    this.#echoes?.expect(Buffer.from(bytes).toString(), mode, this.#streams.stdout.text.length);
  }

  /** Whether the pattern comes, after the last match: on either stream, unless one is named. */
  async wait(pattern: string | RegExp, on?: Stream): Promise<boolean> {
    const streams: Stream[] = on ? [on] : ["stdout", "stderr"];
    const regexp = this.#toRegExp(pattern);
    this.onlyEchoed = false;
    for (;;) {
      const changed = new Promise<void>((wake) => (this.#wake = wake));
      const closed = this.#closed;
      const began = now();
      if (streams.some((stream) => this.#take(stream, regexp))) return (this.matched = true);
      if (closed) return false;
      // Searching a flood anew for each piece would take all of the runner's time.
      const spent = now() - began;
      if (spent > 5) await sleep(Math.min(4 * spent, 500));
      await changed;
    }
  }

  /** Searches all that has come so far, without moving the place that the waits have read to. */
  has(pattern: string | RegExp): boolean {
    const regexp = this.#toRegExp(pattern);
    return Object.values(this.#streams).some(
      (own) => this.#search(own, { text: own.text, place: (offset) => offset }, regexp) !== undefined,
    );
  }

  bytes(stream: Stream): Buffer {
    return this.#streams[stream].bytes();
  }

  unread(): [name: string, text: string][] {
    return Object.entries(this.#streams)
      .map(([name, { text, cursor }]): [string, string] => [
        this.#echoes ? "the terminal" : name,
        text.slice(cursor),
      ])
      .filter(([, text]) => text !== "");
  }

  #toRegExp(pattern: string | RegExp): RegExp {
    return typeof pattern === "string" ? literal(pattern, this.#echoes !== undefined) : searching(pattern);
  }

  #take(stream: Stream, regexp: RegExp): boolean {
    const own = this.#streams[stream];
    const view = own.unread(/\x1b|\\x1b|\\u001b/i.test(regexp.source));
    const end = this.#search(own, view, regexp);
    if (end === undefined) return false;
    view.readTo(end);
    const before = this.#order[stream].findLast(([from]) => from < own.cursor);
    if (before) this.#streams[other(stream)].skipTo(before[1]);
    return true;
  }

  /** The end, in the view, of the first match that is no echo. */
  #search(own: StreamText, view: Omit<Unread, "readTo">, regexp: RegExp): number | undefined {
    if (view.text === "") return undefined;
    const inEcho = this.#echoes?.within(own.text, view.place(0));
    regexp.lastIndex = 0;
    for (let match; (match = execWithin(regexp, view.text, this.#timeoutMs));) {
      const end = match.index + match[0].length;
      if (!inEcho?.(view.place(match.index), view.place(end))) return end;
      this.onlyEchoed = true;
      regexp.lastIndex = match.index + ((view.text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1);
    }
    return undefined;
  }

  /** Notes, once it is beyond doubt, that this text came before whatever the other stream says next. */
  #age(stream: Stream): void {
    if (this.#echoes || this.#aging.has(stream)) return;
    this.#aging.add(stream);
    const { length } = this.#streams[stream].text;
    // The note waits for an immediate, so that a loop that was held reads the pipes first.
    const note = (): void => {
      this.#aging.delete(stream);
      this.#order[other(stream)].push([this.#streams[other(stream)].text.length, length]);
      if (this.#streams[stream].text.length > length) this.#age(stream);
    };
    startTimeout(() => defer(() => defer(note)), ORDERED_MS).unref();
  }
}

function other(stream: Stream): Stream {
  return stream === "stdout" ? "stderr" : "stdout";
}

/** A terminal turns `\n` into `\r\n`, and a wait may be written either way. */
function literal(text: string, terminal: boolean): RegExp {
  const source = text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return new RegExp(terminal ? source.replace(/\r?\n/g, "\\r*\\n") : source, "g");
}

function searching({ source, flags }: RegExp): RegExp {
  return new RegExp(source, `${flags.replace(/[gy]/g, "")}g`);
}
