import { SourceMap } from "node:module";
import { readFileSync } from "node:fs";
import { transformSync } from "oxc-transform";
import { expect, test } from "vitest";
import { decodePositions } from "../../../src/plan/loader/compile/mappings.js";

test("every position in a real file maps as Node's own SourceMap maps it", () => {
  const text = readFileSync(new URL("../../../src/plan/collect-suites.ts", import.meta.url), "utf8");
  const { code, map } = transformSync("a.ts", text, { sourcemap: true });
  const [ours, theirs] = [decodePositions(map.mappings).locate, new SourceMap(map)];
  let compared = 0;
  for (const [line, written] of code.split("\n").entries()) {
    for (let column = 0; column < written.length; column++) {
      const entry = theirs.findEntry(line, column);
      // Before a line's first token Node falls back to the line above.
      if (entry.generatedLine !== line) continue;
      expect(ours(line + 1, column + 1)).toEqual({
        line: entry.originalLine + 1,
        column: entry.originalColumn + 1,
      });
      compared++;
    }
  }
  expect(compared).toBeGreaterThan(1000);
});
