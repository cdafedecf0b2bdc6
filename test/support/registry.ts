import { join } from "node:path";
import { execa } from "execa";
import { scratch } from "./scratch.js";

/** Installs packages that only one test needs, until that test ends, and gives their `node_modules`. */
export async function installForTest(...packages: string[]) {
  const dir = scratch({ "package.json": "{}" });
  const flags = ["--ignore-scripts", "--prefer-offline", "--no-audit", "--no-fund"];
  await execa("npm", ["install", ...flags, ...packages], { cwd: dir });
  return join(dir, "node_modules");
}
