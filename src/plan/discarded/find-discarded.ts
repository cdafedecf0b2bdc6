import { DISCARDED_CALL, DISCARDED_MEMBER } from "../../define/rules/finished.js";
import { say } from "../../define/sentence.js";
import type { Trace, Unused } from "../../define/unused.js";
import type { Problem } from "../../shared/errors.js";
import { positionMaps, type Source } from "../../shared/source.js";
import { findDefinitions } from "../exported.js";
import type { UserModule } from "../loader/modules.js";
import type { ReadCall } from "./read-call.js";

/**
 * The calls whose result is thrown away, as in `t.expectStdout("x");`. Only the source tells such a call from one that
 * makes a preset which nothing happens to use, so a file is parsed only where a value of its own is left unused.
 */
export async function findDiscarded(unused: Unused, modules: Iterable<UserModule>): Promise<Problem[]> {
  if (unused.size > 0)
    for (const module of modules) for (const one of findDefinitions(module)) unused.delete(one);
  if (unused.size === 0) return [];
  const readCall = (await import("./read-call.js")).openCallReader();
  // A call in a loop is reported once.
  const problems = new Map<string, Problem>();
  for (const [{ kind }, trace] of unused) {
    const found = followResult(readSites(trace), readCall);
    if (!found) continue;
    const message =
      found.isMethod && kind === "builder"
        ? say(DISCARDED_CALL, found.name)
        : say(DISCARDED_MEMBER, kind === "builder" ? "test" : kind);
    problems.set(JSON.stringify(found.source), { message, ...found.source });
  }
  return [...problems.values()];
}

interface Discarded {
  readonly source: Source;
  readonly name: string;
  /** Whether the call changes a builder that was made earlier, where otherwise it ends a whole new test. */
  readonly isMethod: boolean;
}

/** Follows a result up the stack for as long as each function returns it. */
function followResult(sites: readonly NodeJS.CallSite[], readCall: ReadCall): Discarded | undefined {
  let last: Discarded | undefined;
  for (const site of sites) {
    if (!site.getFileName()) {
      if (site.getFunctionName() === "forEach") return last;
      if (site.getFunctionName() === "map") continue;
      return undefined;
    }
    const source = locateSite(site);
    const call = source && readCall(source);
    if (!source || !call || call.result === "kept") return undefined;
    last = { source, name: call.name, isMethod: last?.isMethod ?? !call.startsTest };
    if (call.result === "discarded") return last;
  }
  return undefined;
}

/** Gives nothing for a file that Node loaded, such as one of an installed package. */
function locateSite(site: NodeJS.CallSite): Source | undefined {
  const file = site.getFileName() ?? "";
  const position = positionMaps.get(file)?.(site.getLineNumber() ?? 1, site.getColumnNumber() ?? 1);
  return position && { file, ...position };
}

function readSites(trace: Trace): readonly NodeJS.CallSite[] {
  // oxlint-disable-next-line typescript/unbound-method -- only put back, never called
  const format = Error.prepareStackTrace;
  Error.prepareStackTrace = (_error, sites) => sites;
  try {
    return Array.isArray(trace.stack) ? (trace.stack as NodeJS.CallSite[]) : [];
  } finally {
    Error.prepareStackTrace = format;
  }
}
