import { lstatSync, mkdirSync, mkdtempSync, readdirSync, renameSync, type Stats } from "node:fs";
import { sep } from "node:path";
import { removeTree } from "./remove-tree.js";

const PARTS = ["test", "home", "tmp"] as const;

type Part = (typeof PARTS)[number];

/** What is known of the directories, which goes with them from test to test. */
interface Known {
  /** Each as it was made. Any change, to its entries, mode or attributes, moves its ctime. */
  readonly parts: Map<Part, Stats>;
  /** Those that were seen to be empty once their ctime was past, so that it alone now tells. */
  readonly settled: Set<Stats>;
  /** The mtime, also past, at which `base` held nothing else. */
  tidyAt?: number;
}

/** The three directories of one attempt at a test, side by side in `base`. */
export class Sandbox {
  readonly base: string;
  readonly dir: string;
  readonly home: string;
  readonly tmp: string;
  readonly #known: Known;

  /** Makes what is not among the `known`. */
  constructor(base: string, known?: Known) {
    this.base = base;
    this.dir = this.#pathOf("test");
    this.home = this.#pathOf("home");
    this.tmp = this.#pathOf("tmp");
    if (!known) mkdirSync(base);
    this.#known = known ?? { parts: new Map(), settled: new Set() };
    for (const part of PARTS) {
      if (this.#known.parts.has(part)) continue;
      mkdirSync(this.#pathOf(part));
      this.#known.parts.set(part, lstatSync(this.#pathOf(part)));
    }
  }

  /** Removes what the test wrote in its directory. `false` if the rest is not fit to keep. */
  vacate(): boolean {
    try {
      return this.#dropIfTouched("test");
    } catch {
      return false;
    }
  }

  /** The same, as good as new, at another path; or nothing, and then it has been removed. */
  renew(base: string): Sandbox | undefined {
    let place = this.base;
    try {
      if (PARTS.every((part) => this.#dropIfTouched(part)) && this.#isTidy()) {
        renameSync(place, base);
        place = base;
        return new Sandbox(base, this.#known);
      }
    } catch {
      // A program has done something to it that only removal mends.
    }
    removeTree(place);
    return undefined;
  }

  /** `false` if the directory at that path is no longer the one that was made, and so not ours to remove by it. */
  #dropIfTouched(part: Part): boolean {
    const { parts, settled } = this.#known;
    const made = parts.get(part);
    if (!made) return true;
    const path = this.#pathOf(part);
    const { ino, dev, mode, ctimeMs } = lstatSync(path);
    if (ino !== made.ino || dev !== made.dev) return false;
    if (
      ctimeMs === made.ctimeMs &&
      mode === made.mode &&
      (settled.has(made) || readdirSync(path).length === 0)
    ) {
      if (isPast(ctimeMs)) settled.add(made);
      return true;
    }
    parts.delete(part);
    settled.delete(made);
    removeTree(path);
    return true;
  }

  #isTidy(): boolean {
    const found = lstatSync(this.base);
    if (found.mtimeMs === this.#known.tidyAt) return true;
    if (!found.isDirectory() || readdirSync(this.base).length !== this.#known.parts.size) return false;
    if (isPast(found.mtimeMs)) this.#known.tidyAt = found.mtimeMs;
    return true;
  }

  #pathOf(part: Part): string {
    return `${this.base}${sep}${part}`;
  }
}

/** A new directory of the runner's beside the sandbox's own, removed with them. */
export function extraDirectory(sandbox: Sandbox, purpose: string): string {
  return mkdtempSync(`${sandbox.base}${sep}${purpose}-`);
}

/** Whether a change from now on gets a later time. The kernel's clock is coarse, and some file systems keep seconds. */
function isPast(ms: number): boolean {
  return Date.now() - ms > (ms % 1000 === 0 ? 2000 : 20);
}
