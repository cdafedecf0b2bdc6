// The long run of test/compose: random features together, on a program with one planted fault and on one without.
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { execa } from "execa";
import { markdown } from "./measure.mjs";
import { root } from "./workspace.mjs";

const COMPOSITIONS = Number(process.env.COMPOSE_RUNS ?? 20_000);

export async function compose() {
  const parts = Math.min(availableParallelism(), 8);
  const first = Number(process.env.COMPOSE_SEED ?? 1000);
  const each = Math.ceil(COMPOSITIONS / parts);
  const vitest = [join(root, "node_modules/vitest/vitest.mjs"), "run", "test/compose", "--reporter=dot"];
  const runs = await Promise.all(
    Array.from({ length: parts }, (_, part) => {
      const env = { COMPOSE_RUNS: `${each}`, COMPOSE_SEED: `${first + part}` };
      return execa("node", vitest, { cwd: root, env, all: true, reject: false });
    }),
  );
  const violations = runs.filter(({ failed }) => failed);
  for (const { all } of violations) console.error(all);
  const cells = [(each * parts).toLocaleString("en"), `${first} to ${first + parts - 1}`, violations.length];
  return { table: markdown(["Compositions", "Seeds", "Violations"], [cells]), met: violations.length === 0 };
}
