import { chmodSync, lstatSync, mkdirSync, readdirSync, renameSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { ExpectationSpec, StepSpec } from "../../define/spec.js";
import type { Reference } from "../../judge/evidence.js";
import { readTree } from "../../judge/files/tree.js";
import { errorMessage } from "../../shared/errors.js";
import type { Started } from "../kinds/step.js";
import { copyTree } from "../sandbox/fixtures.js";
import { removeTree } from "../sandbox/remove-tree.js";
import { extraDirectory, type Sandbox } from "../sandbox/sandbox.js";
import type { Role, Stage } from "../stage.js";

/** Runs each `expectSameAs` program where the step will run, on a copy of what the step will find. */
export async function runReferences(
  step: StepSpec,
  { sandbox }: Stage,
  start: (role: Role) => Promise<Started>,
): Promise<Map<ExpectationSpec, Reference>> {
  const references = new Map<ExpectationSpec, Reference>();
  for (const expectation of step.expectations) {
    if (expectation.on !== "sameAs") continue;
    const { program } = expectation;
    if (step.ready) {
      throw new Error("a service has no end of its own to compare: put expectSameAs on a step that ends");
    }
    const restores = [sandbox.dir, sandbox.home, sandbox.tmp].map((directory) => lend(directory, sandbox));
    try {
      const { child, talk } = await start({ program, wrapped: false, keepGroup: false });
      const observed = await child.ended;
      const unmet = (await talk?.finish())?.check;
      if (unmet?.ok === false) throw new Error(unmet.message);
      references.set(expectation, { name: program.written, observed, tree: readTree(sandbox.dir) });
    } catch (error) {
      const cause = errorMessage(error);
      throw new Error(`the reference '${program.written}' could not be run: ${cause}`, { cause: error });
    } finally {
      for (const restore of restores) restore();
    }
  }
  return references;
}

/** Swaps a directory's entries for copies. The originals come back, as a service may have them open. */
function lend(directory: string, sandbox: Sandbox): () => void {
  const aside = extraDirectory(sandbox, "aside");
  moveEntries(directory, aside);
  copyTree(aside, directory, "sandbox");
  return () => {
    // The reference may have removed it, or left a link in its place.
    if (!lstatSync(directory, { throwIfNoEntry: false })?.isDirectory()) {
      rmSync(directory, { force: true });
      mkdirSync(directory);
    }
    chmodSync(directory, 0o755);
    const used = extraDirectory(sandbox, "used");
    moveEntries(directory, used);
    removeTree(used);
    moveEntries(aside, directory);
  };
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
