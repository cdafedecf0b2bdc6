import type { ExpectationOn } from "../../define/spec.js";
import { errorMessage } from "../../shared/errors.js";
import { listSome, markProse, quote, showName } from "../../shared/text/show.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence, Tree, TreeEntry } from "../evidence.js";
import { readTree } from "../files/tree.js";
import { locateDifference } from "../matchers/exact.js";
import { diff } from "../show/diff.js";
import { namedFirstDifference } from "../show/difference.js";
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
  if (!ours.stdout.equals(theirs.stdout))
    faults.set("stdout", `stdout ${contentDiffers(theirs.stdout, ours.stdout)}`);
  if (ours.exitCode !== theirs.exitCode) {
    const ending = ours.exitCode === null ? `killed by ${ours.signal}` : `exit code is ${ours.exitCode}`;
    const said = theirs.stderr.length > 0 ? `, with the stderr:\n${excerpt(theirs.stderr)}` : "";
    faults.set("exit", `${ending}, but ${name} exits with ${theirs.exitCode}${said}`);
  }
  const paths = [...new Set([...reference.tree.keys(), ...tree.keys()])].sort();
  const differing = paths.filter(
    (path) => fingerprint(reference.tree.get(path)) !== fingerprint(tree.get(path)),
  );
  if (differing.length > 0) {
    const show = (path: string): string =>
      `${showName(path)} ${entryDiffers(reference.tree.get(path), tree.get(path), name)}`;
    faults.set("files", listSome(differing, show, 5));
  }
  if (faults.size === 0 && evidence.dirUnreached) {
    return passed(
      ON,
      `stdout and exit code are the same as with ${name}; no files were compared, as withCwd starts both outside the test's directory`,
    );
  }
  if (faults.size === 0) return passed(ON, `stdout, exit code and files are the same as with ${name}`);
  return failed(
    ON,
    [`differs from ${name} in ${[...faults.keys()].join(" and ")}`, ...faults.values()].join("\n"),
  );
}

function contentDiffers(expected: Buffer, received: Buffer): string {
  return `differs ${locateDifference(expected, received)}${namedFirstDifference(expected, received)}\n${diff(expected, received)}`;
}

function entryDiffers(theirs: TreeEntry | undefined, ours: TreeEntry | undefined, name: string): string {
  if (theirs?.kind === "file" && ours?.kind === "file" && theirs.digest !== ours.digest) {
    return theirs.bytes && ours.bytes
      ? contentDiffers(theirs.bytes, ours.bytes)
      : "has other content (too large to show)";
  }
  return `is ${ours ? describeEntry(ours) : "missing"}, but ${name} leaves ${theirs ? describeEntry(theirs) : "nothing there"}`;
}

function fingerprint(entry: TreeEntry | undefined): string | undefined {
  if (entry?.kind === "file") return `${entry.digest} ${entry.executable}`;
  return entry?.kind === "symlink" ? `-> ${entry.target}` : entry?.kind;
}

function describeEntry(entry: TreeEntry): string {
  if (entry.kind === "file") return entry.executable ? "an executable file" : "a file";
  if (entry.kind === "symlink") return `a symlink to ${quote(entry.target, 200)}`;
  return entry.kind === "directory" ? "a directory" : "a FIFO, socket or device";
}
