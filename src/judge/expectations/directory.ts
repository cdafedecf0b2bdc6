import { realpathSync, statSync } from "node:fs";
import { join } from "node:path";
import type { ExpectationOn, MatcherSpec } from "../../define/spec.js";
import { errorMessage } from "../../shared/errors.js";
import { withAccess } from "../../shared/file-access.js";
import { isInTestDirs, testPath } from "../../shared/paths.js";
import { listSome, markProse, pluralize, showName } from "../../shared/text/show.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { describeFound } from "../files/describe.js";
import { describeKind, readFile, toFileFault } from "../files/read-file.js";
import { walk } from "../files/tree.js";
import { checkContent } from "./content.js";
import { checkListedEntry } from "./entry.js";
import { failMissing } from "./file.js";

const ON = "directory";

/** As in git, a folder counts only through the files in it, unless it is listed. */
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
  const root = realpathSync.native(place);
  let present: Map<string, string>;
  let folders: Set<string>;
  try {
    ({ present, folders } = listTree(root, evidence));
  } catch (error) {
    return errored(ON, `${subject} could not be checked, as ${markProse(errorMessage(error))}`);
  }
  const missing = [];
  const misses: Check[] = [];
  for (const [written, expected] of Object.entries(files)) {
    const name = written.replace(/^\.\//, "");
    if (!present.delete(name) && !("entry" in expected && folders.has(name))) {
      missing.push("entry" in expected && expected.entry === "directory" ? `${name}/` : name);
      continue;
    }
    if ("entry" in expected && !isInTestDirs(root, evidence))
      return errored(
        ON,
        `${subject} leads out of the test's directory, to ${showName(root)}, where no entry is checked: use matchers`,
      );
    const check = await ("entry" in expected
      ? checkListedEntry(root, name, expected, evidence)
      : checkListedFile(root, name, expected, evidence));
    if (!check.ok) misses.push(check);
  }
  const faults = [
    ...nameFiles("lacks", missing, ""),
    ...nameFiles("has", [...present.keys()], "the unexpected "),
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
    listSome([...present], ([name, found]) => `unexpected: ${showName(name)}, ${found}`),
    listSome(
      misses.toSorted((a, b) => Number(b.errored ?? 0) - Number(a.errored ?? 0)),
      ({ message }) => message,
      4,
    ),
  ];
  return (misses.some((check) => check.errored) ? errored : failed)(ON, lines.filter(Boolean).join("\n"));
}

/** `present` describes all but the directories. Only in the test's own directories may a mode be lifted to look inside. */
function listTree(root: string, evidence: Evidence): { present: Map<string, string>; folders: Set<string> } {
  const [present, folders] = [new Map<string, string>(), new Set<string>()];
  const isOurs = isInTestDirs(root, evidence);
  withAccess((grant) => {
    if (isOurs) grant(root, statSync(root));
    for (const { name, path, stats } of walk(root, { grant: isOurs ? grant : undefined })) {
      if (stats.isDirectory()) folders.add(name);
      else present.set(name, describeFound(path, stats));
    }
  });
  return { present, folders };
}

function checkListedFile(
  root: string,
  name: string,
  matcher: MatcherSpec,
  evidence: Evidence,
): Check | Promise<Check> {
  const file = `file ${showName(name)}`;
  const read = readFile(join(root, name), evidence.maxOutput);
  return "says" in read
    ? (read.errored ? errored : failed)(ON, `${file} ${read.says}`)
    : checkContent(ON, file, matcher, read, evidence);
}

function nameFiles(verb: string, [first, ...rest]: readonly string[], kind: string): string[] {
  if (first === undefined) return [];
  const one = first.endsWith("/") ? "directory" : "file";
  const named =
    rest.length === 0 ? `${one} ${showName(first)}` : `files ${showName(first)} and ${rest.length} more`;
  return [`${verb} ${kind}${named}`];
}
