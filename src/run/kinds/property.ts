import type { PropertySpec, StepSpec } from "../../define/spec.js";
import type { TestContext } from "../context.js";
import type { AttemptResult } from "../verdict/attempt.js";
import { PropertyVerdict } from "../verdict/property.js";
import { attemptSingle } from "./single.js";

/** Tries a property's values, each in a fresh sandbox. */
export async function attemptProperty(
  spec: PropertySpec,
  context: TestContext,
  seed: number,
): Promise<AttemptResult> {
  const verdict = new PropertyVerdict(context.run.sandboxes);
  const holds = async (step: StepSpec): Promise<boolean> => {
    if (verdict.stopsShrinking) return true;
    const tried = await attemptSingle(step, context);
    const held = verdict.add(tried);
    if (tried.cancelled) throw new Error("cancelled");
    return held;
  };
  try {
    const { runs, counterexample } = await spec.explore(holds, context.test.program, seed);
    return verdict.conclude(runs, counterexample);
  } catch (error) {
    return { ...verdict.concludeThrown(error), seed };
  }
}
