import { lstatSync, readdirSync } from "node:fs";
import { dirname, posix } from "node:path";
import type { MatcherSpec } from "../../define/spec.js";
import type { Check } from "../check.js";
import type { Evidence } from "../evidence.js";
import { type FileFault, faultOf, kindOf, readFile, statFile } from "../read-file.js";
import { indented, listed } from "../show/visible.js";
import { testPath } from "../test-path.js";
import { checkContent } from "./content.js";
import { errored, failed, passed, shownName } from "./subject.js";

export function checkFile(
  path: string,
  matcher: MatcherSpec | undefined,
  evidence: Evidence,
): Check | Promise<Check> {
  const subject = `file ${shownName(path)}`;
  const place = testPath(path, evidence);
  const found = matcher ? readFile(place, evidence.maxOutput) : statFile(place);
  if ("says" in found) return notThere("file", subject, path, found, evidence);
  if (!matcher || !Buffer.isBuffer(found)) return passed("file", `${subject} exists`);
  return checkContent("file", subject, matcher, found, evidence);
}

export function checkNoFile(path: string, evidence: Evidence): Check {
  const name = shownName(path);
  const place = testPath(path, evidence);
  try {
    return failed("file", `${name} is ${kindOf(lstatSync(place))}, expected nothing there`);
  } catch (error) {
    const fault = faultOf(error, place);
    if (fault.missing) return passed("file", `nothing is at ${name}`);
    return errored("file", `cannot tell if anything is at ${name}, as it ${fault.says}`);
  }
}

/** A missing file is often there under another name, so its neighbours are listed. */
export function notThere(
  on: string,
  subject: string,
  path: string,
  fault: FileFault,
  evidence: Evidence,
): Check {
  const detail = fault.missing ? neighboursOf(path, evidence) : "";
  return (fault.errored ? errored : failed)(on, `${subject} ${fault.says}${detail}`);
}

function neighboursOf(path: string, evidence: Evidence): string {
  if (path === "." || path === "~/") return "";
  const folder = posix.dirname(path);
  const top = folder === "." || folder === "~";
  try {
    const entries = readdirSync(dirname(testPath(path, evidence)), { withFileTypes: true });
    const names = entries.map((entry) => entry.name + (entry.isDirectory() ? "/" : "")).sort();
    const name = top ? `The test's ${folder === "~" ? "home" : "directory"}` : shownName(folder);
    return names.length === 0
      ? `\n${name} is empty.`
      : `\n${name} holds:\n${indented(listed(names, shownName))}`;
  } catch {
    return top ? "" : neighboursOf(folder, evidence);
  }
}
