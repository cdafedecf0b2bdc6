// The outside programs that `requires` names.
import type { PlannedTest } from "../../../plan/flatten.js";
import { orUndefined } from "../../../shared/errors.js";
import type { RunContext } from "../../context.js";

export function listRequired({ spec, scopes }: PlannedTest): string[] {
  if (!spec.marks.requires && !scopes.some(({ group }) => group.requires)) return [];
  return [
    ...new Set([...scopes.flatMap(({ group }) => group.requires ?? []), ...(spec.marks.requires ?? [])]),
  ];
}

/** Those that are not on the caller's `PATH`. One that `--program` replaces has been supplied. */
export function findMissingPrograms(test: PlannedTest, { environment, settings }: RunContext): string[] {
  return listRequired(test).filter(
    (name) => !settings.programs?.has(name) && orUndefined(() => environment.find(name)) === undefined,
  );
}
