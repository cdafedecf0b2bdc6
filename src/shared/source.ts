import { fileURLToPath } from "node:url";
import { joinWrappers } from "./wrapper-frames.js";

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

/** The text of each such file as it was first read, to which positions in it refer. */
export const loadedTexts: Map<string, string> = new Map();

/** One call on the stack. `source` is missing for code that is not the user's. */
interface Frame {
  readonly source: () => Source | undefined;
  /** It has no file, as `Array.map` has none. */
  readonly native: boolean;
  readonly named: boolean;
}

/** For a place inside a named function: that place, and then the calls that led to it, from the inside out. */
export const callChains: WeakMap<Source, readonly Source[]> = ((
  globalThis as { [key: symbol]: WeakMap<Source, readonly Source[]> | undefined }
)[Symbol.for("argvet.callChains")] ??= new WeakMap());

const DEEPEST_CHAIN = 16;

/** Where the running call of `entry` is written. */
export function callerSource(entry: Entry): Source {
  // Two frames and a wrapper's do for a call at the top of a file, where most are, and each further one has a cost.
  const [first, second] = captureFrames(entry, 3);
  const source = first?.source();
  if (source && !first?.named && !(second?.native && second.named)) return source;
  const chain = followCalls(captureFrames(entry, DEEPEST_CHAIN));
  const [place = { file: `${process.cwd()}/[unknown]`, line: 1, column: 1 }] = chain;
  // An array that was pushed to has spare room, which a copy does not keep.
  if (chain.length > 1) callChains.set(place, chain.slice());
  return place;
}

/** One place for each function of the user's. A callback written inline, as in `rows.map(...)`, stands for the function around it. */
function followCalls(frames: readonly Frame[]): Source[] {
  const chain: Source[] = [];
  let inline = false;
  for (const [at, frame] of frames.entries()) {
    if (frame.native) continue;
    const source = frame.source();
    if (!source) break;
    if (!inline) chain.push(source);
    inline = !frame.named;
    if (inline && !frames[at + 1]?.native) break;
  }
  return chain;
}

function captureFrames(entry: Entry, count: number): Frame[] {
  const limit = Error.stackTraceLimit;
  Error.stackTraceLimit = count;
  try {
    return fromCallSites(entry) ?? fromStackText(entry);
  } finally {
    Error.stackTraceLimit = limit;
  }
}

/** The quick way, for files that argvet loaded: no stack text is made. */
function fromCallSites(entry: Entry): Frame[] | undefined {
  if (positionMaps.size === 0) return undefined;
  // oxlint-disable-next-line typescript/unbound-method -- only put back, never called
  const format = Error.prepareStackTrace;
  Error.prepareStackTrace = (_error, sites) => sites;
  try {
    const holder: { stack?: NodeJS.CallSite[] } = {};
    Error.captureStackTrace(holder, entry);
    const sites = holder.stack ?? [];
    if (!positionMaps.has(sites.find((site) => site.getFileName())?.getFileName() ?? "")) return undefined;
    return joinWrappers(sites).map(({ site, place }) => {
      const file = site.getFileName() ?? "";
      const map = positionMaps.get(file);
      const source = (): Source | undefined => {
        const position = map?.(place.getLineNumber() ?? 1, place.getColumnNumber() ?? 1);
        return position && { file, line: position.line, column: position.column };
      };
      const name = site.getFunctionName();
      // A module's own code is resumed by a generator's `next`.
      return { source, native: file === "", named: Boolean(name) && name !== "next" };
    });
  } finally {
    Error.prepareStackTrace = format;
  }
}

/** Other loaders (vitest, tsx, Node's own) apply their source maps to the stack's text alone. */
function fromStackText(entry: Entry): Frame[] {
  const holder: { stack?: string } = {};
  Error.captureStackTrace(holder, entry);
  const lines = (holder.stack ?? "").split("\n").filter((line) => /^\s+at /.test(line));
  return lines.map((line, at) => {
    const [source] = stackSources(line);
    const isUsers = at === 0 || !/[\\/]node_modules[\\/]/.test(source?.file ?? "");
    const named = /^\s+at (?:async )?(?:new )?[\w$.]+(?: \[as \S+\])? \(/.test(line);
    return {
      source: () => (isUsers ? source : undefined),
      native: !source && !line.includes("node:"),
      named,
    };
  });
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
