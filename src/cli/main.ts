import { inspect } from "node:util";
import { PlanError } from "../plan/problem.js";
import { ReportError } from "../report/report-error.js";
import { commands } from "./commands.js";
import { HelpRequest } from "./flags.js";
import { finish, guardProcess } from "./guard.js";
import { print, say } from "./output.js";
import { runCommand } from "./run.js";
import { UsageError } from "./usage-error.js";

/** The `argvet` command. It ends the process itself, whatever timers a test file has left running. */
export async function main(args: readonly string[]): Promise<void> {
  guardProcess();
  await finish(await statusOf(args));
}

async function statusOf(args: readonly string[]): Promise<number> {
  try {
    const load = commands.get(args[0] ?? "");
    return await (load ? (await load())(args.slice(1)) : runCommand(args));
  } catch (error) {
    if (error instanceof HelpRequest) {
      print((await import("./help.js")).helpText(error.usage));
      return 0;
    }
    const expected = [UsageError, PlanError, ReportError].some((kind) => error instanceof kind);
    say(expected ? (error as Error).message : inspect(error));
    return 2;
  }
}
