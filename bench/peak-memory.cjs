const { readFileSync, writeSync } = require("node:fs");

// VmHWM, as ru_maxrss starts from the size of the process that started this one.
const peak = () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync("/proc/self/status", "utf8"))[1]);

process.on("exit", () => writeSync(2, `peak memory: ${peak()}\n`));
