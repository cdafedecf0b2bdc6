import { AsyncLocalStorage } from "node:async_hooks";
import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type { Reporter } from "../../run/events.js";
import { errorMessage, UsageError } from "../../shared/errors.js";
import { MACHINE_FORMATS } from "../choices.js";
import type { Format } from "../format.js";

/** The format of a user's module, whose default export is a reporter. What it prints goes to its output. */
export async function loadUserModule(
  path: string,
  load = (file: string): Promise<unknown> => import(pathToFileURL(file).href),
): Promise<Format> {
  if (!statSync(path, { throwIfNoEntry: false })?.isFile()) {
    throw new UsageError(`the reporter ${path} is not a file: give the path of a module`);
  }
  const exported = await load(path).catch((error: unknown) => {
    throw new UsageError(`the reporter ${path} does not load: ${errorMessage(error)}`, { cause: error });
  });
  const reporter = findReporter(exported);
  if (!reporter) {
    throw new UsageError(`${path} exports no reporter: write export default { onEvent(event) { ... } }`);
  }
  return (output, _options, sharers) => {
    const crowdedOut = sharers.some((name) => MACHINE_FORMATS.has(name));
    return redirectPrinting((text) => (crowdedOut ? process.stderr : output).write(text), reporter);
  };
}

/** CommonJS that was compiled from `export default` has the reporter two levels down. */
function findReporter(value: unknown, depth = 2): Reporter | undefined {
  if (typeof value !== "object" || value === null) return undefined;
  const inner = depth > 0 && "default" in value ? findReporter(value.default, depth - 1) : undefined;
  return (
    inner ?? ("onEvent" in value && typeof value.onEvent === "function" ? (value as Reporter) : undefined)
  );
}

type Print = (text: string) => void;

/** Holds the output of the reporter whose code is running, through its `await`s too. */
const currentPrint = new AsyncLocalStorage<Print>();
let interceptor: unknown;

function redirectPrinting(print: Print, reporter: Reporter): Reporter {
  return {
    wantsDetails: reporter.wantsDetails,
    onEvent(event) {
      interceptStdout();
      return currentPrint.run(print, () => reporter.onEvent(event));
    },
  };
}

/** The command sends what test files print to stderr. This tells a reporter's printing from theirs. */
function interceptStdout(): void {
  const { stdout } = process;
  if (stdout.write === interceptor) return;
  const others = stdout.write.bind(stdout) as (...args: unknown[]) => boolean;
  interceptor = stdout.write = (data: string | Uint8Array, ...rest: unknown[]): boolean => {
    const print = currentPrint.getStore();
    if (!print) return others(data, ...rest);
    currentPrint.exit(print, typeof data === "string" ? data : Buffer.from(data).toString());
    const done = rest.at(-1);
    if (typeof done === "function") process.nextTick(done);
    return true;
  };
}
