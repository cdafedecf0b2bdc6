import { join } from "node:path";

/** The absolute form of a path of the test's: in its directory, or with `~/` in its home. */
export function testPath(path: string, places: { readonly dir: string; readonly home: string }): string {
  return path.startsWith("~/") ? join(places.home, path.slice(2)) : join(places.dir, path);
}
