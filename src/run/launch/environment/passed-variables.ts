// The caller's variables that a clean environment keeps.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { platformVariables } from "../../../engine/platform-variables.js";
import { pickPnpOptions } from "../../../shared/pnp.js";
import { anchorPaths } from "./relative-paths.js";

const PASSED = new RegExp(
  `^(?:${[
    // Loaders, emulators and sanitizers.
    "(?:LD|DYLD|QEMU|(?:A|HWA|L|M|T|UB)SAN)_\\w+|WINE\\w+",
    // Coverage.
    "(?:GCOV|COVERAGE)_\\w+|LLVM_PROFILE_FILE|GOCOVERDIR|NODE_V8_COVERAGE",
    // The caller's choice of toolchain versions.
    "RUSTUP_TOOLCHAIN|(?:PY|RB|NOD|GO|J|PL)ENV_(?:VERSION|DIR|ROOT)|ASDF_\\w+",
    // Where a program that Bazel built finds its runfiles.
    "RUNFILES_(?:DIR|MANIFEST_FILE|MANIFEST_ONLY)|(?:JAVA|PYTHON)_RUNFILES|TEST_(?:SRCDIR|WORKSPACE)",
  ].join("|")})$`,
);

/** Where toolchains look under the real home, unless this variable says otherwise. */
export const TOOLCHAINS = {
  RUSTUP_HOME: ".rustup",
  CARGO_HOME: ".cargo",
  PYTHONUSERBASE: ".local",
  PYENV_ROOT: ".pyenv",
  RBENV_ROOT: ".rbenv",
  ASDF_DATA_DIR: ".asdf",
  VOLTA_HOME: ".volta",
} as const;

export function pickPassedVariables(caller: NodeJS.ProcessEnv): Record<string, string> {
  const env: Record<string, string> = { ...platformVariables(caller) };
  const home = homedir();
  for (const [name, folder] of Object.entries(TOOLCHAINS)) {
    const place = caller[name] ?? (existsSync(join(home, folder)) ? join(home, folder) : undefined);
    if (place !== undefined) env[name] = anchorPaths(name, place);
  }
  for (const [name, value] of Object.entries(caller)) {
    if (value !== undefined && PASSED.test(name)) env[name] = anchorPaths(name, value);
  }
  const hooks = pickPnpOptions(caller["NODE_OPTIONS"]);
  return hooks ? { ...env, NODE_OPTIONS: hooks } : env;
}
