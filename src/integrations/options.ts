// Checks what a caller in JavaScript gives to `run` and `describeSuites`.
import { inspect } from "node:util";
import { getSuiteSpec } from "../define/registry.js";
import type { SuiteSpec } from "../define/spec.js";
import { didYouMean } from "../shared/text/nearest.js";

const OPTIONS = new Map<string, [wanted: string, accepts: (value: unknown) => boolean]>([
  [
    "jobs",
    [
      'a whole number from 1, "all" or "auto"',
      (value) => value === "all" || value === "auto" || (Number.isInteger(value) && Number(value) >= 1),
    ],
  ],
  [
    "filter",
    ["a RegExp, or the text of one", (value) => value instanceof RegExp || typeof value === "string"],
  ],
  ["engine", ['"epoll" or "portable"', (value) => value === "epoll" || value === "portable"]],
  [
    "reporters",
    [
      "an array of reporters' names and of objects with an onEvent method",
      (value) => Array.isArray(value) && value.every((one) => typeof one === "string" || has(one, "onEvent")),
    ],
  ],
  ["signal", ["an AbortSignal", (value) => has(value, "addEventListener")]],
]);

export function parseSuites(entry: string, suites: unknown): SuiteSpec[] {
  return Array.from(new Set([suites].flat()), (value) => {
    const spec = getSuiteSpec(value);
    if (spec) return spec;
    throw new TypeError(
      `${entry} takes a suite or an array of suites: put tests and groups in suite(name, program, [...])`,
    );
  });
}

/** An option that is ignored could turn a run green that should not be. */
export function refuseWrongOptions(
  entry: string,
  options: object,
  known: readonly string[] = [...OPTIONS.keys()],
): void {
  for (const [name, value] of Object.entries(options)) {
    const option = known.includes(name) ? OPTIONS.get(name) : undefined;
    if (!option) {
      const cure = didYouMean(name, known, `the options are ${known.join(", ")}`);
      throw new TypeError(`${entry} has no option '${name}': ${cure}`);
    }
    const [wanted, accepts] = option;
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`${entry}'s option '${name}' is ${inspect(value, { depth: 1 })}: give ${wanted}`);
    }
  }
}

function has(value: unknown, method: string): boolean {
  return typeof value === "object" && value !== null && typeof Reflect.get(value, method) === "function";
}
