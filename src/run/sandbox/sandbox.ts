import { chmodSync, existsSync, mkdtempSync, readdirSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, sep } from "node:path";
import type { WordSpec } from "../../define/spec.js";
import { makeDirectory } from "../../engine/directories.js";
import { errorMessage } from "../../shared/errors.js";
import { placesAbove, testPath } from "../../shared/paths.js";
import { isPlainDirectory, removeTree } from "./remove-tree.js";

/** The umask of fixtures and programs, unless a test inherits the caller's. */
export const CLEAN_UMASK = 0o022;

/** The three directories of one attempt at a test, side by side in `base`. No other attempt ever gets them. */
export interface Sandbox {
  readonly base: string;
  readonly dir: string;
  readonly home: string;
  readonly tmp: string;
  /** The umask under which fixtures are written. */
  readonly umask: number;
  /** The directories lie inside a git checkout, which a program must not take for its own. */
  readonly inRepository: boolean;
}

/** Makes and removes the tests' directories, all under one that belongs to this run alone. */
export class Sandboxes {
  readonly #parent: string;
  #root: string | undefined;
  #inRepository: boolean | undefined;
  #made = 0;
  readonly #kept = new Set<string>();

  constructor(parent: string = tmpdir()) {
    this.#parent = parent;
  }

  /** The directory that holds all the others, once one has been made. */
  get root(): string | undefined {
    return this.#root;
  }

  make(callerUmask: number = CLEAN_UMASK): Sandbox {
    try {
      // A program sees the real path as its working directory.
      this.#root ??= mkdtempSync(join(realpathSync.native(this.#parent), "argvet-"));
      const base = `${this.#root}${sep}${++this.#made}`;
      const [dir, home, tmp] = [`${base}${sep}test`, `${base}${sep}home`, `${base}${sep}tmp`];
      for (const path of [base, dir, home, tmp]) {
        makeDirectory(path);
        if (callerUmask !== CLEAN_UMASK) chmodSync(path, 0o777 & ~CLEAN_UMASK);
      }
      this.#inRepository ??= placesAbove(this.#root, ".git").some(existsSync);
      return { base, dir, home, tmp, umask: CLEAN_UMASK, inRepository: this.#inRepository };
    } catch (error) {
      throw new Error(
        `cannot make the test's directory in ${this.#parent} (${errorMessage(error)}): set TMPDIR to a writable directory with room`,
        { cause: error },
      );
    }
  }

  /** What cannot be removed now is tried again, and named, by `close`. */
  remove({ base, dir, home, tmp }: Sandbox): void {
    this.#kept.delete(base);
    // Emptying `base` by name saves reading it, unless a program has left a link or a mount in its place.
    removeAll(isPlainDirectory(base) ? [dir, home, tmp, base] : [base]);
  }

  keep({ base }: Sandbox): void {
    this.#kept.add(base);
  }

  /** Removes all that is not kept, and says what could not be removed. */
  close(): string[] {
    const root = this.#root;
    if (root === undefined) return [];
    if (this.#kept.size === 0) return removeAll([root]);
    const entries = existsSync(root) ? readdirSync(root).map((name) => join(root, name)) : [];
    return removeAll(entries.filter((path) => !this.#kept.has(path)));
  }
}

/** A new directory of the runner's beside the sandbox's own, removed with them. */
export function makeExtraDirectory(sandbox: Sandbox, purpose: string): string {
  return mkdtempSync(`${sandbox.base}${sep}${purpose}-`);
}

/** A word as the program gets it. A plain one is never rewritten. */
export function resolveWord(word: WordSpec, sandbox: Sandbox): string {
  return typeof word === "string" ? word : testPath(word.path, sandbox);
}

function removeAll(paths: readonly string[]): string[] {
  const complaints: string[] = [];
  for (const path of paths) {
    try {
      removeTree(path);
    } catch (error) {
      complaints.push(`could not remove ${path} (${errorMessage(error)}): remove it by hand`);
    }
  }
  return complaints;
}
