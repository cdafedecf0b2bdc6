import type { StartedCheck } from "./early-check.js";
import type { COMMAND_NAMES } from "./operands.js";

/** Takes the words after the command's name, and gives the exit status. */
export type Command = (args: readonly string[], started?: StartedCheck) => Promise<number>;

/** A command is loaded when it is asked for, so that a plain run pays for none. */
const loaders: Record<(typeof COMMAND_NAMES)[number], () => Promise<Command>> = {
  check: async () => (await import("./commands/check.js")).checkCommand,
  contract: async () => (await import("./commands/contract.js")).contractCommand,
  init: async () => (await import("./commands/init.js")).initCommand,
  list: async () => (await import("./commands/list.js")).listCommand,
  merge: async () => (await import("./commands/merge.js")).mergeCommand,
  record: async () => (await import("./commands/record.js")).recordCommand,
  review: async () => (await import("./commands/review.js")).reviewCommand,
  transcript: async () => (await import("./commands/transcript.js")).transcriptCommand,
};

export const commands: ReadonlyMap<string, () => Promise<Command>> = new Map(Object.entries(loaders));
