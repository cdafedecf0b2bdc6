import { existsSync, mkdtempSync, readdirSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { errorMessage } from "../../shared/errors.js";
import { Occupants } from "../occupants.js";
import { removeTree } from "./remove-tree.js";
import { Sandbox } from "./sandbox.js";

/** How many wait for one look at the running processes. */
const BATCH = 24;

/**
 * Makes and removes the tests' directories, all under one that belongs to this run alone. Making and removing a
 * directory can cost the disk as much as a short test takes, so on Linux those that a test has not touched, and in
 * which no process is left, serve again under a new name.
 */
export class Sandboxes {
  readonly #parent: string;
  readonly #occupants = new Occupants();
  #root: string | undefined;
  #made = 0;
  #vacated: Sandbox[] = [];
  #spare: Sandbox[] = [];
  readonly #kept = new Set<Sandbox>();

  constructor(parent: string = tmpdir()) {
    this.#parent = parent;
  }

  make(): Sandbox {
    try {
      // The real path, as that is what a program sees as its working directory.
      this.#root ??= mkdtempSync(join(realpathSync.native(this.#parent), "argvet-"));
      const base = `${this.#root}${sep}${++this.#made}`;
      if (this.#spare.length === 0 && this.#vacated.length >= BATCH) this.#findSpares(this.#root);
      return this.#spare.pop()?.renew(base) ?? new Sandbox(base);
    } catch (error) {
      const cause = errorMessage(error);
      throw new Error(
        `cannot make the test's directory in ${this.#parent} (${cause}): set TMPDIR to a writable directory with room`,
        { cause: error },
      );
    }
  }

  /** What resists now is tried again, and named, by `close`. */
  remove(sandbox: Sandbox): void {
    this.#kept.delete(sandbox);
    if (this.#occupants.visible && sandbox.vacate()) this.#vacated.push(sandbox);
    else removeAll([sandbox.base]);
  }

  keep(sandbox: Sandbox): void {
    this.#kept.add(sandbox);
  }

  /** Removes all that is not kept, and says what could not be removed. */
  close(): string[] {
    const root = this.#root;
    if (root === undefined) return [];
    if (this.#kept.size === 0) return removeAll([root]);
    const kept = new Set(Array.from(this.#kept, ({ base }) => base));
    const entries = existsSync(root) ? readdirSync(root).map((name) => join(root, name)) : [];
    return removeAll(entries.filter((path) => !kept.has(path)));
  }

  #findSpares(root: string): void {
    const occupied = this.#occupants.under(root);
    const isFree = ({ base }: Sandbox): boolean => occupied?.has(base) === false;
    this.#spare = this.#vacated.filter(isFree);
    removeAll(this.#vacated.filter((one) => !isFree(one)).map(({ base }) => base));
    this.#vacated = [];
  }
}

function removeAll(paths: readonly string[]): string[] {
  const complaints: string[] = [];
  for (const path of paths) {
    try {
      removeTree(path);
    } catch (error) {
      complaints.push(`could not remove ${path} (${String(error)}): remove it by hand`);
    }
  }
  return complaints;
}
