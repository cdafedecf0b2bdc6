import type { Source } from "../../shared/source.js";
import { type Draft, getBuilderSpec } from "../builder/draft.js";
import type { CheckedNumber } from "../checked.js";
import { refuseInSuite } from "../contract/rules.js";
import { refuse, reportAt } from "../mistake.js";
import { refuseIncomplete } from "../rules/complete.js";
import { parseLabel } from "../rules/names.js";
import { type CountRule, parseCount } from "../rules/numbers.js";
import { parseRequired, refuseWrongShellName } from "../rules/shell.js";
import { refuseItem } from "../rules/slips.js";
import type { Marks } from "../spec.js";
import { type Fields, getSpec, parseBoolean, parseList } from "../values/parse.js";
import type { ProgramSpec } from "../values/spec.js";
import { parseReason } from "./group-options.js";
import { locateMember } from "./members.js";

/**
 * What `scenario` and `property` take in place of a builder's `withTags`, `withLock`, `withRetries`,
 * `requires`, `skip`, `failing` and `only`. The type parameters keep literals for the rules, and need not be given.
 *
 * @example
 * ```ts
 * import { scenario, test, type TestOptions } from "argvet";
 *
 * const slow: TestOptions = { tags: ["slow"], locks: ["database"] };
 * scenario("migrates", [test().withArgs("up"), test().withArgs("down")], slow);
 * ```
 */
export interface TestOptions<Retries = number, Skip = string | false | undefined> {
  /** The tags by which `--tag` and `--skip-tag` select it. */
  readonly tags?: readonly string[] | undefined;
  /** Tests that share a lock never overlap. */
  readonly locks?: readonly string[] | undefined;
  /** It is skipped where one of these programs is not on `PATH`, and errored under `CI`. */
  readonly requires?: readonly string[] | undefined;
  /** How many times it is run again after a failure. */
  readonly retries?: CheckedNumber<Retries, CountRule<"retries", Retries>> | undefined;
  /** The reason to skip it. `false` is none. */
  readonly skip?: Skip;
  /** The known bug that makes it fail. `false` is none. */
  readonly failing?: string | false | undefined;
  /** Runs only the tests that are marked so. */
  readonly only?: boolean | undefined;
}

/** What `service` keeps. */
export interface ServiceSpec {
  readonly kind: "service";
  readonly draft: Draft;
}

export const MARK_KEYS: readonly string[] = [
  "tags",
  "locks",
  "requires",
  "skip",
  "retries",
  "failing",
  "only",
];

/** A builder or a service as a step of the test at `owner`. */
export function parseStep(value: unknown, owner: Source): Draft {
  const spec = getSpec(value);
  const draft = spec?.kind === "service" ? (spec as ServiceSpec).draft : getBuilderSpec(value)?.draft;
  if (!draft) return refuseItem("a step", value);
  const source = locateMember(draft, owner);
  reportAt(source, () => refuseIncomplete(draft));
  return { ...draft, source, usage: getBuilderSpec(value)?.usage };
}

/** A step that is made while its test runs, when it is too late to select, lock or skip. */
export function parseComputedStep(
  value: unknown,
  owner: Source,
  kind: "scenario" | "property",
  program: ProgramSpec,
): Draft {
  const step = parseStep(value, owner);
  for (const [mark, given] of Object.entries(step.marks)) {
    if (Array.isArray(given) ? given.length > 0 : given !== undefined) {
      refuse(
        `a builder that a function returns is made too late for '${mark}': give that in the ${kind}'s options`,
      );
    }
  }
  refuseWrongShellName(step, step.program ?? program);
  refuseInSuite(step, program.contract);
  return step;
}

export function parseMarks(options: Fields, source: Source): Marks {
  const { tags = [], locks = [], retries } = options;
  return {
    tags: parseList("tags", tags).map((tag) => parseLabel("a tag", tag)),
    locks: parseList("locks", locks).map((lock) => parseLabel("a lock", lock)),
    requires: parseRequired(options.requires),
    retries: retries === undefined ? undefined : parseCount("retries", retries),
    skip: parseReason("skip", options.skip),
    failing: parseReason("failing", options.failing),
    only: parseBoolean("only", options.only) ? source : undefined,
  };
}
