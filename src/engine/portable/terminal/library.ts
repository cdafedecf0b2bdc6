import { createRequire } from "node:module";
import { errorMessage } from "../../../shared/errors.js";

const require = createRequire(import.meta.url);

/** The library's own addon. It is no public interface, which is why the library's version is pinned. */
interface Addon {
  fork(
    file: string,
    args: readonly string[],
    env: readonly string[],
    cwd: string,
    columns: number,
    rows: number,
    uid: -1,
    gid: -1,
    utf8: true,
    helper: string,
    exited: (exitCode: number, signal: number) => void,
  ): { readonly fd: number; readonly pid: number; readonly pty: string };
}

/**
 * For Unix. The library's JavaScript is passed over: it adds variables to the environment, and drops what has not
 * been read 200 ms after the exit. `helper` is the program through which the addon starts others on macOS.
 */
export function loadAddon(): { readonly addon: Addon; readonly helper: string } {
  return explainAbsence(() => {
    const beside = createRequire(require.resolve("@lydell/node-pty"));
    const binaries = `@lydell/node-pty-${process.platform}-${process.arch}`;
    const helper = process.platform === "darwin" ? beside.resolve(`${binaries}/spawn-helper`) : "";
    return { addon: beside(`${binaries}/pty.node`) as Addon, helper };
  });
}

export function loadLibrary(): typeof import("@lydell/node-pty") {
  return explainAbsence(() => require("@lydell/node-pty") as typeof import("@lydell/node-pty"));
}

function explainAbsence<Loaded>(load: () => Loaded): Loaded {
  try {
    return load();
  } catch (error) {
    const cause = errorMessage(error).split("\n", 1).join("");
    throw new Error(
      `a terminal on the portable engine needs @lydell/node-pty, which does not load (${cause}). Install argvet with its optional dependencies, on Linux with glibc, macOS or Windows`,
    );
  }
}
