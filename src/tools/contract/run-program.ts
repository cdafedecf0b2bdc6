import type { Ending } from "../../engine/engine.js";
import { openEngine } from "../../engine/open.js";
import { Environment } from "../../run/launch/environment/environment.js";
import { Sandboxes } from "../../run/sandbox/sandbox.js";
import { asUsageError, UsageError } from "../../shared/errors.js";

/** What a program printed on both streams, as some give their help on stderr. */
export interface ProgramOutput {
  readonly text: string;
  readonly exitCode: number;
}

/** Runs a command line. Rejects with a `UsageError` if it does not start, or does not end by itself. */
export type RunProgram = (words: readonly string[]) => Promise<ProgramOutput>;

export interface RunnerOptions {
  readonly timeoutMs: number;
  readonly warn: (message: string) => void;
  readonly interrupts: { readonly signal: AbortSignal; readonly status: () => number | undefined };
}

const MAX_OUTPUT = 2 ** 20;

/** Calls `body` with a way to run programs as a test would, and gives its exit status, or that of an interrupt. */
export async function withProgramRunner(
  { timeoutMs, warn, interrupts }: RunnerOptions,
  body: (runProgram: RunProgram) => Promise<number>,
): Promise<number> {
  const engine = await openEngine(undefined, warn);
  const environment = new Environment();
  const sandboxes = new Sandboxes();

  const run = async ([command = "", ...args]: readonly string[]): Promise<Ending> => {
    const sandbox = sandboxes.make();
    const file = environment.find(command);
    const child = engine.start({
      file,
      argv0: command,
      args,
      env: { ...environment.clean(sandbox), PWD: sandbox.dir },
      cwd: sandbox.dir,
      stdin: new Uint8Array(),
      timeoutMs,
      maxOutput: MAX_OUTPUT,
    });
    const kill = (): void => child.kill();
    interrupts.signal.addEventListener("abort", kill);
    return child.ended.finally(() => interrupts.signal.removeEventListener("abort", kill));
  };
  const runProgram: RunProgram = async (words) => {
    interrupts.signal.throwIfAborted();
    const ending = await run(words).catch(asUsageError);
    interrupts.signal.throwIfAborted();
    const fault = explainEnding(ending, timeoutMs);
    if (fault) throw new UsageError(`'${words.join(" ")}' ${fault}`);
    return {
      text: `${ending.stdout.toString()}\n${ending.stderr.toString()}`,
      exitCode: ending.exitCode ?? 0,
    };
  };

  try {
    return await body(runProgram);
  } catch (error) {
    const status = interrupts.status();
    if (status === undefined) throw error;
    return status;
  } finally {
    await engine.close();
    sandboxes.close().forEach(warn);
  }
}

function explainEnding({ timedOut, overflowed, signal }: Ending, timeoutMs: number): string | undefined {
  const cure = "name the words that print its help with --help-args";
  if (overflowed) return `printed more than 1 MiB, which is no help: ${cure}`;
  if (timedOut) return `was still running after ${timeoutMs} ms: raise --timeout, or ${cure}`;
  return signal ? `was ended by ${signal}: ${cure}` : undefined;
}
