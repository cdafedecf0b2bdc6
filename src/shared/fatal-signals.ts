/** The signals that end a run, each with the exit status that a shell reports for it. */
export const STATUS_BY_SIGNAL = {
  SIGHUP: 129,
  SIGINT: 130,
  SIGQUIT: 131,
  SIGALRM: 142,
  SIGTERM: 143,
  SIGXCPU: 152,
} as const;

export type FatalSignal = keyof typeof STATUS_BY_SIGNAL;

export const FATAL_SIGNALS = Object.keys(STATUS_BY_SIGNAL) as readonly FatalSignal[];

/**
 * The programs have sessions of their own, so a signal that ends this process would leave them running.
 * `killSignal` aborts just before that; a signal that someone else listens for is theirs, unless `always` is set.
 * signal-exit will not do: it stays silent whenever another listener exists, and patches `process.reallyExit`.
 */
export function watchFatalSignals(always: boolean): { killSignal: AbortSignal; close: () => void } {
  const kill = new AbortController();
  const close = (): void => FATAL_SIGNALS.forEach((signal) => process.off(signal, die));
  const die = (signal: NodeJS.Signals): void => {
    if (!always && process.listenerCount(signal) > 1) return;
    kill.abort();
    close();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  // The listener goes first, so that a listener added with `once` is still there to be counted.
  for (const signal of FATAL_SIGNALS) process.prependListener(signal, die);
  return { killSignal: kill.signal, close };
}
