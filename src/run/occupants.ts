import { readlinkSync } from "node:fs";
import { processIds } from "../engine/proc.js";

const ROUNDS = 4;

/** Finds the directories in which a process is working, such as one that has escaped from its test. */
export class Occupants {
  /** They were there before any test, so none of them came from one. */
  readonly #elders = new Set(processIds());

  /** Whether this system shows its processes. */
  get visible(): boolean {
    return this.#elders.size > 0;
  }

  /** The children of `root` that a process is in or below; nothing if that could not be settled. */
  under(root: string): Set<string> | undefined {
    const occupied = new Set<string>();
    const seen = new Set<number>();
    // A process may fork and exit while the list is read, so it is read until it holds nobody new.
    for (let round = 0; round < ROUNDS; round++) {
      const all = processIds();
      const unseen = all.filter((pid) => !this.#elders.has(pid) && !seen.has(pid));
      if (all.length === 0) return undefined;
      if (unseen.length === 0) return occupied;
      for (const pid of unseen) {
        seen.add(pid);
        const directory = directoryOf(pid);
        if (directory.startsWith(`${root}/`))
          occupied.add(`${root}/${Number.parseInt(directory.slice(root.length + 1))}`);
      }
    }
    return undefined;
  }
}

function directoryOf(pid: number): string {
  try {
    return readlinkSync(`/proc/${pid}/cwd`);
  } catch {
    // It has ended, or is another user's.
    return "";
  }
}
