import { exitNow } from "./guard.js";

/** As a shell reports death by each: 128 and the signal's number. */
export const STATUS_BY_SIGNAL = { SIGHUP: 129, SIGINT: 130, SIGTERM: 143 } as const;

export type Interrupt = keyof typeof STATUS_BY_SIGNAL;

export interface Interrupts {
  readonly signal: AbortSignal;
  readonly killSignal: AbortSignal;
  /** The exit status, once there has been one. */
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

export function onInterrupt(listener: (name: Interrupt) => void): void {
  // npm passes on a signal that the terminal has already sent to the whole group, and so one Ctrl-C comes twice.
  const echoMs = process.env.npm_lifecycle_script?.includes("argvet") ? 300 : 0;
  let firstAt: number | undefined;
  for (const name of Object.keys(STATUS_BY_SIGNAL) as Interrupt[]) {
    process.on(name, () => {
      // A terminal that closes hangs up through the kernel and again through the shell.
      const isEcho = firstAt !== undefined && (name === "SIGHUP" || Date.now() - firstAt < echoMs);
      firstAt ??= Date.now();
      if (!isEcho) listener(name);
    });
  }
}
