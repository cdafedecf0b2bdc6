import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { findTestFiles, splitLine } from "../plan/find.js";
import { canonicalPath } from "../plan/loader/resolve.js";
import { PlanError } from "../plan/problem.js";
import { isFile } from "../shared/paths.js";
import { nearest } from "../shared/text/nearest.js";

export interface Targets {
  readonly files: readonly string[];
  /** The operands that were written as `FILE:LINE`. */
  readonly lines: readonly { readonly file: string; readonly line: number }[];
  /** The files that were asked for whole. It is filled only where there are `lines`. */
  readonly whole: ReadonlySet<string>;
}

/** What the words that are not flags ask for. Throws a `PlanError` for one that names nothing. */
export async function resolveTargets(operands: readonly string[]): Promise<Targets> {
  const parts = operands.map(splitLine);
  for (const { path } of parts) refuseCommand(path);
  const files = await findTestFiles(parts.map(({ path }) => path));
  const lines = parts.flatMap(({ path, line }) =>
    line === undefined ? [] : { file: requireFile(path, line), line },
  );
  const plain = parts.filter(({ line }) => line === undefined).map(({ path }) => path);
  const whole = lines.length > 0 && plain.length > 0 ? await findTestFiles(plain) : [];
  return { files, lines, whole: new Set(whole.map(canonicalPath)) };
}

function requireFile(path: string, line: number): string {
  if (isFile(path)) return canonicalPath(resolve(path));
  throw new PlanError(`'${path}' is not a file, so it has no line ${line}: name a test file`);
}

function refuseCommand(word: string): void {
  if (!/^[a-z]{3,}$/.test(word) || existsSync(word)) return;
  // A directory is the likelier meaning, and "test" is near "list".
  const near = nearest(word, [...COMMAND_NAMES, "help", "version", "watch"], Infinity).find(
    (name) => name[0] === word[0],
  );
  if (!near) return;
  const meant = COMMAND_NAMES.some((name) => name === near) ? `argvet ${near}` : `argvet --${near}`;
  throw new PlanError(`'${word}' does not exist: did you mean '${meant}'?`);
}

export const COMMAND_NAMES = [
  "check",
  "contract",
  "init",
  "list",
  "merge",
  "record",
  "review",
  "transcript",
] as const;
