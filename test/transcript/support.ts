import { argvet } from "../support/command.js";
import { complaints } from "../support/running.js";

/** Runs `argvet transcript`. Each verdict is a test's status, and then its reason or what did not hold. */
export async function runTranscripts(dir, args, options = {}) {
  const { stdout, stderr, exitCode } = await argvet(dir, ["transcript", "--reporter=json", ...args], options);
  const { results = [], problems = [], details } = stdout ? JSON.parse(stdout) : {};
  const verdicts = results.map((result) =>
    result.status === "passed" ? "passed" : `${result.status}: ${result.reason ?? complaints(result)}`,
  );
  return { exitCode, stderr, results, problems, verdicts, notices: details?.notices };
}
