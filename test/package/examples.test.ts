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
)("the examples pass, with none skipped", async () => {
  const { stdout, exitCode } = await argvet(root, ["examples"]);
  expect(stdout).toMatch(/^\d\d+ passed, 0 failed$/m);
  expect(exitCode).toBe(0);
});

test("argvet's own terminal and signal handling pass their argvet suite", async () => {
  const { stdout, exitCode } = await argvet(root, ["test/self"]);
  expect(stdout).toMatch(/^\d+ passed, 0 failed$/m);
  expect(exitCode).toBe(0);
});
