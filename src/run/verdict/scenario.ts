import type { Ending } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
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
}

export function concludeScenario(
  { steps, whole, stoppedBy, unmade }: EndedScenario,
  { stopping }: Processes,
): AttemptResult {
  const reported =
    steps[stoppedBy] ??
    steps.find(({ checks }) => checks.some(({ ok }) => !ok)) ??
    steps.findLast(({ result }) => !result.service) ??
    steps.at(-1);
  return {
    checks: [...steps.flatMap(({ checks }) => checks), ...(unmade ? [unmade] : [])],
    ending: reported?.ending,
    leaked: steps.some(({ leaked }) => leaked),
    cancelled: stopping !== undefined && (!whole || steps.some(({ cutShort }) => cutShort)),
    complete: whole && steps.every(ranToItsEnd),
    steps: steps.map(({ result }) => result),
  };
}

function ranToItsEnd({ checks, ending, cutShort }: EndedStep): boolean {
  if (!ending || cutShort || ending.timedOut || ending.overflowed) return false;
  return !checks.some(({ on, ok }) => !ok && (on === "service" || on === "dialogue" || ending.signal));
}
