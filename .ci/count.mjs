// Prints the closing line from vitest's report. A skip means that a tool is missing from .ci/packages, and fails.
import { readFileSync } from "node:fs";

const files = JSON.parse(readFileSync(process.argv[2], "utf8")).testResults;
const tests = files.flatMap((file) => file.assertionResults);
const unloaded = files.filter((file) => file.status === "failed" && file.assertionResults.length === 0);
const others = tests.filter((test) => test.status !== "passed");

for (const test of others) console.log(`${test.status}: ${test.fullName}`);
const failed = others.length + unloaded.length;
console.log(`${tests.length - others.length} passed, ${failed} failed`);
if (failed > 0) process.exitCode = 1;
