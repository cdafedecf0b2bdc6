import { join } from "node:path";
import { execa } from "execa";
import { expect, test } from "vitest";
import { root } from "../support/command.js";
import { scratch } from "../support/scratch.js";

const WHOLE = [0, 1, 9, 10, 11, 99, 100, 255, 256, 899, 910, 1203];
const pairs = WHOLE.flatMap((left) => WHOLE.map((right) => [left, right]));

const CASES = [
  ...[...pairs, [1e21, 255], [255, 1e21]].map(([a, b]) => [`GreaterThan<${a}, ${b}>`, a > b]),
  ...pairs.map(([a, b]) => [`Subtract<${a}, ${b}>`, a < b ? "never" : a - b]),
  ...WHOLE.map((length) => [`TupleOf<${length}>["length"]`, length]),
  ...[0, 3, -3, 1.5, -0.5, 1e21, 1e-7].flatMap((value) => [
    [`IsInteger<${value}>`, Number.isInteger(value)],
    [`IsNegative<${value}>`, value < 0],
  ]),
  ["OneToThirty", Array.from({ length: 30 }, (_, n) => `"${n + 1}"`).join("|")],
];

test("the sums of the types are JavaScript's", async () => {
  const source = JSON.stringify(join(root, "src/define/type-arithmetic.js"));
  const lines = [
    `import type { GreaterThan, IsInteger, IsNegative, OneToThirty, Subtract, TupleOf } from ${source};`,
    "type Same<A, B> = [A, B] extends [B, A] ? true : false;",
    "true satisfies Same<GreaterThan<1, 2>, true>;",
    ...CASES.map(([type, value]) => `true satisfies Same<${type}, ${value}>;`),
  ];
  const flags = ["--noEmit", "--strict", "--pretty", "false", "a.ts"];
  const { stdout } = await execa("node", [join(root, "node_modules/typescript/bin/tsc"), ...flags], {
    cwd: scratch({ "a.ts": lines.join("\n") }),
    reject: false,
  });
  const wrong = Array.from(stdout.matchAll(/^\S+?\((\d+),/gm), ([, line]) => lines[Number(line) - 1]);
  expect(wrong).toEqual([lines[2]]);
});
