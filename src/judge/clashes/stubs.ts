import { isDeepStrictEqual } from "node:util";
import { OTHER_CALLS, STUB_WITH_WORDS } from "../../define/rules/finished.js";
import { say } from "../../define/sentence.js";
import type { Calls, ExpectationSpec, StepSpec } from "../../define/spec.js";

export function findCallsClash(expectations: readonly ExpectationSpec[]): string | undefined {
  const known = expectations.flatMap((one) =>
    one.on === "calls" && typeof one.calls !== "function" ? { command: one.command, calls: one.calls } : [],
  );
  const clashing = known.find((first) =>
    known.some((second) => first.command === second.command && differ(first.calls, second.calls)),
  );
  return clashing && say(OTHER_CALLS, clashing.command);
}

function differ(first: number | Calls, second: number | Calls): boolean {
  if (typeof first !== "number" && typeof second !== "number") return !isDeepStrictEqual(first, second);
  const count = (calls: number | Calls): number => (typeof calls === "number" ? calls : calls.length);
  return count(first) !== count(second);
}

/** A command's name may hold a space, but then the test has to tell the program of it, whole or in quotes. */
export function findUncallableStub({ stubs }: StepSpec, whole: readonly StepSpec[]): string | undefined {
  const name = Object.keys(stubs).find(
    (one) => /\s/.test(one) && !whole.some((step) => givesName(step, one)),
  );
  return name === undefined ? undefined : say(STUB_WITH_WORDS, name, name.trim().split(/\s/, 1)[0] ?? "");
}

function givesName(step: StepSpec, name: string): boolean {
  const quoted = [`"${name}"`, `'${name}'`, name.replaceAll(" ", "\\ ")];
  const names = (value: unknown): boolean =>
    typeof value === "string"
      ? value.split("\n").some((line) => line === name || line.replace(/^[^=]*= ?/, "") === name) ||
        quoted.some((form) => value.includes(form))
      : typeof value === "object" &&
        value !== null &&
        !ArrayBuffer.isView(value) &&
        Object.values(value).some(names);
  return names({ ...step, name: undefined, expectations: undefined, marks: undefined });
}
