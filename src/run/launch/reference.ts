import { chmodSync, lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join, sep } from "node:path";
import type { ExpectationSpec, ProgramSpec, StepSpec } from "../../define/spec.js";
import type { Diverted, Observed, Period, Reference } from "../../judge/evidence.js";
import { readFile } from "../../judge/files/read-file.js";
import { readTree } from "../../judge/files/tree.js";
import { errorMessage } from "../../shared/errors.js";
import { duplicateTrees } from "../sandbox/duplicate.js";
import { awaitFileClock, readFileClock } from "../sandbox/file-clock.js";
import { removeTree } from "../sandbox/remove-tree.js";
import { makeExtraDirectory, type Sandbox } from "../sandbox/sandbox.js";
import { resolveRedirects } from "./redirects.js";

/** Runs each `expectSameAs` program where the step will run, on a copy of what the step will find. */
export async function runReferences(
  step: StepSpec,
  sandbox: Sandbox,
  run: (program: ProgramSpec) => Promise<Observed>,
): Promise<Map<ExpectationSpec, Reference>> {
  const references = new Map<ExpectationSpec, Reference>();
  let ourStart: number | undefined;
  const ours = (): Period => [ourStart ?? 0, readFileClock(sandbox)];
  for (const expectation of step.expectations) {
    if (expectation.on !== "sameAs") continue;
    const { program } = expectation;
    if (step.ready) {
      throw new Error("a service has no end of its own to compare: put expectSameAs on a step that ends");
    }
    const restore = swapForCopies(sandbox);
    try {
      const start = expectation.also?.includes("mtime") ? await awaitFileClock(sandbox) : undefined;
      const redirects = resolveRedirects(step.redirects ?? {}, sandbox);
      const observed = await run(program);
      const diverted = {
        stdout: readDiverted(redirects.stdout, sandbox),
        stderr: readDiverted(redirects.stderr, sandbox),
      };
      const tree = readTree(sandbox.dir);
      const periods =
        start === undefined ? undefined : { theirs: [start, readFileClock(sandbox)] as const, ours };
      references.set(expectation, { name: program.written, observed, tree, diverted, periods });
    } catch (error) {
      throw new Error(`the reference '${program.written}' could not be run: ${errorMessage(error)}`, {
        cause: error,
      });
    } finally {
      restore();
    }
  }
  if ([...references.values()].some(({ periods }) => periods)) ourStart = await awaitFileClock(sandbox);
  return references;
}

/** A redirect into the test's directory needs nothing here, as the files there are compared. */
function readDiverted(path: string | undefined, { dir, home }: Sandbox): Diverted | undefined {
  if (path === undefined || path.startsWith(dir + sep)) return undefined;
  // The output limit has been applied to the file already.
  return path.startsWith(home + sep) ? { path, theirs: readFile(path, Infinity) } : "device";
}

/** Swaps the entries of the test's directories for copies. The originals come back, as a service may have them open. */
function swapForCopies(sandbox: Sandbox): () => void {
  const trees = [sandbox.dir, sandbox.home, sandbox.tmp].map((directory) => {
    const aside = makeExtraDirectory(sandbox, "aside");
    moveEntries(directory, aside);
    return [aside, directory] as const;
  });
  const restoreShared = duplicateTrees(trees);
  return () => {
    restoreShared();
    for (const [aside, directory] of trees) putBack(aside, directory, sandbox);
  };
}

function putBack(aside: string, directory: string, sandbox: Sandbox): void {
  // The reference may have removed it, or left a link in its place.
  if (!lstatSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
    rmSync(directory, { force: true });
    mkdirSync(directory);
  }
  const { mode } = lstatSync(directory);
  if ((mode & 0o700) !== 0o700) chmodSync(directory, 0o755);
  const used = makeExtraDirectory(sandbox, "used");
  moveEntries(directory, used);
  removeTree(used);
  moveEntries(aside, directory);
}

function moveEntries(from: string, to: string): void {
  const within = (directory: string, name: Buffer): Buffer =>
    Buffer.concat([Buffer.from(join(directory, "/")), name]);
  for (const name of readdirSync(from, "buffer")) {
    const source = within(from, name);
    const found = lstatSync(source);
    // Moving a directory rewrites its `..`, which takes write permission.
    const locked = found.isDirectory() && (found.mode & 0o200) === 0;
    if (locked) chmodSync(source, found.mode | 0o200);
    renameSync(source, within(to, name));
    if (locked) chmodSync(within(to, name), found.mode);
  }
}
