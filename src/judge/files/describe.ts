// What is at a path, in words.
import { readlinkSync, type Stats } from "node:fs";
import { orUndefined } from "../../shared/errors.js";
import { losslessText } from "../../shared/text/bytes.js";
import { quote } from "../../shared/text/show.js";
import { describeKind } from "./read-file.js";

/** As `describeKind`, with a link's target or anything else's mode. `stats` is from `lstat`. */
export function describeFound(path: string | Buffer, stats: Stats): string {
  if (!stats.isSymbolicLink()) return `${describeKind(stats)} with mode ${showMode(stats.mode)}`;
  const target = orUndefined(() => readlinkSync(path, "buffer"));
  return target ? `a symlink to ${quote(losslessText(target), 200)}` : "a symlink";
}

export function showMode(mode: number): string {
  return (mode & 0o7777).toString(8).padStart(4, "0");
}

/** The whole millisecond of a file's time. Runtimes that pass a time as a float store it up to a microsecond early. */
export function toMillisecond(mtimeMs: number): number {
  return Math.floor(mtimeMs + 0.0015);
}

export function showTime(ms: number): string {
  return new Date(ms).toJSON()?.replace(".000Z", "Z") ?? `${ms} ms`;
}
