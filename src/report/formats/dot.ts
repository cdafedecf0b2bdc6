import type { Reporter } from "../../run/events.js";
import { isBroken } from "../../run/verdict/report.js";
import type { FormatOptions, Output } from "../format.js";
import { choosePalette, paintAs } from "../palette.js";
import { closingLines, failureLines, noticeLines } from "../pretty/lines.js";

const DOTS = { passed: ".", failed: "F", errored: "E", skipped: "s", cancelled: "c" };
const DOTS_A_LINE = 80;

/** A character for each test, then the failures in full. */
export async function dot(output: Output, options: FormatOptions): Promise<Reporter> {
  const palette = await choosePalette(output, options);
  let column = 0;
  const print = (lines: readonly string[]): void => {
    if (column > 0) output.write("\n");
    column = 0;
    for (const line of lines) output.write(`${line}\n`);
  };
  return {
    onEvent(event) {
      if (event.type === "notice") print(noticeLines(event.message, palette));
      else if (event.type === "testEnd" && options.verbosity !== "quiet") {
        const { status } = event.result;
        if (column === DOTS_A_LINE) print([]);
        output.write(paintAs(status, DOTS[status], palette));
        column++;
      } else if (event.type === "runEnd") {
        const { report } = event;
        for (const result of report.results) if (isBroken(result)) print(failureLines(result, palette));
        print(closingLines(report, palette, options.verbosity === "verbose" ? "verbose" : "quiet"));
      }
    },
  };
}
