import { existsSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, isAbsolute, join, resolve } from "node:path";
import { findProgram } from "../../engine/executable/find-program.js";
import { platformVariables } from "../../engine/platform-variables.js";
import { SetupError } from "../../shared/errors.js";
import type { Sandbox } from "../sandbox/sandbox.js";

export type Variables = Record<string, string>;

const WINDOWS = process.platform === "win32";

/** The caller's loader, sanitizer and coverage variables, and its choice of toolchain versions. */
const PASSED =
  /^(?:(?:LD|DYLD|GCOV|COVERAGE)_\w+|(?:A|HWA|L|M|T|UB)SAN_\w+|LLVM_PROFILE_FILE|GOCOVERDIR|NODE_V8_COVERAGE|RUSTUP_TOOLCHAIN|(?:PY|RB)ENV_VERSION|ASDF_\w+)$/;

/** These hold paths. A relative one would come to mean the test's directory, which is removed. */
const PATHS =
  /^(?:(?:LD|DYLD)_\w*PATH|LLVM_PROFILE_FILE|GCOV_PREFIX|GOCOVERDIR|NODE_V8_COVERAGE|COVERAGE_(?:FILE|RCFILE|PROCESS_START))$/;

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

/** What programs take from the caller's environment. It is read again when a hook has changed `PATH`. */
export class Environments {
  #seen: { path: string; search: string; passed: Variables; programs: Map<string, string> } | undefined;

  /** The file that a name on the caller's `PATH`, or an absolute path, stands for. */
  find(command: string): string {
    const { search, programs } = this.#caller();
    try {
      const file = programs.get(command) ?? findProgram(command, search);
      if (!isAbsolute(command)) programs.set(command, file);
      return file;
    } catch (error) {
      throw new SetupError("program", error);
    }
  }

  /** The environment of a program that does not inherit the caller's. */
  clean({ home, tmp }: Pick<Sandbox, "home" | "tmp">): Variables {
    const { search, passed } = this.#caller();
    const env = { ...passed, PATH: search, HOME: home, TMPDIR: tmp, LANG: "C.UTF-8", TZ: "UTC" };
    return WINDOWS ? { ...env, USERPROFILE: home, TEMP: tmp, TMP: tmp } : env;
  }

  #caller(): { search: string; passed: Variables; programs: Map<string, string> } {
    const path = process.env["PATH"] ?? "/usr/local/bin:/usr/bin:/bin";
    if (this.#seen?.path !== path) {
      this.#seen = { path, search: makeAbsolute(path), passed: readPassedVariables(), programs: new Map() };
    }
    return this.#seen;
  }
}

function readPassedVariables(): Variables {
  const env: Variables = { ...platformVariables(process.env) };
  const home = homedir();
  for (const [name, folder] of Object.entries(TOOLCHAINS)) {
    const place = process.env[name] ?? (existsSync(join(home, folder)) ? join(home, folder) : undefined);
    if (place !== undefined) env[name] = place;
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
  for (const name of Object.keys(process.env)) {
    const value = PASSED.test(name) ? process.env[name] : undefined;
    if (value !== undefined) env[name] = PATHS.test(name) ? makeAbsolute(value) : value;
  }
  return env;
}

function makeAbsolute(paths: string): string {
  // `$ORIGIN` and `@loader_path` are the loader's own to expand, and Windows allows quotes.
  const stays = (path: string): boolean => path === "" || isAbsolute(path) || /^[$@"]/.test(path);
  return paths
    .split(delimiter)
    .map((path) => (stays(path) ? path : resolve(path)))
    .join(delimiter);
}

export function inheritVariables(): Variables {
  const env: Variables = {};
  for (const [name, value] of Object.entries(process.env)) setVariable(env, name, value);
  return env;
}

export function setVariable(env: Variables, name: string, value: string | undefined): void {
  delete env[spelling(env, name)];
  // Defined, not assigned, as `__proto__` is a valid name.
  if (value !== undefined) {
    Object.defineProperty(env, name, { value, enumerable: true, writable: true, configurable: true });
  }
}

export function prependPath(env: Variables, directory: string): void {
  const rest = env[spelling(env, "PATH")];
  setVariable(env, "PATH", rest ? directory + delimiter + rest : directory);
}

/** Windows does not tell `Path` from `PATH`. */
function spelling(env: Variables, name: string): string {
  return (WINDOWS && Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase())) || name;
}
