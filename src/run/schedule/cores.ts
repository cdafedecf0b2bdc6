import { availableParallelism, cpus } from "node:os";
import { readOrEmpty } from "../../shared/paths.js";
import { findQuota, quotaMeter, type Read } from "./quota.js";

export interface Cores {
  /** How many this process may use: its affinity and its container's quota count. */
  readonly count: number;
  /** Whether a fair share of them went unused since the last call. */
  idle(): boolean;
}

const IDLE_SHARE = 0.25;

export function openCores(read: Read = readOrEmpty): Cores {
  const quota = findQuota(read);
  const count = Math.max(1, Math.min(availableParallelism(), Math.ceil(quota?.cores ?? Infinity)));
  const meters = [machineMeter(read), ...(quota ? [quotaMeter(quota, 1 - IDLE_SHARE, read)] : [])];
  // Every meter is read each time, so that each one's window starts now.
  return { count, idle: () => meters.map((meter) => meter()).every(Boolean) };
}

interface Ticks {
  readonly idle: number;
  readonly total: number;
  /** More tasks are ready than there are cores: idle time then only shows that they are not yet spread out. */
  readonly crowded: boolean;
}

function machineMeter(read: Read): () => boolean {
  const allowed = allowedCores(read("/proc/self/status"));
  const ticks = (): Ticks => linuxTicks(read("/proc/stat"), allowed) ?? portableTicks();
  let last = ticks();
  return () => {
    const before = last;
    last = ticks();
    const total = last.total - before.total;
    return total > 0 && !last.crowded && (last.idle - before.idle) / total >= IDLE_SHARE;
  };
}

function allowedCores(status: string): (core: number) => boolean {
  const ranges = /^Cpus_allowed_list:\s*(\S+)/m.exec(status)?.[1]?.split(",");
  const bounds = ranges?.map((range) => range.split("-").map(Number));
  return (core) => bounds?.some(([low = 0, high = low]) => low <= core && core <= high) ?? true;
}

function linuxTicks(stat: string, allowed: (core: number) => boolean): Ticks | undefined {
  let idle = 0;
  let total = 0;
  let present = 0;
  for (const [, core, fields = ""] of stat.matchAll(/^cpu(\d+) (.*)/gm)) {
    present++;
    if (!allowed(Number(core))) continue;
    // user, nice, system, idle, iowait, irq, softirq, steal; the guest times after them are within the first two.
    const times = fields.split(" ", 8).map(Number);
    idle += times[3] ?? 0;
    total += times.reduce((sum, time) => sum + time, 0);
  }
  const ready = Number(/^procs_running (\d+)/m.exec(stat)?.[1] ?? 0);
  // The runner, reading this, is one of those that are ready.
  return total > 0 ? { idle, total, crowded: ready - 1 > present } : undefined;
}

function portableTicks(): Ticks {
  const all = cpus().map(({ times }) => times);
  const idle = all.reduce((sum, times) => sum + times.idle, 0);
  const busy = all.reduce((sum, times) => sum + times.user + times.nice + times.sys + times.irq, 0);
  return { idle, total: idle + busy, crowded: false };
}
