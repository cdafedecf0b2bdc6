import { inspect } from "node:util";
import { PlanError } from "../plan/problem.js";
import { errorMessage, UsageError } from "../shared/errors.js";
import { commands } from "./commands.js";
import { runCommand } from "./commands/run.js";
import type { StartedCheck } from "./early-check.js";
import { HelpRequest } from "./flags/parse.js";
import { finish, guardProcess } from "./guard.js";
import { print, warn } from "./output.js";
import { watchStreams } from "./streams.js";

/** The `argvet` command. It ends the process itself, whatever timers a test file has left running. */
export async function main(args: readonly string[], started?: StartedCheck): Promise<void> {
  watchStreams();
  guardProcess();
  await finish(await dispatch(args, started));
}

async function dispatch(args: readonly string[], started?: StartedCheck): Promise<number> {
  try {
    const load = commands.get(args[0] ?? "");
    return await (load ? (await load())(args.slice(1), started) : runCommand(args));
  } catch (error) {
    if (error instanceof HelpRequest) {
      print((await import("./flags/help.js")).helpText(error.usage));
      return 0;
    }
    const expected = [UsageError, PlanError].some((kind) => error instanceof kind);
    warn(expected ? errorMessage(error) : inspect(error));
    return 2;
  }
}
