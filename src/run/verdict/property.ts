import type { Counterexample } from "../../define/spec.js";
import { errored, failed, passed } from "../../judge/check.js";
import type { Golden } from "../../judge/evidence.js";
import { pluralize } from "../../shared/text/show.js";
import { describeThrown } from "../../shared/thrown.js";
import type { Sandboxes } from "../sandbox/sandbox.js";
import type { AttemptResult } from "./attempt.js";

/** A value that times out costs a whole timeout, and shrinking can take hundreds of tries. */
const MOST_TIMEOUTS = 5;

/** What a property's values come to. The smallest value that fails is the one reported. */
export class PropertyVerdict {
  #reported: AttemptResult = { checks: [] };
  #failed = false;
  #leaked = false;
  #timeouts = 0;
  readonly #goldens: Golden[] = [];
  readonly #sandboxes: Sandboxes;

  constructor(sandboxes: Sandboxes) {
    this.#sandboxes = sandboxes;
  }

  /** A value that cannot be tested is not shrunk, but it is still reported with its seed. */
  get stopsShrinking(): boolean {
    return this.#timeouts === MOST_TIMEOUTS || this.#reported.checks.some(({ errored }) => errored);
  }

  /** Tells whether the property held for this value. */
  add(tried: AttemptResult): boolean {
    this.#leaked ||= tried.leaked === true;
    if (tried.ending?.timedOut) this.#timeouts++;
    this.#goldens.push(...(tried.goldens ?? []));
    const held = !tried.cancelled && tried.checks.every(({ ok }) => ok);
    if (!held && this.#reported.kept) this.#sandboxes.remove(this.#reported.kept);
    if (!held || !this.#failed) this.#reported = tried;
    this.#failed ||= !held;
    return held;
  }

  conclude(runs: number, counterexample: Counterexample | undefined): AttemptResult {
    const reported = { ...this.#reported, leaked: this.#leaked };
    if (!counterexample)
      return { ...reported, goldens: this.#goldens, checks: [passed("property", `held for ${runs} values`)] };
    const { value, seed, shrinks } = counterexample;
    const limit = this.#timeouts === MOST_TIMEOUTS ? `, and no further after ${MOST_TIMEOUTS} timeouts` : "";
    const message = `fails for ${value}\nseed ${seed}, shrunk ${pluralize(shrinks, "time")}${limit}: repeat it with --seed=${seed}`;
    return { ...reported, seed, goldens: [], checks: [failed("property", message), ...reported.checks] };
  }

  concludeThrown(error: unknown): AttemptResult {
    if (this.#reported.cancelled) return this.#reported;
    return {
      kept: this.#reported.kept,
      checks: [errored("property", `the property broke: ${describeThrown(error)}`)],
    };
  }
}
