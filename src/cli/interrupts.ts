import { FATAL_SIGNALS, type FatalSignal, STATUS_BY_SIGNAL } from "../shared/fatal-signals.js";
import { exitNow } from "./guard.js";

export interface Interrupts {
  readonly signal: AbortSignal;
  readonly killSignal: AbortSignal;
  /** Gives the exit status once there has been an interrupt. */
  readonly status: () => number | undefined;
}

/** The first interrupt asks the run to stop. The second kills what it started, and ends this process. */
export function listenForInterrupts(): Interrupts {
  const stop = new AbortController();
  const kill = new AbortController();
  let status: number | undefined;
  onInterrupt((name) => {
    const isSecond = status !== undefined;
    status ??= STATUS_BY_SIGNAL[name];
    if (!isSecond) return stop.abort();
    kill.abort();
    exitNow(status);
  });
  return { signal: stop.signal, killSignal: kill.signal, status: () => status };
}

export function onInterrupt(listener: (name: FatalSignal) => void): void {
  // npm passes on a signal that the terminal has already sent to the whole group, and so one Ctrl-C comes twice.
  const echoMs = process.env.npm_lifecycle_script?.includes("argvet") ? 300 : 0;
  let firstAt: number | undefined;
  for (const name of FATAL_SIGNALS) {
    process.on(name, () => {
      // A terminal that closes hangs up through the kernel and again through the shell.
      const isEcho = firstAt !== undefined && (name === "SIGHUP" || Date.now() - firstAt < echoMs);
      firstAt ??= Date.now();
      if (!isEcho) listener(name);
    });
  }
}
