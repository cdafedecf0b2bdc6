import type { Arbitrary } from "fast-check";
import type { PropertySpec } from "../spec.js";

type Explored = Awaited<ReturnType<PropertySpec["explore"]>>;

/** Tries `holds` on the arbitrary's values, and shrinks the first for which it gives `false`. */
export async function explore<Value>(
  arbitrary: Arbitrary<Value>,
  holds: (value: Value) => Promise<boolean>,
  { runs, seed }: { readonly runs: number | undefined; readonly seed: number | undefined },
): Promise<Explored> {
  const { asyncProperty, check, PreconditionFailure, stringify } = await import("fast-check");
  let broken: { error: unknown } | undefined;
  const property = asyncProperty(arbitrary, async (value) => {
    try {
      if (!broken) return await holds(value);
    } catch (error) {
      if (PreconditionFailure.isFailure(error)) throw error;
      broken = { error };
    }
    // This stops fast-check, which would take any other throw for a failure and shrink it.
    throw new PreconditionFailure(true);
  });
  const details = await check(property, {
    ...(runs !== undefined && { numRuns: runs }),
    ...(seed !== undefined && { seed }),
  });
  if (broken) throw broken.error;
  if (!details.failed) return { runs: details.numRuns };
  if (details.counterexample === null) {
    throw new Error(
      `fast-check gave up after ${details.numRuns} runs and ${details.numSkips} values that fc.pre refused: narrow the arbitrary`,
    );
  }
  const value = stringify(details.counterexample[0]);
  return {
    runs: details.numRuns,
    counterexample: { value, seed: details.seed, shrinks: details.numShrinks },
  };
}
