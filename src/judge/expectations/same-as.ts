import type { ExpectationOn } from "../../define/spec.js";
import { errorMessage } from "../../shared/errors.js";
import { listSome, markProse, showName } from "../../shared/text/show.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence, Tree } from "../evidence.js";
import { compareTrees, contentDiffers } from "../files/compare-trees.js";
import { readFile } from "../files/read-file.js";
import { readTree } from "../files/tree.js";
import { excerpt } from "../show/excerpt.js";
import { explainLimit } from "./ending.js";

const ON = "sameAs";

export function checkSameAs(expectation: ExpectationOn<"sameAs">, evidence: Evidence): Check {
  const reference = evidence.references?.get(expectation);
  if (!reference) return errored(ON, "the reference program was not run");
  const name = showName(reference.name);
  const [theirs, ours] = [reference.observed, evidence.observed];
  if (theirs.timedOut || theirs.overflowed)
    return errored(ON, `the reference ${name} ${explainLimit(theirs, evidence)}`);
  if (theirs.signal !== null) {
    const said = theirs.stderr.length > 0 ? `\nIts stderr:\n${excerpt(theirs.stderr)}` : "";
    return errored(
      ON,
      `the reference ${name} was killed by ${theirs.signal}, so there is nothing to compare with${said}`,
    );
  }
  let tree: Tree;
  try {
    tree = readTree(evidence.dir);
  } catch (error) {
    return errored(
      ON,
      `the files could not be compared with those of ${name}, as ${markProse(errorMessage(error))}`,
    );
  }
  const faults = new Map<string, string>();
  const { also = [] } = expectation;
  const compared: string[] = [];
  for (const stream of ["stdout", ...also.filter((one) => one === "stderr")] as const) {
    const diverted = reference.diverted?.[stream];
    if (diverted === "device") continue;
    compared.push(stream);
    const expected = diverted?.theirs ?? theirs[stream];
    const received = diverted ? readFile(diverted.path, evidence.maxOutput) : ours[stream];
    if ("says" in expected) return errored(ON, `the file with the ${stream} of ${name} ${expected.says}`);
    if ("says" in received) faults.set(stream, `the file with ${stream} ${received.says}`);
    else if (!received.equals(expected))
      faults.set(stream, `${stream} ${contentDiffers(expected, received)}`);
  }
  if (ours.exitCode !== theirs.exitCode) {
    const ending = ours.exitCode === null ? `killed by ${ours.signal}` : `exit code is ${ours.exitCode}`;
    const said = theirs.stderr.length > 0 ? `, with the stderr:\n${excerpt(theirs.stderr)}` : "";
    faults.set("exit", `${ending}, but ${name} exits with ${theirs.exitCode}${said}`);
  }
  const differences = compareTrees(tree, reference, also);
  if (differences.length > 0)
    faults.set(
      "files",
      listSome(differences, (explain) => explain(), 5),
    );
  const streams = compared.join(", ");
  if (faults.size === 0 && evidence.dirUnreached) {
    return passed(
      ON,
      `${streams ? `${streams} and exit code are` : "exit code is"} the same as with ${name}; no files were compared, as withCwd starts both outside the test's directory`,
    );
  }
  const parts = also.filter((one) => one !== "stderr");
  const files = parts.length > 0 ? `files (with ${parts.join(", ")})` : "files";
  if (faults.size === 0)
    return passed(ON, `${[...compared, "exit code"].join(", ")} and ${files} are the same as with ${name}`);
  return failed(
    ON,
    [`differs from ${name} in ${[...faults.keys()].join(" and ")}`, ...faults.values()].join("\n"),
  );
}
