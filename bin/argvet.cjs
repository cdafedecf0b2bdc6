#!/usr/bin/env node
const { existsSync } = require("node:fs");
const path = require("node:path");

const entry = path.join(__dirname, "../dist/cli.js");

// An install from git that was allowed no scripts has the source alone.
if (!existsSync(entry)) {
  const build = path.join(__dirname, "../scripts/build.mjs");
  require("node:child_process").execFileSync(process.execPath, [build, "--no-bundle"], {
    stdio: ["ignore", 2, 2],
  });
}
require(entry);
