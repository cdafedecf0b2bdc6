import { mkdirSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import { removeTree } from "./remove-tree.js";

/** The directories of one attempt at a test. None lies within another. */
export interface Sandbox {
  readonly dir: string;
  readonly home: string;
  readonly tmp: string;
  /** Further directories of the runner's, such as the stubs'. */
  readonly extras: string[];
}

/** Makes and removes the tests' directories, all under one that belongs to this run alone. */
export class Sandboxes {
  readonly #parent: string;
  #root: string | undefined;
  #made = 0;
  readonly #live = new Set<Sandbox>();
  readonly #kept = new Set<Sandbox>();

  constructor(parent: string = tmpdir()) {
    this.#parent = parent;
  }

  make(): Sandbox {
    try {
      // The real path, as that is what a program sees as its working directory.
      this.#root ??= mkdtempSync(join(realpathSync.native(this.#parent), "argvet-"));
      const stem = `${this.#root}${sep}${++this.#made}`;
      const sandbox = { dir: `${stem}-test`, home: `${stem}-home`, tmp: `${stem}-tmp`, extras: [] };
      this.#live.add(sandbox);
      mkdirSync(sandbox.dir);
      mkdirSync(sandbox.home);
      mkdirSync(sandbox.tmp);
      return sandbox;
    } catch (error) {
      const cause = error instanceof Error ? error.message : String(error);
      throw new Error(
        `cannot make the test's directory in ${this.#parent} (${cause}): set TMPDIR to a writable directory with room`,
        { cause: error },
      );
    }
  }

  /** What resists now is tried again, and named, by `close`. */
  remove(sandbox: Sandbox): void {
    this.#kept.delete(sandbox);
    if (removeAll(partsOf(sandbox)).length === 0) this.#live.delete(sandbox);
  }

  keep(sandbox: Sandbox): void {
    this.#kept.add(sandbox);
  }

  /** Removes all that is not kept, and says what could not be removed. */
  close(): string[] {
    if (this.#root === undefined) return [];
    if (this.#kept.size === 0) return removeAll([this.#root]);
    return removeAll([...this.#live].filter((sandbox) => !this.#kept.has(sandbox)).flatMap(partsOf));
  }
}

/** A new directory beside the sandbox's own, removed with them. */
export function extraDirectory(sandbox: Sandbox, purpose: string): string {
  const path = `${sandbox.dir.slice(0, -"test".length)}${purpose}${sandbox.extras.length + 1}`;
  sandbox.extras.push(path);
  mkdirSync(path);
  return path;
}

function partsOf({ dir, home, tmp, extras }: Sandbox): string[] {
  return [dir, home, tmp, ...extras];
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
