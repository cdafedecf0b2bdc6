import type { PlannedTest } from "../plan/flatten.js";
import type { Problem } from "../shared/errors.js";
import { shellWord } from "../shared/text/shell.js";
import type { Aborting } from "./aborting.js";
import type { Reporter } from "./events.js";
import type { Result, Shard } from "./result.js";
import type { Review } from "./verdict/golden-updates.js";

/** The settings that the command's flags give. */
export interface FlagSettings {
  /** Default `"auto"`. Given outright, a number also caps the groups' own `jobs`. */
  readonly jobs?: number | "all" | "auto" | undefined;
  readonly engine?: "epoll" | "portable" | undefined;
  /** `timeout` and `retries` are for tests and groups that set none. */
  readonly timeout?: number | undefined;
  readonly retries?: number | undefined;
  /** Each test must pass this many times in a row, and has one result. */
  readonly repeat?: number | undefined;
  readonly bail?: boolean | undefined;
  readonly update?: boolean | undefined;
  readonly keep?: boolean | undefined;
  readonly maxOutput?: number | undefined;
  /** Maps a program as it is written to its replacement: an absolute path, or a name on `PATH`. */
  readonly programs?: ReadonlyMap<string, string> | undefined;
  /** Maps a name in `programs` to the words that start its replacement, such as an emulator's. */
  readonly launchers?: ReadonlyMap<string, readonly string[]> | undefined;
  /** Words put before the program under test. */
  readonly wrap?: readonly string[] | undefined;
  /** The seed of properties that have no seed of their own. */
  readonly seed?: number | undefined;
}

const leftOut = (): [] => [];

/** The flags by which a rerun line repeats each setting. Those that do not bear on one test's verdict have none. */
export const RERUN_FLAGS: {
  readonly [Key in keyof Required<FlagSettings>]: (value: NonNullable<FlagSettings[Key]>) => string[];
} = {
  engine: (name) => [`--engine=${name}`],
  timeout: (ms) => [`--timeout=${ms}`],
  repeat: (count) => [`--repeat=${count}`],
  seed: (seed) => [`--seed=${seed}`],
  maxOutput: (bytes) => [`--max-output=${bytes}`],
  programs: (programs) => Array.from(programs, ([name, path]) => `--program=${name}=${path}`),
  launchers: (launchers) =>
    Array.from(launchers, ([name, words]) => `--launcher=${name}=${words.map(shellWord).join(" ")}`),
  wrap: (words) => [`--wrap=${words.map(shellWord).join(" ")}`],
  jobs: leftOut,
  retries: leftOut,
  bail: leftOut,
  update: leftOut,
  keep: leftOut,
};

/** How to run tests that are already selected. */
export interface Settings extends FlagSettings {
  /** The names in `programs` that the run must be seen to replace. */
  readonly unconfirmed?: readonly UnconfirmedName[] | undefined;
  /** The order to start in, as indexes into the tests. Default: as declared. */
  readonly order?: readonly number[] | undefined;
  /** Where the tests' directories are made. Default: the system's temporary directory. */
  readonly tempRoot?: string | undefined;
  /** Results carry all of the output, however long, unless it passed `maxOutput`. */
  readonly wholeOutput?: boolean | undefined;
  readonly reporters?: readonly Reporter[] | undefined;
  /** Stops the running tests, runs the `after` hooks and ends the run as usual. */
  readonly signal?: Aborting | undefined;
  /** Kills every process and removes every directory before `abort()` returns, for a caller about to exit. */
  readonly killSignal?: Aborting | undefined;
  /** Sent as `notice` events after `runStart`. */
  readonly notices?: readonly string[] | undefined;
  /** The list is read as the run ends, so the caller may add to it until then. */
  readonly problems?: readonly Problem[] | undefined;
  /** The file to name to the command for a test. Default: the one in which its suite is written. */
  readonly getTestFile?: ((test: PlannedTest) => string) | undefined;
  readonly shard?: Shard | undefined;
  /** Under `update`, chooses the changes to write. Default: all. */
  readonly review?: Review | undefined;
  /** Gives notices that need the results. They are dropped if the run has a problem. */
  readonly listLastNotices?: ((results: readonly Result[]) => Promise<readonly string[]>) | undefined;
  /** Told which files `update` has written. */
  readonly onWritten?: ((paths: readonly string[]) => void) | undefined;
}

/** A name that only a step made by a function could use, which is not known until that step runs. */
export interface UnconfirmedName {
  readonly name: string;
  readonly message: string;
  /** A test that this run leaves out could be the one to use it. */
  readonly mayBeLeftOut: boolean;
}
