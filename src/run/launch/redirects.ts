import { existsSync, lstatSync, realpathSync, statSync } from "node:fs";
import { devNull } from "node:os";
import { basename, dirname, join } from "node:path";
import type { RedirectSpec } from "../../define/spec.js";
import { describeKind } from "../../judge/files/read-file.js";
import { isInTestDirs, testPath, tryStat } from "../../shared/paths.js";
import type { Sandbox } from "../sandbox/sandbox.js";

/** The real paths that the engine is to open. Opening a FIFO would block, and a link may lead to a file of the user's. */
export function resolveRedirects(redirects: RedirectSpec, sandbox: Sandbox): RedirectSpec {
  return Object.fromEntries(
    Object.entries(redirects).map(([stream, path]) => {
      const refuse = (fault: string): never => {
        throw new Error(`withRedirect: ${stream} is '${path}', which ${fault}`);
      };
      if (path === "/dev/null") return [stream, devNull];
      if (!path.startsWith("/dev/")) return [stream, resolveFile(path, stream !== "stdin", sandbox, refuse)];
      return [stream, existsSync(path) ? path : refuse("this system does not have: skip the test here")];
    }),
  );
}

function resolveFile(
  path: string,
  output: boolean,
  sandbox: Sandbox,
  refuse: (fault: string) => never,
): string {
  const place = testPath(path, sandbox);
  const exists = existsSync(place);
  if (!exists && !output) refuse("is not there: write it with withFiles");
  if (!exists && !tryStat(dirname(place))?.isDirectory())
    refuse("lies in no directory: make that with withFiles");
  if (!exists && lstatSync(place, { throwIfNoEntry: false })) refuse("is a link to nothing: name its target");
  const real = exists
    ? realpathSync.native(place)
    : join(realpathSync.native(dirname(place)), basename(place));
  if (!isInTestDirs(real, sandbox))
    refuse(`leads out of the test's directory, to ${real}: name a file inside`);
  const found = exists ? statSync(real) : undefined;
  return !found || found.isFile() ? real : refuse(`is ${describeKind(found)}: name a regular file`);
}
