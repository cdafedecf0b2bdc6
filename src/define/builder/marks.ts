import { parseLabel } from "../rules/names.js";
import { parseCount } from "../rules/numbers.js";
import { parseRequired } from "../rules/shell.js";
import { parseWarning } from "../rules/warnings.js";
import type { Marks } from "../spec.js";
import { wrongType } from "../values/parse.js";
import type { Change } from "./draft.js";
import { type Method, variadic } from "./method.js";

// oxfmt-ignore
type MarkMethod =
  | "withName" | "withLock" | "withTags" | "withRetries"
  | "skip" | "skipIf" | "requires" | "only" | "failing" | "allow";

export const MARK_METHODS: { readonly [name in MarkMethod]: Method<Change> } = {
  withName(here, value) {
    const name = parseLabel("a name", value);
    const source = here();
    return (draft) => ({ ...draft, name, source });
  },
  withLock: (_here, name) => addMarks({ locks: [parseLabel("a lock", name)] }),
  withTags: variadic((_here, ...tags) => addMarks({ tags: tags.map((tag) => parseLabel("a tag", tag)) })),
  withRetries: (_here, count) => addMarks({ retries: parseCount("retries", count) }),
  skip(_here, reason) {
    const mark = addMarks({ skip: parseLabel("a reason", reason) });
    return (draft) => ({ ...mark(draft), neverRuns: true });
  },
  skipIf(_here, condition, reason) {
    // A function or a promise is always truthy, and would skip the test everywhere.
    if (Object(condition) === condition) wrongType("the condition of skipIf", "true or false", condition);
    const skip = parseLabel("a reason", reason);
    const mark = addMarks(condition ? { skip } : {});
    return (draft) => ({ ...mark(draft), maySkip: true });
  },
  requires: variadic((_here, ...programs) => addMarks({ requires: parseRequired(programs) })),
  only: (here) => addMarks({ only: here() }),
  allow: variadic((_here, ...names) => {
    const added = names.map(parseWarning);
    return (draft) => ({ ...draft, allowed: [...(draft.allowed ?? []), ...added] });
  }),
  failing: (_here, reason) => addMarks({ failing: parseLabel("a reason", reason) }),
};

function addMarks(added: Partial<Marks>): Change {
  return (draft) => ({ ...draft, marks: mergeMarks(draft.marks, added) });
}

/** Locks, tags and required programs add up, and of the rest the later wins. */
export function mergeMarks(first: Marks, later: Partial<Marks>): Marks {
  return {
    locks: [...new Set([...first.locks, ...(later.locks ?? [])])],
    tags: [...new Set([...first.tags, ...(later.tags ?? [])])],
    requires:
      first.requires && later.requires
        ? [...first.requires, ...later.requires]
        : (first.requires ?? later.requires),
    retries: later.retries ?? first.retries,
    skip: later.skip ?? first.skip,
    failing: later.failing ?? first.failing,
    only: later.only ?? first.only,
  };
}
