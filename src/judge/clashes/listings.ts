// expectDirectory allows only what it lists, so it also speaks of every other path under it.
import { posix } from "node:path";
import { LISTED_AND_NOT, NOT_LISTED } from "../../define/rules/finished.js";
import { say } from "../../define/sentence.js";
import type { ExpectationOn, ExpectationSpec } from "../../define/spec.js";
import { listEntries } from "./entries.js";

export function findListingClash(expectations: readonly ExpectationSpec[]): string | undefined {
  for (const directory of expectations) {
    if (directory.on !== "directory") continue;
    const listed = listPaths(directory);
    for (const other of expectations) {
      const ruledOut = other.on === "noFile" && listed.find((path) => isWithin(path, other.path));
      if (ruledOut) return say(LISTED_AND_NOT, ruledOut);
      const wanted = listFiles(other);
      const unlisted = wanted.find(
        (path) =>
          isWithin(path, directory.path) &&
          // A listed path may be a link to a directory, and a wanted one a directory that holds listed files.
          !listFiles(directory).some((one) => isWithin(path, one) || isWithin(one, path)),
      );
      if (unlisted !== undefined) return say(NOT_LISTED, unlisted, directory.path);
    }
  }
  return undefined;
}

/** What an expectation needs to exist, but for directories, which a listing allows where they are empty. */
function listFiles(expectation: ExpectationSpec): string[] {
  const { on } = expectation;
  if (on === "file") return [expectation.path];
  if (on !== "entry" && on !== "directory") return [];
  const directories = listEntries(expectation).flatMap(([path, { entry }]) =>
    entry === "directory" ? path : [],
  );
  return (on === "entry" ? [expectation.path] : listPaths(expectation)).filter(
    (path) => !directories.includes(path),
  );
}

function listPaths({ path, files }: ExpectationOn<"directory">): string[] {
  return Object.keys(files).map((name) => posix.join(path, name));
}

function isWithin(path: string, outer: string): boolean {
  if (outer === ".") return !path.startsWith("~/");
  return path === outer || path.startsWith(outer.endsWith("/") ? outer : `${outer}/`);
}
