import { resolve } from "node:path";
import type { Reporter } from "../run/events.js";
import { UsageError } from "../shared/errors.js";
import { nearest } from "../shared/text/nearest.js";
import { type Choice, readChoices } from "./choices.js";
import type { Format, FormatOptions, Output } from "./format.js";
import { StreamOutput } from "./output/stream.js";
import { pretty } from "./pretty/pretty.js";

export interface ReporterOptions extends FormatOptions {
  /** Stands in for `process.stdout`. */
  readonly stdout?: Output | undefined;
  /** Imports a user's reporter, given its absolute path. */
  readonly load?: ((path: string) => Promise<unknown>) | undefined;
}

const formats = new Map<string, () => Promise<Format>>([
  // Nearly every run has this one, so it is in the command's main file, whose code V8 keeps.
  ["pretty", () => Promise.resolve(pretty)],
  ["dot", async () => (await import("./formats/dot.js")).dot],
  ["compiler", async () => (await import("./formats/compiler.js")).compiler],
  ["junit", async () => (await import("./formats/junit.js")).junit],
  ["tap", async () => (await import("./formats/tap.js")).tap],
  ["json", async () => (await import("./formats/json.js")).json],
  ["html", async () => (await import("./html/html.js")).html],
  ["github", async () => (await import("./formats/github.js")).github],
]);

/** Turns `NAME[=FILE]` choices into the reporters of one run. What they return for `runEnd` settles once all is written. */
export async function openReporters(
  written: readonly string[],
  options: ReporterOptions = {},
): Promise<Reporter[]> {
  const choices = readChoices(written);
  const opened: [Choice, Format][] = [];
  for (const choice of choices) opened.push([choice, await loadFormat(choice, options)]);

  const reporters: Reporter[] = [];
  const onStdout = opened.filter(([{ file }]) => file === undefined);
  if (onStdout.length > 0)
    reporters.push(...(await attachReporters(options.stdout ?? (await openStdout()), onStdout, options)));
  for (const one of opened) {
    const [{ file }] = one;
    if (file === undefined) continue;
    const { openFile } = await import("./output/file.js");
    reporters.push(...(await attachReporters(await openFile(file), [one], options)));
  }
  return reporters;
}

async function loadFormat({ name, module }: Choice, { load }: ReporterOptions): Promise<Format> {
  if (module) return (await import("./formats/user-module.js")).loadUserModule(resolve(name), load);
  const format = formats.get(name);
  if (format) return format();
  const [near] = nearest(name, formats.keys());
  const all = `choose ${[...formats.keys()].join(", ")}, or a module's path such as ./reporter.ts`;
  throw new UsageError(`there is no reporter '${name}': ${near ? `did you mean ${near}?` : all}`);
}

async function openStdout(): Promise<Output> {
  if (!process.stdout.isTTY || process.env.TERM === "dumb") return new StreamOutput(process.stdout, "stdout");
  return new (await import("./output/terminal.js")).TerminalOutput(process.stdout);
}

/** Makes a reporter for each format, so that one can break alone, and a last one that closes their output. */
async function attachReporters(
  output: Output,
  opened: readonly [Choice, Format][],
  options: FormatOptions,
): Promise<Reporter[]> {
  const names = opened.map(([{ name }]) => name);
  const writing: Promise<unknown>[] = [];
  const reporters: Reporter[] = [];
  for (const [, format] of opened) {
    const reporter = await format(output, options, names);
    reporters.push({
      wantsDetails: reporter.wantsDetails,
      onEvent(event) {
        const returned = reporter.onEvent(event);
        if (returned instanceof Promise) writing.push(returned);
        return returned;
      },
    });
  }
  const close = (): Promise<void> => Promise.allSettled(writing).then(() => output.close());
  return [...reporters, { onEvent: (event) => event.type === "runEnd" && close() }];
}
