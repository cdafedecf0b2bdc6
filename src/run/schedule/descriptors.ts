import { readOrEmpty } from "../../shared/paths.js";

/** Three pipes and a handle on the process. */
const FOR_A_STEP = 4;
/** The claim on its port, and a connection to that. */
const FOR_A_SCENARIO = 2;
/** Node's own, and those that the engine keeps spare. */
const FOR_THE_RUNNER = 112;

const waiting: { readonly need: number; readonly admit: () => void }[] = [];
let budget: number | undefined;
let used = 0;

/**
 * Waits until there are descriptors for all of a scenario's steps, and gives the function that hands them back.
 * The engine waits for one process at a time, so scenarios that each held a part could all wait for ever.
 */
export async function reserveDescriptors(steps: number): Promise<() => void> {
  const need = FOR_A_SCENARIO + FOR_A_STEP * steps;
  await new Promise<void>((admit) => {
    waiting.push({ need, admit });
    admitAll();
  });
  return () => {
    used -= need;
    admitAll();
  };
}

function admitAll(): void {
  budget ??= descriptorLimit() - FOR_THE_RUNNER;
  for (let next; (next = waiting[0]) && (used === 0 || used + next.need <= budget);) {
    waiting.shift();
    used += next.need;
    next.admit();
  }
}

function descriptorLimit(): number {
  return Number(/^Max open files +(\d+)/m.exec(readOrEmpty("/proc/self/limits"))?.[1] ?? Infinity);
}
