import { StringDecoder } from "node:string_decoder";

/** Control sequences (CSI), strings (OSC, DCS and their kin) and short escapes, as ECMA-48 frames them. */
export const ESCAPE: RegExp =
  /\x1b(?:\[[0-?]*[ -/]*[@-~]|[\]PX^_][^\x07\x1b]*(?:\x07|\x1b\\)|[ -/]+[0-~]|[0-OQ-WYZ\\`-~])/g;
const UNFINISHED = /\x1b(?:\[[0-?]*[ -/]*|[\]PX^_][^\x07\x1b]*\x1b?|[ -/]*)$/;
const LONGEST_ESCAPE = 4096;

/** The part of a stream that no wait has read. */
export interface Unread {
  readonly text: string;
  /** An offset in `text`, as one in the stream's whole text. */
  place(offset: number): number;
  readTo(offset: number): void;
}

/** One stream as text. A terminal's has its escape codes taken out, and is kept with them too. */
export class StreamText {
  text = "";
  /** How far in `text` the waits have read. */
  cursor = 0;
  readonly #terminal: boolean;
  readonly #decoder = new StringDecoder();
  readonly #pieces: Buffer[] = [];
  #coded = "";
  #codedCursor = 0;
  /** The start of an escape code whose end has not come. */
  #held = "";

  constructor(terminal: boolean) {
    this.#terminal = terminal;
  }

  add(bytes: Buffer): void {
    this.#pieces.push(bytes);
    const decoded = this.#decoder.write(bytes);
    if (!this.#terminal) return void (this.text += decoded);
    const fresh = this.#held + decoded;
    this.#held = UNFINISHED.exec(fresh.slice(-LONGEST_ESCAPE))?.[0] ?? "";
    const whole = fresh.slice(0, fresh.length - this.#held.length);
    this.#coded += whole;
    this.text += withoutCodes(whole);
  }

  bytes(): Buffer {
    return Buffer.concat(this.#pieces);
  }

  /** `withCodes` is for a wait that names an escape code itself. */
  unread(withCodes: boolean): Unread {
    const { cursor } = this;
    if (!withCodes || !this.#terminal) {
      const place = (offset: number): number => cursor + offset;
      return { text: this.text.slice(cursor), place, readTo: (offset) => this.skipTo(place(offset)) };
    }
    const text = this.#coded.slice(this.#codedCursor);
    const place = (offset: number): number => cursor + withoutCodes(text.slice(0, offset)).length;
    const readTo = (offset: number): void => {
      this.cursor = place(offset);
      this.#codedCursor += offset;
    };
    return { text, place, readTo };
  }

  skipTo(place: number): void {
    if (place <= this.cursor) return;
    if (this.#terminal) {
      let end = this.#codedCursor + place - this.cursor;
      const codes = new RegExp(ESCAPE);
      codes.lastIndex = this.#codedCursor;
      for (let code; (code = codes.exec(this.#coded)) && code.index < end;) end += code[0].length;
      this.#codedCursor = end;
    }
    this.cursor = place;
  }
}

export function withoutCodes(text: string): string {
  return text.replace(ESCAPE, "");
}
