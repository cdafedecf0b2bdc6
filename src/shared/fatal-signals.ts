const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/**
 * The programs have sessions of their own, so a signal that ends this process would leave them running.
 * `killSignal` aborts just before that; a signal that someone else listens for is theirs, unless `always` is set.
 */
export function watchFatalSignals(always: boolean): { killSignal: AbortSignal; close: () => void } {
  const kill = new AbortController();
  const close = (): void => SIGNALS.forEach((signal) => process.off(signal, die));
  const die = (signal: NodeJS.Signals): void => {
    if (!always && process.listenerCount(signal) > 1) return;
    kill.abort();
    close();
    if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
  };
  // First in line, so that a listener added with `once` is still there to be counted.
  for (const signal of SIGNALS) process.prependListener(signal, die);
  return { killSignal: kill.signal, close };
}
