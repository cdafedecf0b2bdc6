import { existsSync } from "node:fs";
import { delimiter, resolve } from "node:path";
import { test } from "vitest";

export const installed = (tool: string) =>
  (process.env.PATH ?? "").split(delimiter).some((dir) => existsSync(resolve(dir, tool)));

/** `test`, skipped with its reason where one of these outside tools is absent. CI allows no skip. */
export function testWith(...tools: string[]) {
  const missing = tools.filter((tool) => !installed(tool));
  return (name: string, body: () => unknown) =>
    test(name, async ({ skip }) => {
      skip(process.env.MODE === "quick", "test:quick uses no outside tool");
      skip(missing.length > 0, `needs ${missing.join(", ")}`);
      await body();
    });
}
