// The long run of test/compose: random features together, on a program with one planted fault and on one without.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { markdown } from "./measure.mjs";
import { root, times } from "./workspace.mjs";

const COMPOSITIONS = Number(process.env.COMPOSE_RUNS ?? 20_000);
/** A seed stops at its first violation, so many seeds show more than one. */
const SEEDS = 20;

export async function compose() {
  const first = Number(process.env.COMPOSE_SEED ?? 1000);
  const each = Math.ceil(COMPOSITIONS / SEEDS);
  const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", "test/compose", "--reporter=dot"];
  const seeds = times(SEEDS, (at) => first + at).values();
  let violations = 0;
  const runSeeds = async () => {
    for (const seed of seeds) {
      const env = { COMPOSE_RUNS: `${each}`, COMPOSE_SEED: `${seed}` };
      const { failed, all } = await execa("node", vitest, { cwd: root, env, all: true, reject: false });
      console.error(failed ? all : `seed ${seed}: no violation`);
      if (failed) violations++;
    }
  };
  await Promise.all(times(availableParallelism(), runSeeds));
  const cells = [(each * SEEDS).toLocaleString("en"), `${first} to ${first + SEEDS - 1}`, violations];
  return { table: markdown(["Compositions", "Seeds", "Violations"], [cells]), met: violations === 0 };
}
