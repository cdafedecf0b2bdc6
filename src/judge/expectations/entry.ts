import { readlinkSync, type Stats } from "node:fs";
import type { EntrySpec, ExpectationOn, MatcherSpec } from "../../define/spec.js";
import { withAccess } from "../../shared/file-access.js";
import { showName } from "../../shared/text/show.js";
import { type Check, errored, failed, passed } from "../check.js";
import type { Evidence } from "../evidence.js";
import { describeFound, showMode, showTime, toMillisecond } from "../files/describe.js";
import { lookUp } from "../files/look-up.js";
import { describeKind, type FileFault, readFile } from "../files/read-file.js";
import { readInode } from "../files/tree.js";
import { checkPredicate } from "../matchers/predicate.js";
import { checkContent } from "./content.js";
import { failMissing } from "./file.js";

const ON = "entry";

const KINDS: {
  readonly [Kind in EntrySpec["entry"]]: readonly [name: string, is: (stats: Stats) => boolean];
} = {
  file: ["a regular file", (stats) => stats.isFile()],
  directory: ["a directory", (stats) => stats.isDirectory()],
  symlink: ["a symlink", (stats) => stats.isSymbolicLink()],
  hardlink: ["a hard link", (stats) => !stats.isDirectory()],
  fifo: ["a FIFO", (stats) => stats.isFIFO()],
};

/** What is at a path. `data` is a file's content or a link's target, where the entry has a matcher for it. */
interface Found {
  readonly stats: Stats;
  readonly description: string;
  readonly inode: string;
  readonly data?: Buffer | FileFault | undefined;
}

export function checkEntry(
  { path, entry }: ExpectationOn<"entry">,
  evidence: Evidence,
): Promise<Check> | Check {
  const found = findEntry(...splitRoot(path, evidence), entry, evidence);
  if ("says" in found) return failMissing(ON, showName(path), path, found, evidence);
  return judgeEntry(showName(path), found, entry, evidence);
}

/** Checks an entry that `expectDirectory` lists. `root` is the directory's real path. */
export function checkListedEntry(
  root: string,
  name: string,
  entry: EntrySpec,
  evidence: Evidence,
): Promise<Check> | Check {
  const found = findEntry(root, name, entry, evidence);
  if ("says" in found) return reportFault(showName(name), found);
  return judgeEntry(showName(name), found, entry, evidence);
}

export function listEntryMatchers(entry: EntrySpec | MatcherSpec): MatcherSpec[] {
  if (!("entry" in entry)) return [entry];
  return entry.matcher ? [entry.matcher] : [];
}

function splitRoot(path: string, { dir, home }: Evidence): [root: string, path: string] {
  return path.startsWith("~/") ? [home, path.slice(2)] : [dir, path];
}

function findEntry(root: string, path: string, entry: EntrySpec, { maxOutput }: Evidence): Found | FileFault {
  return lookUp(root, path, (place, stats): Found => {
    const found = { stats, description: describeFound(place, stats), inode: readInode(place) };
    if (!entry.matcher || !KINDS[entry.entry][1](stats)) return found;
    if (stats.isSymbolicLink()) return { ...found, data: readlinkSync(place, "buffer") };
    const data = withAccess((grant) => {
      grant(place, stats);
      return readFile(place, maxOutput);
    });
    return { ...found, data };
  });
}

async function judgeEntry(name: string, found: Found, entry: EntrySpec, evidence: Evidence): Promise<Check> {
  const { stats, description, data } = found;
  const [kind, isKind] = KINDS[entry.entry];
  if (!isKind(stats)) return failed(ON, `${name} is ${description}, expected ${kind}`);
  if (entry.of !== undefined) return checkHardLink(name, found, entry.of, evidence);
  const is = `${name} is ${describeKind(stats)}`;
  const checks: Check[] = [];
  if (entry.mode !== undefined) {
    const mode = stats.mode & 0o7777;
    const has = `${is} with mode ${showMode(mode)}`;
    if (typeof entry.mode === "function")
      checks.push(checkPredicate(ON, has, entry.mode, mode, evidence.timeoutMs));
    else if (mode === entry.mode) checks.push(passed(ON, has));
    else checks.push(failed(ON, `${has}, expected ${showMode(entry.mode)}`));
  }
  if (entry.mtime !== undefined) {
    const ms = toMillisecond(stats.mtimeMs);
    const has = `${is} modified at ${showTime(ms)}`;
    if (typeof entry.mtime === "function")
      checks.push(checkPredicate(ON, has, entry.mtime, new Date(ms), evidence.timeoutMs));
    else if (ms === entry.mtime || Math.floor(stats.mtimeMs) === entry.mtime) checks.push(passed(ON, has));
    else checks.push(failed(ON, `${has}, expected ${showTime(entry.mtime)}`));
  }
  if (entry.matcher && data) {
    const subject = entry.entry === "symlink" ? `the target of the symlink ${name}` : `file ${name}`;
    checks.push(
      "says" in data
        ? reportFault(subject, data)
        : await checkContent(ON, subject, entry.matcher, data, evidence),
    );
  }
  return combine(checks, passed(ON, `${name} is ${description}`));
}

function checkHardLink(name: string, found: Found, path: string, evidence: Evidence): Check {
  const wanted = `a hard link to ${showName(path)}`;
  const other = findEntry(...splitRoot(path, evidence), { entry: "hardlink" }, evidence);
  if ("says" in other)
    return reportFault(`${name} is ${found.description}, expected ${wanted}, which`, other);
  return other.inode === found.inode
    ? passed(ON, `${name} is ${wanted}`)
    : failed(
        ON,
        `${name} is ${found.description}, expected ${wanted}, which is another inode: ${other.description}`,
      );
}

function reportFault(subject: string, fault: FileFault): Check {
  return (fault.errored ? errored : failed)(ON, `${subject} ${fault.says}`);
}

/** One check for all the parts of an entry. Every part that is wrong is told, so that one run is enough. */
function combine(checks: readonly Check[], plain: Check): Check {
  const unmet = checks.filter(({ ok }) => !ok);
  const last = unmet.at(-1);
  if (!last) return checks.length === 0 ? plain : passed(ON, checks.map(({ message }) => message).join("; "));
  const message = unmet.map((check) => check.message).join("\n");
  return { ...last, message, ...(unmet.some((check) => check.errored) && { errored: true }) };
}
