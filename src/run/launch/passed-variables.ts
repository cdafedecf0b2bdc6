// The caller's variables that a clean environment keeps.
import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { platformVariables } from "../../engine/platform-variables.js";
import { anchorPaths } from "./relative-paths.js";

/** The caller's loader, sanitizer and coverage variables, and its choice of toolchain versions. */
const PASSED =
  /^(?:(?:LD|DYLD|GCOV|COVERAGE)_\w+|(?:A|HWA|L|M|T|UB)SAN_\w+|LLVM_PROFILE_FILE|GOCOVERDIR|NODE_V8_COVERAGE|RUSTUP_TOOLCHAIN|(?:PY|RB)ENV_VERSION|ASDF_\w+)$/;

/** Where toolchains look under the real home, unless this variable says otherwise. */
const TOOLCHAINS = {
  RUSTUP_HOME: ".rustup",
  CARGO_HOME: ".cargo",
  PYTHONUSERBASE: ".local",
  PYENV_ROOT: ".pyenv",
  RBENV_ROOT: ".rbenv",
  ASDF_DATA_DIR: ".asdf",
  VOLTA_HOME: ".volta",
};

export function pickPassedVariables(caller: NodeJS.ProcessEnv): Record<string, string> {
  const env: Record<string, string> = { ...platformVariables(caller) };
  const home = homedir();
  for (const [name, folder] of Object.entries(TOOLCHAINS)) {
    const place = caller[name] ?? (existsSync(join(home, folder)) ? join(home, folder) : undefined);
    if (place !== undefined) env[name] = anchorPaths(name, place);
  }
  // asdf keeps its default versions in the home itself, and has no variable for that file's directory.
  const versions = join(home, ".tool-versions");
  if (env["ASDF_DATA_DIR"] !== undefined && existsSync(versions)) {
    for (const [, tool = "", version = ""] of readFileSync(versions, "utf8").matchAll(
      /^([\w-]+)[ \t]+([^#\r\n]+)/gm,
    )) {
      env[`ASDF_${tool.toUpperCase().replaceAll("-", "_")}_VERSION`] = version.trim();
    }
  }
  for (const [name, value] of Object.entries(caller)) {
    if (value !== undefined && PASSED.test(name)) env[name] = anchorPaths(name, value);
  }
  return env;
}
