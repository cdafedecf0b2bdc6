import { statSync } from "node:fs";
import { join } from "node:path";
import type { ExpectationOn } from "../../define/spec.js";
import { errorMessage } from "../../shared/errors.js";
import { testPath } from "../../shared/paths.js";
import { listSome, markProse, pluralize, showName } from "../../shared/text/show.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { describeKind, readFile, toFileFault } from "../files/read-file.js";
import { walk } from "../files/tree.js";
import { checkContent } from "./content.js";
import { failMissing } from "./file.js";

const ON = "directory";

/** As in git, a folder counts only through the files in it. */
export async function checkDirectory(
  { path, files }: ExpectationOn<"directory">,
  evidence: Evidence,
): Promise<Check> {
  const subject = `directory ${showName(path)}`;
  const place = testPath(path, evidence);
  try {
    const stats = statSync(place);
    if (!stats.isDirectory())
      return failed(ON, `${showName(path)} is ${describeKind(stats)}, not a directory`);
  } catch (error) {
    return failMissing(ON, subject, path, toFileFault(error, place), evidence);
  }
  const present = new Set<string>();
  try {
    for (const { name, stats } of walk(place)) if (!stats.isDirectory()) present.add(name);
  } catch (error) {
    return errored(ON, `${subject} could not be checked, as ${markProse(errorMessage(error))}`);
  }
  const missing = [];
  const misses: Check[] = [];
  for (const [written, matcher] of Object.entries(files)) {
    const name = written.replace(/^\.\//, "");
    if (!present.delete(name)) {
      missing.push(name);
      continue;
    }
    const file = `file ${showName(name)}`;
    const read = readFile(join(place, name), evidence.maxOutput);
    const check =
      "says" in read
        ? (read.errored ? errored : failed)(ON, `${file} ${read.says}`)
        : await checkContent(ON, file, matcher, read, evidence);
    if (!check.ok) misses.push(check);
  }
  const faults = [
    ...nameFiles("lacks", missing, ""),
    ...nameFiles("has", [...present], "the unexpected "),
    ...(misses.length > 0
      ? [`has ${misses.length === 1 ? "a file that differs" : `${misses.length} files that differ`}`]
      : []),
  ];
  const count = Object.keys(files).length;
  if (faults.length === 0)
    return passed(ON, `${subject} holds ${count ? `the ${pluralize(count, "expected file")}` : "no file"}`);
  const lines = [
    `${subject} ${faults.join(", and ")}`,
    missing.length > 1 && listSome(missing, (name) => `missing: ${showName(name)}`),
    present.size > 1 && listSome([...present], (name) => `unexpected: ${showName(name)}`),
    listSome(
      misses.toSorted((a, b) => Number(b.errored ?? 0) - Number(a.errored ?? 0)),
      ({ message }) => message,
      4,
    ),
  ];
  return (misses.some((check) => check.errored) ? errored : failed)(ON, lines.filter(Boolean).join("\n"));
}

function nameFiles(verb: string, [first, ...rest]: readonly string[], kind: string): string[] {
  if (first === undefined) return [];
  return [
    `${verb} ${kind}${rest.length === 0 ? `file ${showName(first)}` : `files ${showName(first)} and ${rest.length} more`}`,
  ];
}
