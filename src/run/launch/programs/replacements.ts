// A `--program` that replaces nothing would let the run test the wrong program, and pass.
import { basename } from "node:path";
import type { ProgramSpec } from "../../../define/spec.js";
import type { PlannedTest } from "../../../plan/flatten.js";
import type { Problem } from "../../../shared/errors.js";
import { didYouMean } from "../../../shared/text/nearest.js";
import type { Settings, UnconfirmedName } from "../../settings.js";
import { hasComputedSteps, listPrograms } from "./written-programs.js";

/** Sorts the names that no test writes into those that certainly replace nothing, and those that the run must confirm. */
export function checkReplacements(
  all: readonly PlannedTest[],
  selected: readonly PlannedTest[],
  names: Iterable<string>,
  readSources: () => string,
): { problems: Problem[]; unconfirmed: UnconfirmedName[] } {
  const programs = [...new Set(all.flatMap(listPrograms))];
  const written = new Set(programs.flatMap((program) => [program.written, ...program.writtenWords]));
  const known = [...new Set(programs.map((program) => `'${program.written}'`))].slice(0, 10);
  const computed = all.filter(({ spec }) => hasComputedSteps(spec));
  const running = new Set(selected.filter(({ skip }) => skip === undefined));
  const named = new Set(all.flatMap(({ spec, scopes }) => [spec, ...scopes.map(({ group }) => group)]));
  const problems: Problem[] = [];
  const unconfirmed: UnconfirmedName[] = [];
  for (const name of [...names].filter((one) => !written.has(one))) {
    const cure = didYouMean(name, written, `the tests name ${known.join(", ")}`);
    const message = `--program replaces nothing, as no program is written as '${name}': ${cure}`;
    const mentions =
      computed.length > 0
        ? ['"', "'", "`"].flatMap((mark) =>
            readSources()
              .split(mark + name + mark)
              .slice(1),
          ).length
        : 0;
    // A suite is often named after its program, and that mention is no program.
    const couldBeProgram = mentions > [...named].filter((one) => one.name === name).length;
    if (mentions === 0) problems.push({ message });
    else
      unconfirmed.push({
        name,
        message,
        mayBeLeftOut: couldBeProgram && computed.some((test) => !running.has(test)),
      });
  }
  return { problems, unconfirmed };
}

/** For transcripts that have no suite, `--program` puts a name on `PATH`, and one of them must start it. */
export function expectStarts(
  all: readonly PlannedTest[],
  selected: readonly PlannedTest[],
  names: Iterable<string>,
): UnconfirmedName[] {
  return Array.from(names, (name) => ({
    name,
    message: `--program replaces nothing, as no transcript started '${name}' from PATH: call it by that name, and not by a path`,
    mayBeLeftOut: selected.length < all.length,
  }));
}

/** What `--program` has really replaced in this run. */
export class Replacements {
  readonly #settings: Settings;
  readonly #started = new Set<string>();
  readonly #notices = new Set<string>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  replaces({ written, writtenWords }: ProgramSpec): boolean {
    const { programs } = this.#settings;
    return (
      programs !== undefined && (programs.has(written) || writtenWords.some((word) => programs.has(word)))
    );
  }

  record({ written, writtenWords }: ProgramSpec): void {
    if (this.#settings.unconfirmed?.length)
      for (const word of [written, ...writtenWords]) this.#started.add(word);
  }

  notice(message: string): void {
    this.#notices.add(message);
  }

  /** `allRan` says that no test stopped early, before a step that might have used a name. */
  conclude(allRan: boolean): { problems: Problem[]; notices: string[] } {
    const problems: Problem[] = [];
    for (const { name, message, mayBeLeftOut } of this.#settings.unconfirmed ?? []) {
      if (this.#started.has(name)) continue;
      const ranItsNamesake = [...this.#started].some((word) => basename(word) === basename(name));
      if (ranItsNamesake || (allRan && !mayBeLeftOut)) problems.push({ message });
      else this.notice(`--program ${name} replaced nothing in this run`);
    }
    return { problems, notices: [...this.#notices] };
  }
}
