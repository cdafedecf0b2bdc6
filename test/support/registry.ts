import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { execa } from "execa";
import { root } from "./command.js";
import { scratch } from "./scratch.js";

/** Installs packages that only one test needs, until that test ends, and gives their `node_modules`. */
export async function installForTest(...packages: string[]) {
  const dir = scratch({ "package.json": "{}" });
  const flags = ["--ignore-scripts", "--install-links", "--prefer-offline", "--no-audit", "--no-fund"];
  await execa("npm", ["install", ...flags, ...packages], { cwd: dir });
  return join(dir, "node_modules");
}

/** Installs conda-forge's build of a Node, such as `nodejs=22`, under `prefix`, and gives its programs' directory. */
export async function installNode(version: string, prefix = join(scratch(), "node")) {
  await execa("micromamba", [
    "create",
    "-y",
    "-p",
    prefix,
    "--override-channels",
    "-c",
    "conda-forge",
    version,
  ]);
  return join(prefix, "bin");
}

/** The built package, to install as `file:`. It has no scripts, which would build it anew. */
export function copyBuiltPackage() {
  const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
  const dir = scratch({ "package.json": JSON.stringify({ ...manifest, scripts: {} }) });
  for (const part of ["bin", "dist"]) cpSync(join(root, part), join(dir, part), { recursive: true });
  return `file:${dir}`;
}
