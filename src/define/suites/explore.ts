import type { Arbitrary, IAsyncProperty, Parameters, RunDetails } from "fast-check";
import type { FastCheck } from "../../shared/fast-check.js";
import type { PropertySpec } from "../spec.js";

type Explored = Awaited<ReturnType<PropertySpec["explore"]>>;

/** Tries `holds` on the arbitrary's values, and shrinks the first for which it gives `false`. */
export async function explore<Value>(
  fastCheck: FastCheck,
  arbitrary: Arbitrary<Value>,
  holds: (value: Value) => Promise<boolean>,
  { runs, seed }: { readonly runs: number | undefined; readonly seed: number | undefined },
): Promise<Explored> {
  const { asyncProperty, PreconditionFailure, stringify } = fastCheck;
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
  const details = await check(fastCheck, property, {
    ...(runs !== undefined && { numRuns: runs }),
    ...(seed !== undefined && { seed }),
  });
  if (broken) throw broken.error;
  if (details.counterexample === null) {
    const { failed, numRuns, numSkips, errorInstance } = details;
    if (!failed && numRuns > 0) return { runs: numRuns };
    if (errorInstance) throw errorInstance;
    throw new Error(
      numSkips === 0
        ? "fast-check tried no value: look at its global settings"
        : `fast-check gave up after ${numRuns} runs and ${numSkips} values that fc.pre refused: narrow the arbitrary`,
    );
  }
  const value = stringify(details.counterexample[0]);
  return {
    runs: details.numRuns,
    counterexample: { value, seed: details.seed, shrinks: details.numShrinks },
  };
}

/** Runs a property without throwing if it fails. fast-check 5 has no `check`, and tells a plugin the result. */
async function check<Values>(
  fastCheck: FastCheck,
  property: IAsyncProperty<Values>,
  parameters: Parameters<Values>,
): Promise<RunDetails<Values>> {
  if (Number.parseInt(fastCheck.__version) < 5) return fastCheck.check(property, parameters);
  const results: RunDetails<Values>[] = [];
  const { plugins = [] } = fastCheck.readConfigureGlobal() as { plugins?: unknown[] };
  const listen = (): object => ({ onAllRunsComplete: (one: RunDetails<Values>) => void results.push(one) });
  const withPlugin = { ...parameters, noDefaultPlugins: true, plugins: [listen, ...plugins] };
  await fastCheck.assert(property, withPlugin as Parameters<Values>);
  if (!results[0]) throw new Error(`fast-check ${fastCheck.__version} gave no result: use version 4 or 5`);
  return results[0];
}
