import { join, sep } from "node:path";
import { inspect, types } from "node:util";
import { orUndefined } from "./errors.js";
import { isMistake } from "./mistake-error.js";
import { findOwnDirectory } from "./package.js";
import { stackSources } from "./source.js";
import { listSome, markProse, truncate } from "./text/show.js";
import { TimeLimitError } from "./time-limit.js";

/** What the user's code threw, for a message: its text, its causes, and the frames that are in the user's files. */
export function describeThrown(error: unknown): string {
  try {
    const lines = truncate(describe(error, 3), 20_000)
      .replace(/\x1b\[[\d;]*m/g, "")
      .split(/\r?\n/);
    return markProse(listSome(lines, (line) => truncate(line, 400), 60));
  } catch {
    return "a value that cannot be shown";
  }
}

/** Whether this is a failed assertion of node:assert, chai, vitest or jest. */
export function isAssertion(error: unknown): boolean {
  if (!isError(error)) return false;
  const { name, code }: NodeJS.ErrnoException = error;
  const named = /AssertionError|^JestExtendError$/;
  return (
    code === "ERR_ASSERTION" ||
    "matcherResult" in error ||
    named.test(name) ||
    named.test(error.constructor.name)
  );
}

/** Any value, on one line. */
export function showValue(value: unknown): string {
  const text = inspect(value, { depth: 3, breakLength: Infinity, maxArrayLength: 20, maxStringLength: 200 });
  return markProse(truncate(text.replace(/\n\s*/g, " "), 300));
}

function describe(error: unknown, causes: number): string {
  if (!isError(error)) return showValue(error);
  if (error instanceof TimeLimitError || isMistake(error)) return error.message;
  const message = listSome(truncate(error.message.trimEnd(), 8000).split("\n"), String, 40);
  const lines = [message ? `${error.name}: ${message}` : error.name];
  // node:assert puts both values in its message. chai and vitest cut them short there.
  if ("expected" in error && "actual" in error && !("code" in error) && error.expected !== undefined) {
    lines.push(`  expected: ${showValue(error.expected)}`, `  received: ${showValue(error.actual)}`);
  }
  lines.push(...userFrames(error));
  if (error.cause !== undefined && causes > 0) lines.push(`caused by ${describe(error.cause, causes - 1)}`);
  return lines.join("\n");
}

function userFrames({ stack = "", message }: Error): string[] {
  const own =
    orUndefined(() => ["src", "dist", "bin"].map((name) => join(findOwnDirectory(), name, sep))) ?? [];
  const isUsers = (line: string): boolean => {
    const file = line.length < 2000 ? stackSources(line)[0]?.file : undefined;
    if (file === undefined || file.includes(`${sep}node_modules${sep}`)) return false;
    return !own.some((folder) => file.startsWith(folder));
  };
  const frames = stack.replace(message, "").split("\n").filter(isUsers);
  return frames.slice(0, 8).map((line) => `  ${line.trim()}`);
}

function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value);
}
