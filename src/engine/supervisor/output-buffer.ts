import { constants } from "node:buffer";
import type { Engine } from "../engine.js";

const NOTHING = Buffer.alloc(0);
/** Pages that are never written cost nothing, so few large steps beat many copies. */
const SIZES = [1 << 11, 1 << 16, 1 << 21, 1 << 26];

/** One stream's bytes, up to a limit. */
export class OutputBuffer {
  readonly #limit: number;
  readonly #allocate: Engine["allocate"];
  #store: Buffer = NOTHING;
  #length = 0;

  constructor(limit: number, allocate: Engine["allocate"]) {
    this.#allocate = allocate;
    this.#limit = Math.min(limit, constants.MAX_LENGTH);
  }

  /** Stores the bytes and gives the stored copy, which is cut short once the limit is reached. */
  append(bytes: Buffer): Buffer {
    const start = this.#length;
    const end = Math.min(start + bytes.length, this.#limit);
    if (end > this.#store.length) {
      const size = start === 0 ? end : (SIZES.find((step) => step >= end) ?? end * 2);
      const store = this.#allocate(Math.min(size, this.#limit));
      if (start > 0) this.#store.copy(store, 0, 0, start);
      this.#store = store;
    }
    bytes.copy(this.#store, start, 0, end - start);
    this.#length = end;
    return this.#part(start);
  }

  get bytes(): Buffer {
    return this.#part(0);
  }

  #part(start: number): Buffer {
    const whole = start === 0 && this.#length === this.#store.length;
    return whole ? this.#store : this.#store.subarray(start, this.#length);
  }
}
