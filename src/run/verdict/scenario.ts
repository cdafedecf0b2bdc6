import type { ScenarioSpec } from "../../define/spec.js";
import type { Ending } from "../../engine/engine.js";
import { type Check, failed } from "../../judge/check.js";
import type { Processes } from "../launch/processes.js";
import type { StepResult } from "../result.js";
import type { AttemptResult } from "./attempt.js";

/** What is known of one step once its scenario is over. */
export interface EndedStep {
  readonly checks: readonly Check[];
  readonly ending: Ending | undefined;
  /** It was stopped, or never started, through no fault of its own. */
  readonly cutShort: boolean;
  readonly leaked: boolean;
  readonly result: StepResult;
}

export interface EndedScenario {
  readonly steps: readonly EndedStep[];
  /** Every step was started. */
  readonly whole: boolean;
  /** The index of the step that ended the scenario early, or -1. What a service then lacks is only an effect. */
  readonly stoppedBy: number;
  /** Why a function did not make its step. */
  readonly unmade: Check | undefined;
  readonly failingFrom: ScenarioSpec["failingFrom"];
}

export function concludeScenario(scenario: EndedScenario, { stopping }: Processes): AttemptResult {
  const { steps, whole, stoppedBy, unmade } = scenario;
  const early = findEarlyFailure(scenario);
  const reported =
    steps[stoppedBy] ??
    steps.find(({ checks }) => checks.some(({ ok }) => !ok)) ??
    steps.findLast(({ result }) => !result.service) ??
    steps.at(-1);
  return {
    checks: [...steps.flatMap(({ checks }) => checks), ...(unmade ? [unmade] : [])],
    ...(early && { unexcused: true, notes: [failed("failing", early)] }),
    ending: reported?.ending,
    leaked: steps.some(({ leaked }) => leaked),
    cancelled: stopping !== undefined && (!whole || steps.some(({ cutShort }) => cutShort)),
    complete: whole && steps.every(ranToItsEnd),
    steps: steps.map(({ result }) => result),
  };
}

/** `failing` on a step covers that step and those after it. Says which earlier one failed, if any did. */
function findEarlyFailure({ steps, unmade, failingFrom = 0 }: EndedScenario): string | undefined {
  const hasFailed = ({ checks }: EndedStep): boolean => checks.some(({ ok }) => !ok);
  // The known bug may be that the marked step brings an earlier service down.
  const bugShowed = steps.slice(failingFrom).some((step) => hasFailed(step) || step.cutShort);
  const at = steps.findIndex((step) => hasFailed(step) && !(step.result.service && bugShowed));
  const number = at >= 0 ? at + 1 : (unmade?.step ?? Infinity);
  if (number > failingFrom) return undefined;
  return `step ${number} failed, and the known failure starts at step ${failingFrom + 1}: mend it, or mark the whole scenario`;
}

function ranToItsEnd({ checks, ending, cutShort }: EndedStep): boolean {
  if (!ending || cutShort || ending.timedOut || ending.overflowed) return false;
  return !checks.some(({ on, ok }) => !ok && (on === "service" || on === "dialogue" || ending.signal));
}
