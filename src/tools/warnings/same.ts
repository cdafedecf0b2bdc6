// A test that repeats another or shares its snapshot, and a program that is compared with itself.
import { isDeepStrictEqual, types } from "node:util";
import { say } from "../../define/sentence.js";
import { listStaticSteps, type ProgramSpec, type StepSpec } from "../../define/spec.js";
import type { PlannedTest, Scope } from "../../plan/flatten.js";
import type { Problem } from "../../shared/errors.js";
import { listSought } from "./step.js";

export function findSameProgram({ expectations }: StepSpec, { command, words }: ProgramSpec): string[] {
  return expectations.flatMap((one) =>
    one.on === "sameAs" && isDeepStrictEqual([one.program.command, one.program.words], [command, words])
      ? say(
          "the reference '%' is the program itself, which shows only that it is repeatable: name another",
          one.program.written,
        )
      : [],
  );
}

/** Once a snapshot has its text, a run shows whether the tests agree on it. */
export function findSharedSnapshots(tests: readonly PlannedTest[]): Problem[] {
  const firsts = new Map<string, PlannedTest>();
  return tests.flatMap((test) =>
    listStaticSteps(test.spec)
      .filter(({ allowed }) => test.skip === undefined && !allowed?.includes("wrong-matcher"))
      .flatMap(listSought)
      .flatMap(({ matcher }) => {
        if (matcher.kind !== "snapshot" || matcher.text !== undefined) return [];
        const place = JSON.stringify(matcher.source);
        const first = firsts.get(place) ?? test;
        firsts.set(place, first);
        // The same tests in two suites compare two programs, whose output is meant to agree.
        if (first === test || first.scopes.at(-1) !== test.scopes.at(-1)) return [];
        const message =
          "several tests reach this snapshot, which holds one text: put a snapshot() in each row, or use golden(path)";
        return { message, ...matcher.source };
      }),
  );
}

/** Only the members of one group are compared, and none that a `beforeEach` could tell apart by name. */
export function findSameTests(tests: readonly PlannedTest[]): Problem[] {
  const identities = new Map<unknown, number>();
  const groups = new Map<Scope | undefined, Map<string, string>>();
  return tests.flatMap(({ spec, scopes, skip }) => {
    if (
      spec.kind === "property" ||
      spec.kind === "transcript" ||
      skip !== undefined ||
      scopes.some(({ group }) => group.beforeEach)
    )
      return [];
    if (listStaticSteps(spec).some(({ allowed }) => allowed?.includes("same-test"))) return [];
    const names = groups.get(scopes.at(-1)) ?? new Map<string, string>();
    groups.set(scopes.at(-1), names);
    const steps = spec.kind === "test" ? [spec.step] : spec.steps;
    const key = shorten(writeValue([spec.marks, steps.map(dropNames)], identities));
    const earlier = names.get(key);
    if (earlier === undefined) names.set(key, spec.name);
    if (earlier === undefined) return [];
    return {
      message: say("'%' differs from '%' only in name: change it, or remove it", spec.name, earlier),
      ...spec.source,
    };
  });
}

/** Leaves out what only says where a step is written, or how it is shown. */
function dropNames(step: StepSpec | Function): unknown {
  if (typeof step === "function") return step;
  return {
    ...step,
    name: undefined,
    source: undefined,
    usage: undefined,
    program: step.program && { ...step.program, source: undefined },
    expectations: step.expectations.map((one) => ({
      ...one,
      show: undefined,
      ...(one.on === "sameAs" && { program: { ...one.program, source: undefined } }),
    })),
  };
}

/** Equal data give the same text. A function or a schema equals only itself, as what it closes over cannot be seen. */
function writeValue(value: unknown, identities: Map<unknown, number>): string {
  if (typeof value !== "function" && (typeof value !== "object" || value === null)) {
    return typeof value === "string" ? JSON.stringify(value) : String(value);
  }
  if (types.isUint8Array(value)) return `<${Buffer.from(value).toString("base64")}>`;
  if (types.isRegExp(value)) return String(value);
  if (types.isDate(value)) return String(value.getTime());
  if (typeof value === "function" || "~standard" in value) {
    if (!identities.has(value)) identities.set(value, identities.size);
    return `#${identities.get(value)}`;
  }
  const parts = Object.entries(value).map(
    ([key, part]) => `${JSON.stringify(key)}:${writeValue(part, identities)}`,
  );
  return `${Array.isArray(value) ? "[" : "{"}${parts.join()}}`;
}

/** A long text stands as its hash. Most are short, and loading `node:crypto` takes longer than comparing them. */
function shorten(text: string): string {
  if (text.length < 2000) return text;
  return process.getBuiltinModule("node:crypto").createHash("sha256").update(text).digest("hex");
}
