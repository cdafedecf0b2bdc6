import type { PropertySpec, StepSpec } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import { describeThrown } from "../../shared/thrown.js";
import type { Context } from "../context.js";
import type { Golden } from "../stage.js";
import { type Attempt, attemptStep } from "./attempt.js";

/** Each costs a whole timeout, and shrinking can take hundreds of tries. */
const MOST_TIMEOUTS = 5;

/** Tries a property's values, each in a fresh sandbox. The smallest that fails speaks for the test. */
export async function attemptProperty(
  spec: PropertySpec,
  test: PlannedTest,
  context: Context,
): Promise<Attempt> {
  let telling: Attempt = { checks: [] };
  let failed = false;
  let leaked = false;
  let timeouts = 0;
  const goldens: Golden[] = [];

  const holds = async (step: StepSpec): Promise<boolean> => {
    // A value that cannot be tested is no counterexample, but its value and seed are still wanted.
    if (telling.checks.some(({ errored }) => errored)) return true;
    if (timeouts === MOST_TIMEOUTS) return true;
    const made = await attemptStep(step, test, context);
    leaked ||= made.leaked === true;
    if (made.ending?.timedOut) timeouts++;
    goldens.push(...(made.goldens ?? []));
    const held = !made.cancelled && made.checks.every(({ ok }) => ok);
    if (!held && telling.kept) context.sandboxes.remove(telling.kept);
    if (!held || !failed) telling = made;
    failed ||= !held;
    if (made.cancelled) throw new Error("cancelled");
    return held;
  };

  try {
    const { runs, counterexample } = await spec.explore(holds, test.program, context.settings.seed);
    if (!counterexample) {
      return {
        ...telling,
        leaked,
        goldens,
        checks: [{ on: "property", ok: true, message: `held for ${runs} values` }],
      };
    }
    const { value, seed, shrinks } = counterexample;
    const limit = timeouts === MOST_TIMEOUTS ? `, and no further after ${timeouts} timeouts` : "";
    const message = `fails for ${value}\nseed ${seed}, shrunk ${shrinks} times${limit}: repeat it with --seed=${seed}`;
    return {
      ...telling,
      leaked,
      seed,
      goldens: [],
      checks: [{ on: "property", ok: false, message }, ...telling.checks],
    };
  } catch (error) {
    if (telling.cancelled) return telling;
    const message = `the property broke: ${describeThrown(error)}`;
    return { kept: telling.kept, checks: [{ on: "property", ok: false, errored: true, message }] };
  }
}
