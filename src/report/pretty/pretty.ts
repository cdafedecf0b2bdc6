import type { Reporter } from "../../run/events.js";
import { isBroken } from "../../run/verdict/report.js";
import type { FormatOptions, Output } from "../format.js";
import { choosePalette } from "../palette.js";
import { MARKS } from "../phrases.js";
import { closingLines, failureLines, noticeLines, testLine } from "./lines.js";

// An early Ctrl-C can leave thousands of tests unrun, which would bury those that ran.
const CANCELLED_SHOWN = 20;

/** A line for each test as it ends, then the failures in full. A terminal also shows the progress. */
export async function pretty(output: Output, options: FormatOptions): Promise<Reporter> {
  const { verbosity = "normal" } = options;
  const palette = await choosePalette(output, options);
  const progress = output.show && new (await import("./progress.js")).Progress(palette);
  const print = (lines: readonly string[]): void => {
    for (const line of lines) output.write(`${line}\n`);
  };
  const mostCancelled = verbosity === "verbose" ? Infinity : CANCELLED_SHOWN;
  let cancelled = 0;
  return {
    onEvent(event) {
      progress?.onEvent(event);
      if (event.type === "runStart") output.show?.(progress?.lines);
      else if (event.type === "notice") print(noticeLines(event.message, palette));
      else if (event.type === "testEnd" && verbosity !== "quiet") {
        if (event.result.status === "cancelled" && ++cancelled > mostCancelled) return;
        output.write(`${testLine(event.result, palette, verbosity === "verbose")}\n`);
      } else if (event.type === "runEnd") {
        const { report } = event;
        output.show?.(undefined);
        const unlisted = cancelled - mostCancelled;
        if (unlisted > 0) print([palette.yellow(`${MARKS.cancelled} and ${unlisted} more: -v lists them`)]);
        for (const result of report.results) if (isBroken(result)) print(failureLines(result, palette));
        print(closingLines(report, palette, verbosity, progress?.finalBar()));
      }
    },
  };
}
