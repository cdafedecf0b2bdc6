import { delimiter, isAbsolute } from "node:path";
import { findProgram } from "../../../engine/executable/find-program.js";
import { readUmask } from "../../../engine/umask.js";
import { SetupError } from "../../../shared/errors.js";
import type { Sandbox } from "../../sandbox/sandbox.js";
import { pickPassedVariables } from "./passed-variables.js";
import { anchorPaths } from "./relative-paths.js";
import { askMise, type MiseChoice, refuseOtherVersion, replaceShims } from "../versions/mise.js";
import { findPins } from "../versions/pins.js";

export type Variables = Record<string, string>;

const WINDOWS = process.platform === "win32";

/**
 * What programs take from the caller, as it was at one moment. A run takes it at its start and again after each
 * `before` hook, so that a test sees what its own hooks did, whichever tests ran before it.
 */
export class Environment {
  readonly umask: number = readUmask();
  /** The variables by which version managers choose for a program as they do for the caller. */
  readonly pins: Variables;
  readonly #mise: MiseChoice | undefined;
  readonly #setByHooks: NodeJS.ProcessEnv;
  readonly #caller: NodeJS.ProcessEnv;
  readonly #search: string;
  #clean: Variables | undefined;
  readonly #programs = new Map<string, string>();

  /** `setByHooks` wins over `process.env`, which the hooks of another group may have changed since. */
  constructor(setByHooks: NodeJS.ProcessEnv = {}, earlier?: MiseChoice) {
    this.#setByHooks = setByHooks;
    this.#caller = { ...process.env, ...setByHooks };
    const searched = anchorPaths(
      "PATH",
      this.#caller[spelling(this.#caller, "PATH")] ?? "/usr/local/bin:/usr/bin:/bin",
    ).split(delimiter);
    const mise = (this.#mise = askMise(this.#caller, searched, earlier));
    this.#search = (mise ? replaceShims(searched, mise) : searched).join(delimiter);
    this.pins = { ...findPins(this.#caller, searched), ...(mise && { ...mise.pins, PATH: this.#search }) };
  }

  /** Call it as a hook starts, and call what it gives once the hook has ended. */
  watchHook(): () => Environment {
    const before = { ...process.env };
    return () => {
      const changed = Object.keys({ ...before, ...process.env }).filter(
        (name) => process.env[name] !== before[name],
      );
      return new Environment(
        {
          ...this.#setByHooks,
          ...Object.fromEntries(changed.map((name) => [name, process.env[name]])),
        },
        this.#mise,
      );
    };
  }

  /** The file that a name on the caller's `PATH`, or an absolute path, stands for. */
  find(command: string): string {
    try {
      if (this.#mise) refuseOtherVersion(command, this.#search, this.#mise);
      const file = this.#programs.get(command) ?? findProgram(command, this.#search);
      if (!isAbsolute(command)) this.#programs.set(command, file);
      return file;
    } catch (error) {
      throw new SetupError("program", error);
    }
  }

  /** The variables of a program that does not inherit the caller's. */
  clean({ home, tmp }: Pick<Sandbox, "home" | "tmp">): Variables {
    const env = {
      ...(this.#clean ??= {
        ...pickPassedVariables(this.#caller),
        ...this.pins,
        PATH: this.#search,
        HOME: "",
        TMPDIR: "",
        LANG: "C.UTF-8",
        TZ: "UTC",
      }),
    };
    env["HOME"] = home;
    env["TMPDIR"] = tmp;
    return WINDOWS ? { ...env, USERPROFILE: home, TEMP: tmp, TMP: tmp } : env;
  }

  /** The variables of a program that does. */
  inherit(): Variables {
    const env: Variables = {};
    for (const [name, value] of Object.entries(this.#caller))
      setVariable(env, name, value && anchorPaths(name, value));
    for (const [name, value] of Object.entries(this.pins)) setVariable(env, name, value);
    return env;
  }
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
function spelling(env: NodeJS.ProcessEnv, name: string): string {
  return (WINDOWS && Object.keys(env).find((key) => key.toUpperCase() === name.toUpperCase())) || name;
}
