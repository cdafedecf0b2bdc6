import { inspect } from "node:util";
import { nearest } from "../define/nearest.js";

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

/** For callers in JavaScript: an option that is ignored could turn a run green that should not be. */
export function refuseWrongOptions(options: object): void {
  for (const [name, value] of Object.entries(options)) {
    const option = OPTIONS.get(name);
    if (!option) {
      const [near] = nearest(name, OPTIONS.keys());
      const cure = near ? `did you mean '${near}'?` : `the options are ${[...OPTIONS.keys()].join(", ")}`;
      throw new TypeError(`run has no option '${name}': ${cure}`);
    }
    const [wanted, accepts] = option;
    if (value !== undefined && !accepts(value)) {
      throw new TypeError(`run's option '${name}' is ${inspect(value, { depth: 1 })}: give ${wanted}`);
    }
  }
}

function has(value: unknown, method: string): boolean {
  return typeof value === "object" && value !== null && typeof Reflect.get(value, method) === "function";
}
