import { group, run, suite } from "argvet";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { nextWidth } from "../../src/run/schedule/auto-jobs.js";
import { openCores } from "../../src/run/schedule/cores.js";
import { findQuota } from "../../src/run/schedule/quota.js";
import { Scheduler } from "../../src/run/schedule/scheduler.js";
import { script } from "../support/running.js";

const many = (count, prefix, change = (one) => one) =>
  Array.from({ length: count }, (_, n) => change(script("true", `${prefix}${n}`).expectExit(0)));

/** The most tests that ran at once, of those whose name starts so. */
async function widest(members, options, suiteOptions = {}, prefix = "") {
  const running = new Set();
  let most = 0;
  const onEvent = (event) => {
    if (event.type === "testStart" && event.path.at(-1).startsWith(prefix)) running.add(event.index);
    if (event.type === "testStop") running.delete(event.index);
    most = Math.max(most, running.size);
  };
  const report = await run(suite("s", "sh", members, suiteOptions), { ...options, reporters: [{ onEvent }] });
  expect(report.ok).toBe(true);
  return most;
}

test("jobs is the width of the run", async () => {
  expect(await widest(many(12, "t"), { jobs: 3 })).toBe(3);
  expect(await widest(many(12, "t"), { jobs: "all" })).toBe(12);
});

test("the nearest jobs wins, and a number for the run caps it", async () => {
  const inner = [group("g", many(80, "t"), { jobs: 70 })];
  expect(await widest(inner, {}, { jobs: 1 })).toBe(70);
  expect(await widest(inner, { jobs: 5 }, { jobs: 1 })).toBe(5);
  expect(await widest(many(6, "t"), { jobs: 5 }, { jobs: 2 })).toBe(2);
});

test("tests that share a lock never overlap, and hold up no others", async () => {
  const members = [...many(6, "locked", (one) => one.withLock("db")), ...many(6, "free")];
  expect(await widest(members, { jobs: 4 }, {}, "locked")).toBe(1);
  expect(await widest(members, { jobs: 4 })).toBe(4);
});

test("whatever the locks, every test gets its turn and none waits while it could run", async () => {
  const locks = fc.array(fc.subarray(["a", "b", "c"]), { maxLength: 25 });
  const holds = fc.asyncProperty(
    locks,
    fc.integer({ min: 1, max: 5 }),
    fc.infiniteStream(fc.nat()),
    async (all, jobs, picks) => {
      const scheduler = new Scheduler(jobs);
      const waiting = new Set(all.keys());
      const running = [];
      for (const [at, own] of all.entries()) {
        void scheduler.turn({ spec: { marks: { locks: own } }, scopes: [] }).then((leave) => {
          waiting.delete(at);
          running.push({ own, leave });
        });
      }
      for (await Promise.resolve(); running.length > 0; await Promise.resolve()) {
        const held = running.flatMap(({ own }) => own);
        expect(new Set(held).size).toBe(held.length);
        expect(running.length).toBeLessThanOrEqual(jobs);
        const free = [...waiting].filter((at) => all[at].every((lock) => !held.includes(lock)));
        if (running.length < jobs) expect(free).toEqual([]);
        running.splice(picks.next().value % running.length, 1)[0].leave();
      }
      expect(waiting.size).toBe(0);
    },
  );
  await fc.assert(holds, { seed: 7, numRuns: 300 });
});

