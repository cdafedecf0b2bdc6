import type { Modules } from "../plan/loader/modules.js";
import { MACHINE_FORMATS, readChoices } from "../report/choices.js";
import { openReporters } from "../report/open.js";
import type { Reporter } from "../run/events.js";
import type { RunFlags } from "./flags/run-flags.js";
import { openLateStdout } from "./late-stdout.js";

/** The reporters that the flags ask for, and `pretty` unless another takes its place on standard output. */
export async function chooseReporters(
  flags: Pick<RunFlags, "reporter" | "quiet" | "verbose" | "no-color">,
  modules: Modules,
): Promise<Reporter[]> {
  const onStdout = readChoices(flags.reporter).filter(({ file }) => file === undefined);
  if (onStdout.some(({ name }) => MACHINE_FORMATS.has(name)))
    (await import("./reserve-stdout.js")).reserveStdout();
  // Annotations, and whatever a module prints, are additions to a report that a person can read.
  const hasOwn = onStdout.some(({ name, module }) => !module && name !== "github");
  return openReporters(hasOwn ? flags.reporter : ["pretty", ...flags.reporter], {
    color: flags["no-color"] ? false : undefined,
    verbosity: flags.quiet ? "quiet" : flags.verbose ? "verbose" : "normal",
    stdout: openLateStdout(),
    load: (path) => modules.namespace(path),
  });
}
