import { builderSpecOf } from "./chain.js";
import type { Draft } from "./draft.js";
import { type Fields, flagOf, listOf, specOf, wrongType } from "./given.js";
import { reasonOf } from "./group-options.js";
import { placeOf } from "./members.js";
import { blaming, refuse } from "./mistake.js";
import { refuseIncomplete } from "./rules/complete.js";
import { labelOf } from "./rules/names.js";
import { countOf } from "./rules/numbers.js";
import type { Source } from "./source.js";
import type { Marks } from "./spec.js";

/** What `service` keeps. */
export interface ServiceSpec {
  readonly kind: "service";
  readonly draft: Draft;
}

export const MARK_KEYS: readonly string[] = ["tags", "locks", "skip", "retries", "failing", "only"];

/** A builder or a service as a step of the test at `owner`. */
export function stepOf(value: unknown, owner: Source): Draft {
  const spec = specOf(value);
  const draft = spec?.kind === "service" ? (spec as ServiceSpec).draft : builderSpecOf(value)?.draft;
  if (!draft) return wrongType("a step", "a builder, a service or a function that returns one", value);
  const source = placeOf(draft, owner);
  blaming(source, () => refuseIncomplete(draft));
  return { ...draft, source };
}

/** A step that is made while its test runs, when it is too late to select, lock or skip. */
export function lateStepOf(value: unknown, owner: Source, kind: "scenario" | "property"): Draft {
  const step = stepOf(value, owner);
  for (const [mark, given] of Object.entries(step.marks)) {
    if (Array.isArray(given) ? given.length > 0 : given !== undefined) {
      refuse(
        `a builder that a function returns is made too late for '${mark}': give that in the ${kind}'s options`,
      );
    }
  }
  return step;
}

export function marksOf(options: Fields, source: Source): Marks {
  const { tags = [], locks = [], retries } = options;
  return {
    tags: listOf("tags", tags).map((tag) => labelOf("a tag", tag)),
    locks: listOf("locks", locks).map((lock) => labelOf("a lock", lock)),
    retries: retries === undefined ? undefined : countOf("retries", retries),
    skip: reasonOf("skip", options.skip),
    failing: reasonOf("failing", options.failing),
    only: flagOf("only", options.only) ? source : undefined,
  };
}
