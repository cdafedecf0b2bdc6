import { rmSync, writeFileSync } from "node:fs";
import { errorMessage, UsageError } from "../shared/errors.js";
import type { RunFlags } from "./flags/run-flags.js";
import * as values from "./flags/values.js";

export interface BazelTest {
  /** The flags from the command line, with what Bazel asks for added. */
  readonly flags: RunFlags;
  /** Tells Bazel that the run was not cut short. Call it once the reports are written. */
  readonly end: () => void;
}

/** Plays a test runner's part in Bazel's protocol. Without its variables this changes nothing. */
export function beginBazelTest(given: RunFlags): BazelTest {
  const total = take("TEST_TOTAL_SHARDS", values.wholeNumber(0));
  const index = take("TEST_SHARD_INDEX", values.wholeNumber(0));
  const statusFile = take("TEST_SHARD_STATUS_FILE", String);
  const exitFile = take("TEST_PREMATURE_EXIT_FILE", String);
  const xmlFile = take("XML_OUTPUT_FILE", String);
  const filter = take("TESTBRIDGE_TEST_ONLY", values.pattern);
  const failFast = take("TESTBRIDGE_TEST_RUNNER_FAIL_FAST", (text) => text === "1");
  const seed = take("TEST_RANDOM_SEED", values.wholeNumber(0));
  if (total && given.shard)
    throw new UsageError("--shard clashes with Bazel's TEST_TOTAL_SHARDS: use shard_count alone");
  if (total && (index === undefined || index >= total)) {
    throw new UsageError(`TEST_TOTAL_SHARDS is ${total}, so TEST_SHARD_INDEX must be from 0 to ${total - 1}`);
  }
  if (statusFile) touch(statusFile, "TEST_SHARD_STATUS_FILE");
  if (exitFile) touch(exitFile, "TEST_PREMATURE_EXIT_FILE");
  const flags = {
    ...given,
    shard: total ? { index: (index ?? 0) + 1, count: total } : given.shard,
    // Two filters widen a selection, and --test_filter is there to narrow the target's own.
    narrowedBy: filter,
    reporter: xmlFile ? [...given.reporter, `junit=${xmlFile}`] : given.reporter,
    bail: given.bail || failFast === true,
    seed: given.seed ?? seed,
  };
  return { flags, end: () => (exitFile ? rmSync(exitFile, { force: true }) : undefined) };
}

/** Removes the variable, or a program under test that is a test runner too would obey it. */
function take<Value>(name: string, parse: (text: string) => Value): Value | undefined {
  const text = process.env[name];
  if (!text) return undefined;
  delete process.env[name];
  try {
    return parse(text);
  } catch (error) {
    throw new UsageError(`${name} cannot be '${text}': it takes ${errorMessage(error)}`);
  }
}

function touch(file: string, variable: string): void {
  try {
    writeFileSync(file, "");
  } catch (error) {
    throw new UsageError(
      `cannot write the file that ${variable} names (${errorMessage(error)}): correct or unset it`,
    );
  }
}
