import { lstatSync, type Stats } from "node:fs";
import { join } from "node:path";
import { withAccess } from "../../shared/file-access.js";
import { showName } from "../../shared/text/show.js";
import { type FileFault, toFileFault } from "./read-file.js";

/** Calls `look` on what is at a path under `root`, while it can be reached. No part of the path may be a link to follow. */
export function lookUp<Seen>(
  root: string,
  path: string,
  look: (place: string, stats: Stats) => Seen,
): Seen | FileFault {
  const parts = path.split("/").filter((part) => part !== "" && part !== ".");
  return withAccess((grant) => {
    let place = root;
    try {
      let stats = lstatSync(place);
      for (const [at, part] of parts.entries()) {
        if (stats.isSymbolicLink()) {
          const link = showName(parts.slice(0, at).join("/") || ".");
          return {
            says: `lies behind the symlink ${link}, which an entry never follows: name its real path`,
          };
        }
        if (stats.isDirectory()) grant(place, stats);
        stats = lstatSync((place = join(place, part)));
      }
      return look(place, stats);
    } catch (error) {
      return toFileFault(error, place);
    }
  });
}
