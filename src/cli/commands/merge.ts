import { constants } from "node:buffer";
import { readFileSync } from "node:fs";
import { buffer } from "node:stream/consumers";
import { Modules } from "../../plan/loader/modules.js";
import { mergeReports } from "../../report/merge/merge-reports.js";
import { type NamedReport, readReport } from "../../report/merge/read-report.js";
import { replay } from "../../report/merge/replay.js";
import { exitStatus } from "../../run/verdict/report.js";
import { asUsageError, describeSystemError, errorCode, UsageError } from "../../shared/errors.js";
import { decodeText, EncodingError } from "../../shared/text/decode.js";
import { parseFlags } from "../flags/parse.js";
import { divertStdout } from "../streams.js";
import { chooseReporters } from "../reporters.js";

const usage = {
  usage: "argvet merge [flags] REPORTS...",
  summary: "Joins the JSON reports of a run's shards, and reports and exits as the whole run would.",
  flags: {
    reporter: { value: "NAME[=FILE]", repeatable: true, help: "as for a run; may be repeated" },
    quiet: { short: "q", help: "print only the failures and the counts" },
    verbose: { short: "v", help: "add the count of checks and the slowest tests" },
    "no-color": { help: "print no colour" },
  },
} as const;

export async function mergeCommand(args: readonly string[]): Promise<number> {
  const { flags, operands } = parseFlags(args, usage);
  if (operands.length === 0) {
    throw new UsageError("merge needs reports: give the files that each shard's --reporter json=FILE wrote");
  }
  if (flags.quiet && flags.verbose)
    throw new UsageError("--quiet and --verbose exclude each other: drop one");
  const parts: NamedReport[] = [];
  for (const path of operands) {
    const name = path === "-" ? "standard input" : path;
    parts.push({ name, report: readReport(await readReportText(path, name), name) });
  }
  const merged = mergeReports(parts);
  const reporters = await chooseReporters(flags, new Modules());
  divertStdout();
  return exitStatus(await replay(merged, reporters).catch(asUsageError));
}

async function readReportText(path: string, name: string): Promise<string> {
  try {
    return decodeText(path === "-" ? await buffer(process.stdin) : readFileSync(path));
  } catch (error) {
    if (error instanceof EncodingError) throw new UsageError(`cannot read ${name}: ${error.message}`);
    if (errorCode(error) === "ERR_STRING_TOO_LONG" || errorCode(error) === "ERR_FS_FILE_TOO_LARGE") {
      const limit = `${Math.round(constants.MAX_STRING_LENGTH / 2 ** 20)} MiB`;
      throw new UsageError(`${name} is over ${limit}, the most that can be read: use more shards`);
    }
    throw new UsageError(
      `cannot read ${name}: ${describeSystemError(error)}: give the path of a JSON report`,
    );
  }
}