describe("auto", () => {
  test("widens while cores are idle, up to 64, and narrows to twice the cores when they are not", () => {
    const after = (width, idle) => nextWidth(width, width, 2, idle);
    expect([4, 8, 16, 32, 64].map((width) => after(width, true))).toEqual([8, 16, 32, 64, 64]);
    expect([64, 32, 8, 4].map((width) => after(width, false))).toEqual([32, 16, 4, 4]);
    expect(nextWidth(64, 1, 2, true)).toBe(5);
    expect(nextWidth(96, 96, 48, true)).toBe(96);
  });

  const stat = (busy, idle, ready = 1) =>
    `cpu 0\ncpu0 ${busy} 0 0 ${idle} 0 0 0 0 0 0\nprocs_running ${ready}\n`;

  test("reads idleness from the kernel's counts", () => {
    const files = { "/proc/stat": stat(10, 10) };
    const cores = openCores((path) => files[path] ?? "");
    const given = (text) => ((files["/proc/stat"] = text), cores.idle());
    expect([given(stat(11, 19)), given(stat(21, 19)), given(stat(22, 29, 5))]).toEqual([true, false, false]);
  });

  const mount = (root, point, type, options) =>
    `30 23 0:26 ${root} ${point} rw shared:9 - ${type} cgroup rw,${options}\n`;
  const unified = mount("/", "/sys/fs/cgroup", "cgroup2", "nsdelegate");
  const oneCore = (directory) => ({
    [`${directory}/cpu.cfs_quota_us`]: "100000\n",
    [`${directory}/cpu.cfs_period_us`]: "100000\n",
  });

  test.each([
    [
      "version 2",
      "0::/a/b\n",
      unified,
      { "/sys/fs/cgroup/a/b/cpu.max": "max 100000\n", "/sys/fs/cgroup/a/cpu.max": "50000 100000\n" },
    ],
    [
      "version 2, mounted beside version 1",
      "3:cpuset:/\n0::/a\n",
      mount("/", "/c/set", "cgroup", "cpuset") + mount("/", "/c/two", "cgroup2", ""),
      { "/c/two/a/cpu.max": "100000 100000\n" },
    ],
    [
      "version 1, named in another order",
      "4:cpuacct,cpu:/docker/x\n0::/\n",
      unified + mount("/docker/x", "/c/cpu,cpuacct", "cgroup", "cpuacct,cpu"),
      oneCore("/c/cpu,cpuacct"),
    ],
    [
      "version 1, below the root of its mount",
      "4:cpu:/docker/x/job\n",
      mount("/docker/x", "/my\\040groups", "cgroup", "cpu"),
      oneCore("/my groups/job"),
    ],
    ["version 1, outside its mount", "4:cpu:/\n", mount("/docker/x", "/c", "cgroup", "cpu"), oneCore("/c")],
  ])("counts a container's quota, in cgroups %s", (_, groups, mounts, limits) => {
    const files = { "/proc/self/cgroup": groups, "/proc/self/mountinfo": mounts, ...limits };
    expect(findQuota((path) => files[path] ?? "")?.cores).toBeLessThanOrEqual(1);
    expect(openCores((path) => files[path] ?? "").count).toBe(1);
  });

  test("a container that uses its quota is not idle, where its use is counted in another mount", () => {
    const files = {
      "/proc/self/cgroup": "2:cpuacct:/b\n1:cpu:/a\n",
      "/proc/self/mountinfo": mount("/", "/cpu", "cgroup", "cpu") + mount("/", "/use", "cgroup", "cpuacct"),
      ...oneCore("/cpu/a"),
    };
    const set = (idle, used) =>
      Object.assign(files, { "/proc/stat": stat(1, idle), "/use/b/cpuacct.usage": used });
    set(0, "0");
    const cores = openCores((path) => files[path] ?? "");
    expect([set(10, "0") && cores.idle(), set(20, "9000000000000") && cores.idle()]).toEqual([true, false]);
  });

  test("a container that is throttled is not idle, though the machine is", () => {
    const files = {
      "/proc/self/cgroup": "0::/\n",
      "/proc/self/mountinfo": unified,
      "/sys/fs/cgroup/cpu.max": "100000 100000\n",
    };
    const set = (idle, throttled) =>
      Object.assign(files, {
        "/proc/stat": stat(1, idle),
        "/sys/fs/cgroup/cpu.stat": `usage_usec 5\nnr_throttled ${throttled}\n`,
      });
    set(0, 0);
    const cores = openCores((path) => files[path] ?? "");
    expect([set(10, 0) && cores.idle(), set(20, 1) && cores.idle()]).toEqual([true, false]);
  });
});
