import { join } from "node:path";
import { expect, test } from "vitest";
import { loadSuites } from "../../../src/plan/load.js";
import { Modules } from "../../../src/plan/loader/modules.js";
import { scratch } from "../../support/scratch.js";

test.for([
  ["an await that never settles", "await new Promise(() => {});"],
  ["an endless loop in a script", "for (;;);"],
  ["an endless loop in a module", 'import "node:os"; import "node:path"; for (;;);'],
])("%s is a problem at the limit", async ([, text]) => {
  const file = join(scratch({ "a.ts": text }), "a.ts");
  const { problems } = await loadSuites([file], new Modules(50));
  expect(problems).toEqual([{ file, message: expect.stringContaining("still loading after 50 ms") }]);
});
