import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { execa } from "execa";
import { afterAll, beforeAll } from "vitest";
import manifest from "../../package.json";
import { pack } from "../support/pack.js";

export const npm = (cwd: string, ...args: string[]) =>
  execa("npm", [...args, "--prefer-offline", "--no-audit", "--no-fund"], { cwd });

/** The package as users get it, for the tests of one file. */
export function usePackage() {
  const work = realpathSync(mkdtempSync(join(tmpdir(), "argvet-test-")));
  const source = join(work, "source");
  beforeAll(() => pack(work));
  afterAll(() => rmSync(work, { recursive: true, force: true }));

  async function commit() {
    const git = (...args: string[]) =>
      execa("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
        cwd: source,
      });
    await git("init");
    await git("add", ".");
    await git("commit", "--message", "All");
    return `git+${pathToFileURL(source).href}#${(await git("rev-parse", "HEAD")).stdout}`;
  }
  let url: Promise<string> | undefined;
  return { work, tarball: join(work, `argvet-${manifest.version}.tgz`), gitUrl: () => (url ??= commit()) };
}
