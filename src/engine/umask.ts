// No way to start a program takes a umask: the program inherits the one that the whole runner has at that moment.
import { readOrEmpty } from "../shared/paths.js";
import type { Launch } from "./engine.js";

/** Starts that are under way on Node's pool, of any engine in this thread. Each needs the runner's own umask. */
const pooled = new Set<Promise<unknown>>();
let waiting = 0;

/** `process.umask()` reads the mask by setting it to 0, which a start on the pool could inherit. */
export function readUmask(): number {
  const shown = /^Umask:\s*(\d+)/m.exec(readOrEmpty("/proc/self/status"))?.[1];
  return shown === undefined ? process.umask() : Number.parseInt(shown, 8);
}

/** Whether a start may go to the pool, where it would keep one with another umask waiting. */
export function mayStartInPool({ umask }: Launch): boolean {
  return umask === undefined && waiting === 0;
}

export function trackPooledStart<Started>(start: Promise<Started>): Promise<Started> {
  pooled.add(start);
  return start.finally(() => pooled.delete(start));
}

/** Worker threads share one umask and may not change it, so there a shell sets it, and `argv0` is lost. */
export function startsThroughShell(umask: number | undefined): boolean {
  return umask !== undefined && !process.getBuiltinModule("node:worker_threads").isMainThread;
}

/** Calls `start`, which must start the program before it returns, under the launch's umask. */
export function startUnderUmask<Started>(
  launch: Launch,
  start: (launch: Launch) => Started,
): Started | Promise<Started> {
  const { umask, file, args } = launch;
  if (umask === undefined || process.platform === "win32") return start(launch);
  if (startsThroughShell(umask)) {
    const script = `umask ${umask.toString(8)} && exec "$@"`;
    return start({ ...launch, file: "/bin/sh", argv0: "sh", args: ["-c", script, "sh", file, ...args] });
  }
  if (pooled.size > 0) {
    waiting++;
    return Promise.allSettled(pooled).then(() => {
      waiting--;
      return startUnderUmask(launch, start);
    });
  }
  const own = process.umask(umask);
  try {
    return start(launch);
  } finally {
    process.umask(own);
  }
}
