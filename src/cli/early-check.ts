// This is also bundled alone, so that `argvet check` can start the compiler before it loads the rest of the command.
import { findTestFiles } from "../plan/find.js";
import type { Problem } from "../shared/errors.js";
import { UNDER_PNP } from "../shared/pnp.js";
import { startCheckingTypes } from "../tools/check/check-types.js";

/** The compiler at work on some test files. */
export interface StartedCheck {
  readonly files: readonly string[];
  readonly compiled: () => Promise<Problem[]>;
}

export async function startCheck(paths: readonly string[]): Promise<StartedCheck> {
  const files = await findTestFiles(paths);
  return { files, compiled: startCheckingTypes(files) };
}

/** Takes only a plain command line. The command itself deals with any other, and meets any error again. */
export async function startCheckEarly(args: readonly string[]): Promise<StartedCheck | undefined> {
  const paths = args.filter((word) => word !== "--strict");
  if (UNDER_PNP || paths.some((word) => word.startsWith("-"))) return undefined;
  return startCheck(paths).catch(() => undefined);
}
