import { run, suite, test as builder } from "argvet";

export const ENGINES = ["epoll", "portable"];

/** A test of a shell script. */
export const script = (text: string, name = "t") => builder(name).withProgram("sh").withArgs("-c", text);

/** The results of these members, run as one suite. */
export async function resultsOf(members, options = {}, suiteOptions = {}) {
  const report = await run(suite("s", "sh", members, suiteOptions), options);
  if (report.problems.length > 0) throw new Error(report.problems[0].message);
  return report.results;
}

export const resultOf = async (member, options = {}) => (await resultsOf([member], options))[0];

/** The messages of the checks that did not hold. */
export const complaints = (result) =>
  result.checks
    .filter((check) => !check.ok)
    .map((check) => check.message)
    .join("\n");

/** `"passed"`, or else the status and why, so that a wrong verdict explains itself. */
export const verdict = (result) =>
  result.status === "passed" ? "passed" : `${result.status}: ${complaints(result)}\n${result.stderr}`;
