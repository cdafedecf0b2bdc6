#!/usr/bin/env node
const { existsSync } = require("node:fs");
const path = require("node:path");

const bundled = path.join(__dirname, "../dist/command/cli.cjs");
const plain = path.join(__dirname, "../dist/cli.js");

if (existsSync(bundled)) {
  const use = ["check", "list"].find((command) => command === process.argv[2]) ?? "run";
  require("./code-cache.cjs").startBundle(bundled, use);
} else {
  // An install from git that was allowed no scripts has the source alone.
  if (!existsSync(plain)) {
    const build = path.join(__dirname, "../scripts/build.mjs");
    require("node:child_process").execFileSync(process.execPath, [build, "--no-bundle"], {
      stdio: ["ignore", 2, 2],
    });
  }
  require(plain).start();
}
