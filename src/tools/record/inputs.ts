// The user's files that a recorded command is given copies of.
import { lstatSync, readlinkSync, type Stats } from "node:fs";
import { isAbsolute, posix, relative, resolve, sep } from "node:path";
import { readUmask } from "../../engine/umask.js";
import { walk } from "../../judge/files/tree.js";
import { errorMessage, orUndefined, UsageError } from "../../shared/errors.js";
import { tryStat } from "../../shared/paths.js";
import { resolveRealPath } from "../../shared/write-atomically.js";

/** `copy` is the user's file of the same path. A directory has a `mode` only where that is not the usual one. */
export type Input =
  | { readonly kind: "copy" | "fifo"; readonly mode: number }
  | { readonly kind: "directory"; readonly mode?: number }
  | { readonly kind: "symlink"; readonly target: string };

const MOST_FILES = 1000;

/** Collects inputs by their path in the test's directory, with `/`. No link among them leads to an original. */
export class Inputs {
  readonly #files = new Map<string, Input>();
  readonly #walked = new Set<string>();
  readonly #note: (message: string) => void;

  constructor(note: (message: string) => void) {
    this.#note = note;
  }

  /** Adds what an argument names. */
  add(name: string): void {
    const stats = tryStat(name);
    if (stats?.isFile() || stats?.isDirectory()) this.#copy(name, stats);
    // It may be where the command is to write.
    else if (name.includes("/") && tryStat(posix.dirname(name))?.isDirectory())
      this.#addDirectory(posix.dirname(name));
  }

  /** What lies behind a link among them is reached through that link. */
  list(): Map<string, Input> {
    const isLink = (name: string): boolean => this.#files.get(name)?.kind === "symlink";
    return new Map([...this.#files].filter(([name]) => !listParents(name).some(isLink)));
  }

  #copy(name: string, stats: Stats): void {
    if (this.#files.get(name)?.kind === "symlink") return;
    if (stats.isDirectory()) return this.#addFolder(name);
    this.#addDirectory(posix.dirname(name));
    this.#files.set(name, { kind: stats.isFile() ? "copy" : "fifo", mode: stats.mode & 0o7777 });
  }

  #addDirectory(name: string): void {
    if (name === "." || this.#files.has(name)) return;
    this.#addDirectory(posix.dirname(name));
    const mode = (tryStat(name)?.mode ?? 0o755) & 0o7777;
    this.#files.set(name, {
      kind: "directory",
      ...(mode !== 0o755 && mode !== (0o777 & ~readUmask()) && { mode }),
    });
  }

  #addFolder(folder: string): void {
    if ([...listParents(folder), folder].some((one) => this.#walked.has(one) && this.#files.has(folder)))
      return;
    this.#walked.add(folder);
    this.#addDirectory(folder);
    const links: string[] = [];
    try {
      for (const { name, stats } of walk(folder)) {
        if (/\p{Surrogate}/u.test(name)) throw new Error("it holds a name that is not UTF-8");
        const path = `${folder}/${name}`;
        if (stats.isDirectory()) this.#addDirectory(path);
        else if (stats.isFile() || stats.isFIFO()) this.#copy(path, stats);
        else if (stats.isSymbolicLink()) links.push(path);
        if (this.#files.size + links.length > MOST_FILES)
          throw new Error(`it holds more than ${MOST_FILES} files`);
      }
    } catch (error) {
      const cure = "to use it where it is, give its absolute path";
      throw new UsageError(`cannot copy '${folder}' into the test, as ${errorMessage(error)}: ${cure}`);
    }
    for (const link of links) this.#addLink(link);
  }

  /** A link keeps its text only where its copy is sure to lead to another copy. */
  #addLink(name: string): void {
    const [text, folder] = [readlinkSync(name), posix.dirname(name)];
    const real = orUndefined(() => resolveRealPath(resolve(name)));
    const written = posix.join(folder, text).replace(/\/$/, "");
    // After another part, which may be a link, `..` could lead anywhere.
    const climbsOnlyAtStart = !text
      .replace(/^(?:\.\.?(?:\/+|$))*/, "")
      .split("/")
      .includes("..");
    const keepsText =
      !isAbsolute(text) &&
      climbsOnlyAtStart &&
      isLocal(written) &&
      orUndefined(() => resolveRealPath(resolve(written))) === real;
    const local =
      real === undefined
        ? undefined
        : relative(resolveRealPath(process.cwd()), real).split(sep).join("/") || ".";
    const destination = keepsText ? written : local !== undefined && isLocal(local) ? local : undefined;
    const stats = tryStat(name);
    if (destination !== undefined) {
      const target = keepsText ? text : posix.relative(`/${folder}`, `/${destination}`) || ".";
      if (!keepsText)
        this.#note(`the link '${name}' leads to '${target}' in the test, so that the original is safe`);
      this.#files.set(name, { kind: "symlink", target });
      if (!listParents(name).includes(destination)) this.#addDestination(destination);
    } else if (stats?.isFile() || stats?.isDirectory()) {
      this.#note(
        `the link '${name}' leads outside this directory, so the test has a copy of what it leads to`,
      );
      this.#files.delete(name);
      this.#copy(name, stats);
    } else if (real === "/dev/null") this.#files.set(name, { kind: "symlink", target: real });
    else
      this.#note(
        `the link '${name}' is left out, as it leads outside this directory, to nothing that can be copied`,
      );
  }

  #addDestination(name: string): void {
    if (this.#files.has(name) && this.#files.get(name)?.kind !== "directory") return;
    if (orUndefined(() => lstatSync(name))?.isSymbolicLink() && !this.#files.has(name)) {
      this.#addDirectory(posix.dirname(name));
      this.#addLink(name);
    } else this.add(name);
  }
}

/** The folders above a path, from the outermost in. */
export function listParents(name: string): string[] {
  const parts = name.split("/");
  return parts.map((_part, depth) => parts.slice(0, depth).join("/") || ".");
}

/** A leading `~` would mean the test's home. */
export function testPathTo(name: string): string {
  return name === "~" || name.startsWith("~/") ? `./${name}` : name;
}

function isLocal(path: string): boolean {
  return !isAbsolute(path) && path !== ".." && !path.startsWith("../");
}
