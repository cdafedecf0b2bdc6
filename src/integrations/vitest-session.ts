import type { PlannedTest, Scope } from "../plan/flatten.js";
import { visibleLines } from "../report/visible.js";
import type { Result } from "../run/result.js";
import { Session } from "../run/session.js";
import type { Settings } from "../run/settings.js";
import { watchFatalSignals } from "../shared/fatal-signals.js";

/** One suite's run inside a vitest worker, which is told of what breaks by a throw. */
export class VitestSession {
  readonly #settings: Settings;
  #signals: ReturnType<typeof watchFatalSignals> | undefined;
  #session: Session | undefined;

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** `cancelled` is vitest's signal for Ctrl-C in watch mode and for `--bail`. */
  run(test: PlannedTest, cancelled: AbortSignal): Promise<Result> {
    const session = (this.#session ??= this.#open());
    cancelled.addEventListener("abort", () => session.stop("vitest stopped the run"));
    return session.run(test);
  }

  async leave(scope: Scope): Promise<void> {
    const broken = await this.#session?.leave(scope);
    if (broken) throw new Error(broken.message);
  }

  async close(): Promise<void> {
    const problems = (await this.#session?.close()) ?? [];
    this.#signals?.close();
    if (problems.length > 0) throw new Error(problems.map(({ message }) => message).join("\n"));
  }

  #open(): Session {
    const { killSignal } = (this.#signals = watchFatalSignals(true));
    const notice = (message: string): void => console.warn(`argvet: ${visibleLines(message).join("\n")}`);
    return new Session({ ...this.#settings, killSignal }, notice);
  }
}
