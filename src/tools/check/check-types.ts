import { availableParallelism } from "node:os";
import type { Problem } from "../../shared/errors.js";
import { FATAL_SIGNALS } from "../../shared/fatal-signals.js";
import { type Compilation, startCompilation } from "./compilation.js";
import { withMarkedLine } from "./marked-line.js";
import { groupIntoProjects, type Project } from "./projects.js";
import { handOverProblems } from "./references.js";

/** What the user's own `tsc` finds in these test files. Throws a `PlanError` where there is no TypeScript. */
export async function checkTypes(files: readonly string[]): Promise<Problem[]> {
  return (await startCheckingTypes(files)()).map(withMarkedLine);
}

/** Starts the compiler before it returns, so that the caller can work meanwhile, and then ask for the problems. */
export function startCheckingTypes(files: readonly string[]): () => Promise<Problem[]> {
  const waiting = groupIntoProjects(files);
  const started: (Compilation & { readonly project: Project })[] = [];
  const startNext = (): void => {
    const project = waiting.shift();
    if (project) started.push({ ...startCompilation(project), project });
  };
  for (let free = availableParallelism(); free > 0; free--) startNext();

  const interrupt = (signal: NodeJS.Signals): void => {
    for (const compilation of started) compilation.abandon();
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  };
  return async () => {
    // Handlers are added only now, or Ctrl-C could not stop a test file that loops as it loads.
    for (const signal of FATAL_SIGNALS) process.on(signal, interrupt);
    // Projects may share a file, and then its problems.
    const problems = new Map<string, Problem>();
    const handedOver = new Set<string>();
    for (const compilation of started) {
      const { kept, referenced } = handOverProblems(
        compilation.project,
        await compilation.problems,
        handedOver,
      );
      for (const problem of kept) problems.set(JSON.stringify(problem), problem);
      waiting.push(...referenced);
      startNext();
    }
    for (const signal of FATAL_SIGNALS) process.off(signal, interrupt);
    return [...problems.values()];
  };
}
