import type { PlannedTest, Scope } from "../plan/flatten.js";
import { visibleLines } from "../report/visible.js";
import type { Result } from "../run/result.js";
import { Session } from "../run/session.js";
import type { Settings } from "../run/settings.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** One suite's run inside a vitest worker, which is told of what breaks by a throw. */
export class VitestSession {
  readonly #settings: Settings;
  readonly #kill = new AbortController();
  #session: Promise<Session> | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** `cancelled` is vitest's signal for Ctrl-C in watch mode and for `--bail`. */
  async run(test: PlannedTest, cancelled: AbortSignal): Promise<Result> {
    const session = await (this.#session ??= this.#open());
    cancelled.addEventListener("abort", () => session.stop("vitest stopped the run"));
    return session.run(test);
  }

  async leave(scope: Scope): Promise<void> {
    const broken = await (await this.#session)?.leave(scope);
    if (broken) throw new Error(broken.message);
  }

  async close(): Promise<void> {
    const problems = (await (await this.#session)?.close()) ?? [];
    for (const signal of SIGNALS) process.off(signal, this.#die);
    if (problems.length > 0) throw new Error(problems.map(({ message }) => message).join("\n"));
  }

  #open(): Promise<Session> {
    for (const signal of SIGNALS) process.on(signal, this.#die);
    const notice = (message: string): void => console.warn(`argvet: ${visibleLines(message).join("\n")}`);
    return Session.open({ ...this.#settings, killSignal: this.#kill.signal }, notice);
  }

  /** The programs have process groups of their own, so a signal that ends the worker would leave them running. */
  readonly #die = (signal: NodeJS.Signals): void => {
    this.#kill.abort();
    process.off(signal, this.#die);
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
}
