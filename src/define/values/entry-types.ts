import type { Matcher, Matching } from "./matcher-spec.js";
import type { Data } from "./spec.js";

// `directory` and `fifo` take only `true`, but a variable's `true` has the type `boolean`.
type Described<Content, Target, Mode, Time> =
  | { readonly content?: Content; readonly mode?: Mode; readonly mtime?: Time }
  | { readonly directory: boolean; readonly mode?: Mode; readonly mtime?: Time }
  | { readonly symlink: Target }
  | { readonly hardlink: string }
  | { readonly fifo: boolean; readonly mode?: Mode };

/**
 * What `withFiles` can put at a path: data, or an entry for a regular file, a directory, a symbolic link, a hard
 * link to another path of the test's, or a FIFO.
 *
 * @example
 * ```ts
 * import { type FileContent, test } from "argvet";
 *
 * const script: FileContent = { content: "#!/bin/sh\necho hi\n", mode: 0o755 };
 * test("runs hooks").withFiles({ "hooks/start": script, logs: { directory: true } });
 * ```
 */
export type FileContent = Data | Described<Data, string, number | undefined, Date | undefined>;

/**
 * What `expectEntry` and `expectDirectory` look for at a path. Only the parts that are given are checked. `mode` is
 * all twelve bits, and `mtime` is compared to the millisecond.
 *
 * @example
 * ```ts
 * import { type Entry, test } from "argvet";
 *
 * const secret: Entry = { content: /PRIVATE KEY/, mode: (mode) => (mode & 0o077) === 0 };
 * test("makes a key").expectEntry("key", secret);
 * ```
 */
export type Entry = Described<
  Matcher,
  Matcher,
  number | ((mode: number) => boolean),
  Date | ((time: Date) => boolean)
>;

/** As `Entry`, but it lets a predicate with the wrong result through to its rule. */
export type LooseEntry = Described<
  Matching,
  Matching,
  number | ((mode: number) => unknown),
  Date | ((time: Date) => unknown)
>;
