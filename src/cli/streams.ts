// The command's own hold on `process.stdout` and `process.stderr`. Node makes each on first use, and for a pipe or a
// file loads its streams and sockets to do so, which is a tenth of a one-test run. So a short run makes neither.

export type StreamName = "stdout" | "stderr";
export type Write = (text: string, written?: (error?: Error | null) => void) => unknown;

const writes: { [Name in StreamName]?: Write } = {};
const unopened = new Set<unknown>();
let isDiverted = false;

/** Call it before anything can have used a stream. */
export function watchStreams(): void {
  // A module that Node has preloaded may have one already.
  if (process.execArgv.length > 0 || process.env.NODE_OPTIONS) return;
  for (const name of ["stdout", "stderr"] as const) {
    const original = Object.getOwnPropertyDescriptor(process, name);
    if (!original?.get) continue;
    const get = (): NodeJS.WriteStream => {
      Object.defineProperty(process, name, original);
      getRealWrite(name);
      if (name === "stdout" && isDiverted) divertStdout();
      return process[name];
    };
    unopened.add(get);
    Object.defineProperty(process, name, { ...original, get });
  }
}

export function isUnopened(name: StreamName): boolean {
  // oxlint-disable-next-line typescript/unbound-method -- only compared
  return unopened.has(Object.getOwnPropertyDescriptor(process, name)?.get);
}

/** A stream's own `write`, taken before any test file can replace it. */
export function getRealWrite(name: StreamName): Write {
  const stream = process[name];
  return (writes[name] ??= stream.write.bind(stream));
}

/** From now on, what a test file prints goes to standard error, and so never into a report. */
export function divertStdout(): void {
  isDiverted = true;
  if (!isUnopened("stderr")) getRealWrite("stderr");
  if (isUnopened("stdout")) return;
  getRealWrite("stdout");
  Object.assign(process.stdout, {
    write(...args: Parameters<Write>) {
      getRealWrite("stderr")(...args);
      // A writer that was told to wait would wait for a `drain` on the wrong stream.
      return true;
    },
    end: () => process.stdout,
  });
}
