import { mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { execa } from "execa";
import { scratch } from "./scratch.js";

export const root = fileURLToPath(new URL("../..", import.meta.url));
export const bin = join(root, "bin/argvet.cjs");

/** Starts the built command. Await it for `{ exitCode, stdout, stderr }`. */
export function argvet(cwd: string, args: string[] = [], options = {}) {
  const { env = {}, ...rest } = options as { env?: object };
  return execa(process.execPath, [bin, ...args], {
    cwd,
    reject: false,
    stripFinalNewline: false,
    input: "",
    env: {
      XDG_CACHE_HOME: scratch(),
      CI: undefined,
      GITHUB_ACTIONS: undefined,
      FORCE_COLOR: undefined,
      NO_COLOR: undefined,
      ...env,
    },
    ...rest,
  });
}

/** A user's project that has argvet installed, and these packages: `{ typescript: "typescript-5" }`. */
export function project(files: Record<string, string | Uint8Array>, packages: Record<string, string> = {}) {
  const dir = scratch({ "package.json": '{ "type": "module" }', ...files });
  mkdirSync(join(dir, "node_modules/@types"), { recursive: true });
  symlinkSync(root, join(dir, "node_modules/argvet"));
  for (const [name, from] of Object.entries(packages)) {
    symlinkSync(join(root, "node_modules", from), join(dir, "node_modules", name));
  }
  return dir;
}
