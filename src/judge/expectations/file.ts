import { lstatSync, readdirSync } from "node:fs";
import { dirname, posix } from "node:path";
import type { ExpectationOn } from "../../define/spec.js";
import { testPath } from "../../shared/paths.js";
import { indent, listSome, showName } from "../../shared/text/show.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { describeKind, type FileFault, readFile, statFile, toFileFault } from "../files/read-file.js";
import { checkContent } from "./content.js";

export function checkFile(
  { path, matcher }: ExpectationOn<"file">,
  evidence: Evidence,
): Check | Promise<Check> {
  const subject = `file ${showName(path)}`;
  const place = testPath(path, evidence);
  const found = matcher ? readFile(place, evidence.maxOutput) : statFile(place);
  if ("says" in found) return failMissing("file", subject, path, found, evidence);
  if (!matcher || !Buffer.isBuffer(found)) return passed("file", `${subject} exists`);
  return checkContent("file", subject, matcher, found, evidence);
}

export function checkNoFile({ path }: ExpectationOn<"noFile">, evidence: Evidence): Check {
  const name = showName(path);
  const place = testPath(path, evidence);
  try {
    return failed("file", `${name} is ${describeKind(lstatSync(place))}, expected nothing there`);
  } catch (error) {
    const fault = toFileFault(error, place);
    if (fault.missing) return passed("file", `nothing is at ${name}`);
    return errored("file", `cannot tell if anything is at ${name}, as it ${fault.says}`);
  }
}

/** A missing file is often there under another name, so its neighbours are listed. */
export function failMissing(
  on: string,
  subject: string,
  path: string,
  fault: FileFault,
  evidence: Evidence,
): Check {
  const detail = fault.missing ? listNeighbours(path, evidence) : "";
  return (fault.errored ? errored : failed)(on, `${subject} ${fault.says}${detail}`);
}

function listNeighbours(path: string, evidence: Evidence): string {
  if (path === "." || path === "~/") return "";
  const folder = posix.dirname(path);
  const top = folder === "." || folder === "~";
  try {
    const entries = readdirSync(dirname(testPath(path, evidence)), { withFileTypes: true });
    const names = entries.map((entry) => entry.name + (entry.isDirectory() ? "/" : "")).sort();
    const name = top ? `The test's ${folder === "~" ? "home" : "directory"}` : showName(folder);
    return names.length === 0
      ? `\n${name} is empty.`
      : `\n${name} holds:\n${indent(listSome(names, showName))}`;
  } catch {
    return top ? "" : listNeighbours(folder, evidence);
  }
}
