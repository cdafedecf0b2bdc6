import { startTimeout, stopTimeout } from "../../shared/clock.js";
import { type Cores, openCores } from "./cores.js";

const WIDEST = 64;
const SAMPLE_MS = 40;

/** The width of a run under `--jobs auto`: it grows while cores are idle, and shrinks when they are not. */
export class AutoJobs {
  readonly #running: () => number;
  readonly #onWiden: () => void;
  readonly #open: () => Cores;
  #cores: Cores | undefined;
  /** Two tests always fit, so the smallest runs never ask the system. */
  #width = 2;
  #timer: NodeJS.Timeout | undefined;

  constructor(running: () => number, onWiden: () => void, open: () => Cores = openCores) {
    this.#running = running;
    this.#onWiden = onWiden;
    this.#open = open;
  }

  /** Whether one more test may start. A refusal starts the measuring. */
  allows(running: number): boolean {
    if (running < this.#width) return true;
    if (!this.#cores) {
      this.#cores = this.#open();
      this.#width = 2 * this.#cores.count;
      if (running < this.#width) return true;
    }
    const cores = this.#cores;
    this.#timer ??= startTimeout(() => this.#sample(cores), SAMPLE_MS).unref();
    return false;
  }

  close(): void {
    stopTimeout(this.#timer);
  }

  #sample(cores: Cores): void {
    this.#timer = undefined;
    this.#width = nextWidth(this.#width, this.#running(), cores.count, cores.idle());
    this.#onWiden();
  }
}

/** Growth is counted from the tests that were seen to leave the cores idle, never from an unused width. */
export function nextWidth(width: number, running: number, cores: number, idle: boolean): number {
  const start = 2 * cores;
  const wanted = idle ? running + Math.max(start, running) : Math.floor(width / 2);
  return Math.max(start, Math.min(WIDEST, wanted));
}
