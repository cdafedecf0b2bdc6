// V8 finds the line of a call by reading its function's table of positions from the start. A file's tests are mostly
// calls in one function, so asking for the line of each would take time in proportion to the square of their number.
import { compileFunction } from "node:vm";
import { orUndefined } from "../../../shared/errors.js";
import type { PositionMap } from "../../../shared/source.js";
import { WRAPPER } from "../../../shared/wrapper-frames.js";
import type { Positions } from "./mappings.js";
import { LINE_END } from "./position.js";

/** With fewer parentheses than this, compiling the wrappers takes longer than they save. */
const MANY_CALLS = 5000;
/** An item of this many lines is not wrapped whole: the calls inside it are. */
const LONG = 400;

/** Only one whole expression can stand between `?` and `:`, so any misreading of the lines is a syntax error. */
const [OPEN, CLOSE] = [`({${WRAPPER}:()=>1?`, `:0}).${WRAPPER}()`];

const BEFORE_CALL = /^\s*(?:(?:const|let|var) [\w$]+ = |(?:[\w$]+|"[^"\\]*"): )?(?=[a-z_$][\w$]*[.(])/i;
const COMMENT = /^\s*(?:\/[/*]|\*|$)/;
/** These mean something else inside a function. */
const UNMOVABLE = /\b(?:await|yield|eval)\b/;

/** A statement, an element or a property, by the indexes of its lines. */
interface Item {
  readonly first: number;
  readonly depth: number;
  last: number;
  /** The last line before it that is no comment. */
  readonly previous: number;
}

/** Gives each chain of calls in a long file a function of its own. Every token stays on its line. */
export function wrapCalls(code: string, positions: Positions): { body: string; positions: PositionMap } {
  const unchanged = { body: code, positions: positions.locate };
  if (code.split("(", MANY_CALLS).length < MANY_CALLS) return unchanged;
  const lines = code.split("\n");
  // V8 and the source map know other ends of lines too.
  if (lines.some((line) => LINE_END.test(line))) return unchanged;
  const openings = new Map<number, number>();
  for (const { first, last, column } of findCalls(lines, positions)) {
    lines[last] = (lines[last] ?? "").replace(/[;,]?$/, (end) => CLOSE + end);
    const head = lines[first] ?? "";
    lines[first] = head.slice(0, column) + OPEN + head.slice(column);
    openings.set(first + 1, column + OPEN.length);
  }
  const body = lines.join("\n");
  if (openings.size === 0 || !orUndefined(() => compileFunction(`async function* f() {${body}\n}`)))
    return unchanged;
  return {
    body,
    positions: (line, column) =>
      positions.locate(line, column > (openings.get(line) ?? Infinity) ? column - OPEN.length : column),
  };
}

/** The outermost short items that are calls, each with the offset of the call in its first line. */
function findCalls(lines: readonly string[], positions: Positions): (Item & { column: number })[] {
  const endsIn = (ending: RegExp, at: number): boolean => {
    const [line = "", token] = [lines[at], positions.findLastToken(at + 1)];
    return token !== undefined && ending.test(line) && !/\/[/*]/.test(line.slice(token - 1));
  };
  const calls: (Item & { column: number })[] = [];
  let done = -1;
  for (const item of listItems(lines, positions)) {
    const { first, last, previous } = item;
    if (first <= done || last - first >= LONG) continue;
    const head = lines[first] ?? "";
    const column = BEFORE_CALL.exec(head)?.[0].length;
    // After a comment, a line may also hold the later part of an expression.
    const isWhole = (previous < 0 || endsIn(/[;,([{}]$/, previous)) && endsIn(/\)[;,]?$/, last);
    if (
      column !== undefined &&
      isWhole &&
      !lines.slice(first, last + 1).some((line) => UNMOVABLE.test(line))
    ) {
      calls.push({ ...item, column });
      done = last;
    }
    // A short function or loop gains nothing, and may run often.
    else if (/(?:\)|=>) \{$/.test(head)) done = last;
  }
  return calls;
}

/**
 * The code is in oxc's layout: each item starts a line, indented by a tab for each bracket. `startsToken` tells code
 * from the lines of a template or a comment that only look like it.
 */
function listItems(lines: readonly string[], { startsToken }: Positions): Item[] {
  const items: Item[] = [];
  const open: Item[] = [];
  let last = -1;
  for (const [at, line] of lines.entries()) {
    const depth = line.search(/[^\t]|$/);
    // A parenthesis that only groups is no token.
    if (startsToken(at + 1, depth + 1) || startsToken(at + 1, line.search(/[^\t(]|$/) + 1)) {
      const closes = ")]}".includes(line.charAt(depth));
      for (const item of open.splice(open.findLastIndex((one) => one.depth < depth + Number(closes)) + 1))
        item.last = last;
      if (!closes) {
        const item = { first: at, depth, last: at, previous: last };
        items.push(item);
        open.push(item);
      }
    }
    if (!COMMENT.test(line)) last = at;
  }
  for (const item of open) item.last = last;
  return items;
}
