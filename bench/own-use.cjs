// Makes a Node process say, as it exits, what it has used itself: all of its threads, and none of its children.
const { readFileSync, writeSync } = require("node:fs");

// VmHWM, as ru_maxrss starts from the size of the process that started this one.
const peak = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);

process.on("exit", () => {
  const { user, system } = process.cpuUsage();
  writeSync(2, `own time: ${Math.round((user + system) / 1000)}\npeak memory: ${peak()}\n`);
});
