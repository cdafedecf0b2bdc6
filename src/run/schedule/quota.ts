// The CPU quota of a container, in either version of cgroups.
import { posix } from "node:path";

export type Read = (path: string) => string;

export interface Quota {
  readonly cores: number;
  readonly directory: string;
  /** In version 1, the group's directory under `cpuacct`, which may be mounted apart from `cpu`. */
  readonly accounts: string | undefined;
}

/** A control group's directory, and the number of groups above it that its mount shows. */
interface Group {
  readonly directory: string;
  readonly depth: number;
}

/** The tightest quota on this process's control group or one above it. */
export function findQuota(read: Read): Quota | undefined {
  const [groups, mounts] = [read("/proc/self/cgroup"), read("/proc/self/mountinfo")];
  const first = findGroup("cpu", groups, mounts);
  const group = first ?? findGroup("", groups, mounts);
  const accounts = findGroup("cpuacct", groups, mounts)?.directory;
  let tightest: Quota | undefined;
  for (let up = 0; group && up <= group.depth; up++) {
    const directory = posix.resolve(group.directory, "../".repeat(up));
    const [time, period] = first
      ? [read(`${directory}/cpu.cfs_quota_us`), read(`${directory}/cpu.cfs_period_us`)]
      : read(`${directory}/cpu.max`).split(" ");
    const cores = Number(time) / Number(period);
    if (cores > 0 && cores < (tightest?.cores ?? Infinity))
      tightest = { cores, directory, accounts: accounts && posix.resolve(accounts, "../".repeat(up)) };
  }
  return tightest;
}

/**
 * This process's group under a controller of version 1, or for `""` in version 2. Only the table of mounts says where
 * that is: a mount may have any name, and in a container it shows only a part of the tree.
 */
function findGroup(controller: string, groups: string, mounts: string): Group | undefined {
  const path = Array.from(groups.matchAll(/^\d+:([^:]*):(\/.*)/gm)).find(([, names = ""]) =>
    names.split(",").includes(controller),
  )?.[2];
  if (path === undefined) return undefined;
  const lines = mounts.matchAll(/^\S+ \S+ \S+ (\S+) (\S+) .* - cgroup(2?) \S+ (\S+)$/gm);
  const [widest] = Array.from(lines)
    .filter(([, , , two, options = ""]) => (controller ? options.split(",").includes(controller) : two))
    .map(([, root = "", point = ""]) => {
      const below = posix.relative(unescapeOctal(root), path).split("/").filter(Boolean);
      // A group outside what the mount shows is judged by the mount's own.
      const parts = below[0] === ".." ? [] : below;
      return { directory: posix.join(unescapeOctal(point), ...parts), depth: parts.length };
    })
    .sort((one, other) => other.depth - one.depth);
  return widest;
}

function unescapeOctal(field: string): string {
  return field.replace(/\\([0-7]{3})/g, (_, code: string) => String.fromCharCode(Number.parseInt(code, 8)));
}

/** Gives a function that says whether the group used at most this share of its quota since the last call. */
export function quotaMeter({ cores, directory, accounts }: Quota, share: number, read: Read): () => boolean {
  const sample = (): { at: number; used: number; throttled: string | undefined } => {
    const stat = read(`${directory}/cpu.stat`);
    const used =
      /^usage_usec (\d+)/m.exec(stat)?.[1] ?? Number(read(`${accounts ?? directory}/cpuacct.usage`)) / 1000;
    return { at: process.uptime() * 1e6, used: Number(used), throttled: /^nr_throttled .*/m.exec(stat)?.[0] };
  };
  let last = sample();
  return () => {
    const before = last;
    last = sample();
    // A group that has spent its quota uses nothing until the next period, and only looks idle.
    if (last.throttled !== before.throttled) return false;
    return (last.used - before.used) / (last.at - before.at) <= cores * share;
  };
}
