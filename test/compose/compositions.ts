// A composition is a random choice of features, and what a run of it must come to.
import fc from "fast-check";
import { FAULTS } from "./program.js";

const oneOf = (...values) => fc.constantFrom(...values);
/** Mostly the first value, to which it also shrinks. */
const seldom = (usual, ...others) =>
  fc.oneof({ arbitrary: fc.constant(usual), weight: 2 }, { arbitrary: oneOf(...others), weight: 1 });
const HOOKS = ["beforeAll", "beforeEach", "afterEach", "afterAll"];

/** `drivers` weighs the ways to run. "execute" is what the command calls, without a process of its own. */
export const compositions = (drivers: Record<string, number>) =>
  fc
    .record({
      driver: fc.oneof(
        ...Object.entries(drivers).map(([name, weight]) => ({ arbitrary: fc.constant(name), weight })),
      ),
      engine: seldom("epoll", "epoll", "portable"),
      fault: oneOf(...FAULTS),
      /** A fault of the test's or the command line's, which no program can make green. */
      slip: seldom(
        "",
        "hook",
        "rejection",
        "noGolden",
        "conflict",
        "misnamed",
        "selfReference",
        "cwd",
        "ready",
      ),
      kind: oneOf("single", "step", "computedStep", "helperStep", "service", "property", "cram", "markdown"),
      input: seldom("stdin", "dialogue", "terminal"),
      output: oneOf("exact", "golden", "like", "sameAs", "snapshot"),
      stub: seldom("", "helper", "interpreter"),
      /** Whether the test is written with entries, stub answers, `normalized`, named streams and async steps. */
      direct: fc.boolean(),
      failing: seldom("", "test", "laterStep"),
      retries: seldom(0, 1, 2),
      repeat: seldom(1, 2, 3),
      hooks: fc.subarray(HOOKS),
      brokenHook: oneOf(...HOOKS),
      replace: fc.boolean(),
      wrap: seldom(false, true),
      update: fc.boolean(),
      bail: seldom(false, true),
      shards: seldom(1, 2),
      umask: seldom(0o022, 0o077, 0o002),
      others: fc.integer({ min: 0, max: 2 }),
      seed: fc.nat(),
    })
    .map(reconcile);

/** Adds what a choice needs, and takes away what cannot go with it. */
function reconcile(chosen) {
  const it = { ...chosen };
  // Only together with retries and repeats does a flaky program say anything new.
  if (it.fault === "flaky" && it.seed % 2 === 0) Object.assign(it, { retries: 2, repeat: 2 });
  const hasFlags = it.driver === "command" || it.driver === "execute";
  if (!hasFlags) {
    Object.assign(it, { repeat: 1, replace: false, wrap: false, update: false, bail: false, shards: 1 });
    if (it.fault === "leak") it.fault = "exit";
    if (it.kind === "helperStep") it.kind = "step";
    if (it.slip === "misnamed" || it.slip === "selfReference") it.slip = "";
  }
  if (it.slip === "rejection" && it.driver !== "command" && it.driver !== "vitest") it.slip = "";
  if (it.slip === "conflict" && (!it.update || it.shards > 1)) it.slip = "";
  if (it.fault === "value") it.kind = "property";
  if (it.slip === "misnamed") it.kind = "computedStep";
  if (it.slip === "ready") it.kind = "service";
  if (it.slip === "selfReference") Object.assign(it, { kind: "single", output: "sameAs", replace: true });
  if (it.slip === "noGolden") it.output = "like";
  // A new pattern has no wildcard, so the values of a property would disagree about it.
  if (it.slip === "noGolden" && it.kind === "property" && it.update) it.slip = "";
  if (it.slip === "conflict")
    Object.assign(it, { kind: "single", output: "golden", failing: "", bail: false });
  if (it.slip === "cwd") Object.assign(it, { kind: "single", output: "exact" });
  if (it.kind === "helperStep") it.replace = true;
  if (it.kind === "service" && it.output === "sameAs") it.output = "exact";
  if (it.kind === "property" && it.output === "golden") it.output = "like";
  if (it.fault === "value" && it.kind !== "property") it.fault = "stdout";
  if (it.kind === "property" && it.fault === "flaky") it.fault = "value";
  if (it.failing === "laterStep" && !["step", "computedStep", "helperStep"].includes(it.kind))
    it.failing = "";
  if (it.fault === "leak") it.wrap = true;
  if (it.fault === "call") it.stub ||= "helper";
  // A transcript has no stub, and a shell's status stands for a signal.
  if (isTranscript(it) && (it.stub || it.slip === "rejection" || it.slip === "noGolden")) it.kind = "single";
  if (isTranscript(it) && it.fault === "mode") it.fault = "file";
  if (isTranscript(it)) Object.assign(it, { input: "stdin", output: "transcript" });
  // Only the command has loaded the file that holds the snapshot, and one call cannot hold a property's many texts.
  if (it.output === "snapshot" && (it.kind === "property" || (it.update && it.driver !== "command")))
    it.output = "exact";
  return it;
}

export const isTranscript = ({ kind }) => kind === "cram" || kind === "markdown";

/** The file that `--update` may write, in the project. */
export const storedFile = ({ kind, output }) =>
  `golden/${{ cram: "shown.t", markdown: "shown.md" }[kind] ?? (output === "snapshot" ? "shown.mjs" : "shown")}`;

export const usesGolden = ({ output }) => output === "golden" || output === "like";

/** Whether `--update` makes the program's output the right one. */
export const acceptsOutput = (it) => it.update && !["exact", "sameAs"].includes(it.output) && !it.failing;

/** Whether the slip must turn every run red. */
export const isSpoilt = (it) => it.slip !== "" && !(it.slip === "noGolden" && acceptsOutput(it));

/** A known failure that ends a service before it is ready leaves its expectations unread. The sound program meets the slip. */
export const hidesSlip = ({ kind, failing, fault, slip }) =>
  kind === "service" &&
  failing === "test" &&
  ["exit", "crash", "unlinked", "leak"].includes(fault) &&
  ["noGolden", "rejection"].includes(slip);

/** Whether the test says, in so many words, that this fault may pass. */
export function excuses(it) {
  if (it.failing === "test") return true;
  if (it.fault === "flaky" && it.repeat === 1 && it.retries > 0) return true;
  // A transcript holds statuses and listings as it does output. Only the signs of a broken build stop an update.
  if (acceptsOutput(it) && isTranscript(it)) return !["crash", "unlinked"].includes(it.fault);
  return acceptsOutput(it) && ["stdout", "flaky", "value"].includes(it.fault);
}

/** A property's values agree about a golden file only if all are the same, so two runs must draw the same ones. */
export const fixesValues = (it) => it.kind === "property" && it.fault !== "value" && acceptsOutput(it);
