import { sep } from "node:path";
import type { Reporter } from "../../run/events.js";
import type { Report } from "../../run/result.js";
import { isBroken } from "../../run/verdict/report.js";
import type { Problem } from "../../shared/errors.js";
import { shortPath } from "../../shared/paths.js";
import { explain } from "../explain.js";
import type { FormatOptions, Output } from "../format.js";
import { plain } from "../palette.js";
import { countsLine, isSuspect, listProblems, remarks } from "../phrases.js";
import { visible, visibleLines, visibleName } from "../visible.js";

/** GitHub Actions annotations, which mark each failure on its line of a pull request. */
export function github(output: Output, _options: FormatOptions, sharers: readonly string[]): Reporter {
  const alone = !sharers.some((name) => ["pretty", "dot", "compiler"].includes(name));
  return {
    onEvent(event) {
      if (event.type === "notice" && alone) output.write(formatCommand("notice", "argvet", event));
      if (event.type !== "runEnd") return;
      const commands = formatAnnotations(event.report);
      // A command counts only at the start of a line, and another reporter may have left one open.
      if (sharers.length > 1 && commands.length > 0) output.write("\n");
      for (const text of commands) output.write(text);
      if (alone) output.write(`${countsLine(event.report.counts, plain)}\n`);
    },
  };
}

/** Problems come first, as GitHub shows only a step's first ten errors. */
function formatAnnotations(report: Report): string[] {
  const ofResults = report.results.flatMap((result) => {
    if (!isBroken(result) && !isSuspect(result)) return [];
    const [kind, lines] = isBroken(result) ? ["error", explain(result, plain)] : ["warning", remarks(result)];
    const name = visibleName(result.path);
    const placed = result.checks.filter(({ ok, place }) => !ok && place);
    if (kind === "error" && placed.length > 0) {
      const rest = explain(
        { ...result, stdout: "", checks: result.checks.filter(({ ok, place }) => !ok && !place) },
        plain,
      );
      return placed.map(({ place, message }, at) =>
        formatCommand(kind, name, {
          ...place,
          message: [name, message, ...(at === 0 ? rest : [])].join("\n"),
        }),
      );
    }
    // The log shows the message without the title.
    return formatCommand(kind, name, { ...result, message: [name, ...lines].join("\n") });
  });
  return [...listProblems(report).map((problem) => formatCommand("error", "argvet", problem)), ...ofResults];
}

function formatCommand(kind: string, title: string, { file, line, column, message }: Problem): string {
  const path = file && shortPath(file, process.env.GITHUB_WORKSPACE).replaceAll(sep, "/");
  const properties = Object.entries({ file: path, line, col: column, title })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${encode(visible(String(value)), /[%:,]/g)}`);
  return `::${kind} ${properties.join(",")}::${encode(visibleLines(message).join("\n"), /[%\n]/g)}\n`;
}

function encode(text: string, special: RegExp): string {
  return text.replace(special, (character) => encodeURIComponent(character));
}
