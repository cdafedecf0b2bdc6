import { availableParallelism, cpus } from "node:os";
import { posix } from "node:path";
import { readOrEmpty } from "../../shared/paths.js";

export interface Cores {
  /** How many this process may use: its affinity and its container's quota count. */
  readonly count: number;
  /** Whether a fair share of them went unused since the last call. */
  idle(): boolean;
}

type Read = (path: string) => string;

const IDLE_SHARE = 0.25;

export function openCores(read: Read = readOrEmpty): Cores {
  const quota = findQuota(read);
  const count = Math.max(1, Math.min(availableParallelism(), Math.ceil(quota?.cores ?? Infinity)));
  const meters = [machineMeter(read), ...(quota ? [quotaMeter(quota, read)] : [])];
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

interface Quota {
  readonly cores: number;
  readonly directory: string;
}

/** The tightest quota on this process's control group or one above it, in either version of cgroups. */
function findQuota(read: Read): Quota | undefined {
  let tightest: Quota | undefined;
  for (const [, controllers = "", path = "/"] of read("/proc/self/cgroup").matchAll(
    /^\d+:([^:]*):(\/.*)/gm,
  )) {
    if (controllers !== "" && !controllers.split(",").includes("cpu")) continue;
    for (let at = path; ; at = posix.dirname(at)) {
      const directory = posix.resolve("/sys/fs/cgroup", controllers, `.${at}`);
      const [time, period] = controllers
        ? [read(`${directory}/cpu.cfs_quota_us`), read(`${directory}/cpu.cfs_period_us`)]
        : read(`${directory}/cpu.max`).split(" ");
      const cores = Number(time) / Number(period);
      if (cores > 0 && cores < (tightest?.cores ?? Infinity)) tightest = { cores, directory };
      if (at === "/") break;
    }
  }
  return tightest;
}

function quotaMeter({ cores, directory }: Quota, read: Read): () => boolean {
  const sample = (): { at: number; used: number; throttled: string | undefined } => {
    const stat = read(`${directory}/cpu.stat`);
    const used = /^usage_usec (\d+)/m.exec(stat)?.[1] ?? Number(read(`${directory}/cpuacct.usage`)) / 1000;
    return { at: process.uptime() * 1e6, used: Number(used), throttled: /^nr_throttled .*/m.exec(stat)?.[0] };
  };
  let last = sample();
  return () => {
    const before = last;
    last = sample();
    // A group that has spent its quota uses nothing until the next period, and only looks idle.
    if (last.throttled !== before.throttled) return false;
    return (last.used - before.used) / (last.at - before.at) <= cores * (1 - IDLE_SHARE);
  };
}
