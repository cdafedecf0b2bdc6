import { fileURLToPath } from "node:url";

/** A place in a user's file. `file` is absolute; `line` and `column` count from 1. */
export interface Source {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

/** Turns a position in the code that runs into the position in the file as written. */
export type PositionMap = (line: number, column: number) => { line: number; column: number };

type Entry = (...args: never[]) => unknown;

// Kept on globalThis, as a preset package may bring a second copy of argvet.
const shared: object & { [key: symbol]: Map<string, PositionMap> | undefined } = globalThis;

/** The files that argvet's loader has compiled, by absolute path. */
export const positionMaps: Map<string, PositionMap> = (shared[Symbol.for("argvet.positionMaps")] ??=
  new Map());

/** Where the running call of `entry` is written. */
export function callerSource(entry: Entry): Source {
  const limit = Error.stackTraceLimit;
  // A native frame, such as that of `names.map(test)`, has no file and is passed over.
  Error.stackTraceLimit = 2;
  try {
    return fromCallSite(entry) ?? fromStackText(entry);
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** The quick way, for files that argvet loaded: no stack text is made. */
function fromCallSite(entry: Entry): Source | undefined {
  if (positionMaps.size === 0) return undefined;
  // oxlint-disable-next-line typescript/unbound-method -- only put back, never called
  const format = Error.prepareStackTrace;
  Error.prepareStackTrace = (_error, sites) => sites;
  try {
    const holder: { stack?: NodeJS.CallSite[] } = {};
    Error.captureStackTrace(holder, entry);
    const site = holder.stack?.find((one) => one.getFileName());
    const file = site?.getFileName() ?? "";
    const map = positionMaps.get(file);
    return site && map && { file, ...map(site.getLineNumber() ?? 1, site.getColumnNumber() ?? 1) };
  } finally {
    Error.prepareStackTrace = format;
  }
}

/** Other loaders (vitest, tsx, Node's own) apply their source maps to the stack's text alone. */
function fromStackText(entry: Entry): Source {
  const holder: { stack?: string } = {};
  Error.captureStackTrace(holder, entry);
  return stackSources(holder.stack ?? "")[0] ?? { file: `${process.cwd()}/[unknown]`, line: 1, column: 1 };
}

const FRAME = /^\s+at (?:async )?(?:.*? \()??((?:file:\/\/|\/|[A-Za-z]:[\\/]|\\\\).*):(\d+):(\d+)\)?$/gm;

/** The files and positions that a stack's text names, innermost first. */
export function stackSources(stack: string): Source[] {
  return Array.from(stack.matchAll(FRAME), ([, where = "", line, column]) => ({
    file: where.startsWith("file://") ? fileURLToPath(where) : where,
    line: Number(line),
    column: Number(column),
  }));
}
