import { expect, test } from "vitest";
import { argvet, root } from "../support/command.js";
import { testWith } from "../support/tools.js";

testWith(
  "cc",
  "git",
  "curl",
  "python3",
  "less",
  "dash",
  "bash",
)("the examples pass on both engines, with none skipped", async () => {
  const counts = [];
  for (const engine of ["epoll", "portable"]) {
    const { stdout, exitCode } = await argvet(root, ["examples", "--engine", engine]);
    expect([stdout, exitCode]).toEqual([expect.stringMatching(/^\d\d+ passed, 0 failed$/m), 0]);
    counts.push(/^\d+ passed/m.exec(stdout)[0]);
  }
  expect(counts[1]).toBe(counts[0]);
});

test.for(["epoll", "portable"])("the suite for other platforms passes on %s", async (engine) => {
  const { stdout, exitCode } = await argvet(root, ["test/platforms", "--engine", engine]);
  expect([stdout, exitCode]).toEqual([expect.stringMatching(/^\d\d passed, 0 failed/m), 0]);
});

test("argvet's own terminal and signal handling pass their argvet suite", async () => {
  const { stdout, exitCode } = await argvet(root, ["test/self"]);
  expect(stdout).toMatch(/^\d+ passed, 0 failed$/m);
  expect(exitCode).toBe(0);
});
