import { readdirSync, realpathSync } from "node:fs";
import { basename, join, sep } from "node:path";
import { listInputPaths } from "../../define/builder/inputs.js";
import type { StepSpec } from "../../define/spec.js";
import type { Launch } from "../../engine/engine.js";
import { walk } from "../../judge/files/tree.js";
import { orUndefined } from "../../shared/errors.js";
import { tryLstat } from "../../shared/paths.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { resolveRealPath } from "../../shared/write-atomically.js";
import type { Sandbox } from "../sandbox/sandbox.js";

/**
 * Whether a process can know of the test's directory: it starts there, or a word, a variable, its input or a link
 * names it. Only `withCwd` can make this false.
 */
export function canReachTestDir(
  step: StepSpec,
  { file, args, env, cwd }: Launch,
  { dir, home }: Sandbox,
): boolean {
  if (step.cwd === undefined) return true;
  const isInside = (path: string): boolean =>
    (orUndefined(() => realpathSync.native(path)) + sep).startsWith(dir + sep);
  if (isInside(cwd) || listInputPaths({ ...step, files: {} }).some((path) => !path.startsWith("~/")))
    return true;
  const given = JSON.stringify(
    [file, args, env, step.stdin, step.files, step.dialogue, step.stubs],
    (_key, value: unknown) => (value instanceof Uint8Array ? toBuffer(value).toString() : value),
  );
  if (given.includes(JSON.stringify(dir).slice(1, -1)) || given.includes(`../${basename(dir)}`)) return true;
  const links = [
    ...(orUndefined(() => readdirSync(cwd)) ?? []).map((name) => join(cwd, name)),
    ...(orUndefined(() => Array.from(walk(home), ({ path }) => path.toString())) ?? []),
  ].filter((path) => tryLstat(path)?.isSymbolicLink());
  return links.some((link) => (orUndefined(() => resolveRealPath(link)) + sep).startsWith(dir + sep));
}
