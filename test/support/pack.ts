import { cpSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { root } from "./command.js";

/** Packs argvet into `dir`, from a copy at `dir/source`: packing builds dist/ anew, which other tests are using. */
export async function pack(dir: string) {
  const skipped = ["node_modules", ".git"].map((name) => join(root, name));
  const cwd = join(dir, "source");
  cpSync(root, cwd, { recursive: true, filter: (path) => !skipped.includes(path) });
  await execa(
    "npm",
    ["pack", "--ignore-scripts", "--prefer-offline", "--no-audit", "--pack-destination", dir],
    { cwd },
  );
  return join(dir, `argvet-${(await import("../../package.json")).version}.tgz`);
}
