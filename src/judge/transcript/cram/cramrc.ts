import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { resolve } from "node:path";
import { isFile, placesAbove, showPath } from "../../../shared/paths.js";
import { decodeText } from "../../../shared/text/decode.js";

export interface Cramrc {
  readonly shell?: string | undefined;
  readonly indent?: number | undefined;
  /** Names the settings that would change a verdict in cram, and are not read. */
  readonly ignored?: string | undefined;
}

/**
 * The settings for a `.t` file. As in cram they are in `$CRAMRC`, or in the working directory's `.cramrc`. A suite's
 * verdict should not hang on where it is run from, so for its `member` the nearest one above the file comes first.
 */
export function readCramrc(member: string | undefined): Cramrc {
  const named = process.env.CRAMRC?.replace(/^~(?=\/)/, homedir());
  const places = named
    ? [resolve(named)]
    : [...(member ? placesAbove(member, ".cramrc") : []), resolve(".cramrc")];
  const path = places.find(isFile);
  if (path === undefined) return {};
  const settings = readSection(decodeText(readFileSync(path)));
  const indent = settings.get("indent");
  if (indent !== undefined && !/^0*[1-9]\d?$/.test(indent))
    throw new Error(`the indent in ${showPath(path)} is '${indent}': give a whole number from 1 to 99`);
  const ignored = ["shell-opts", "preserve-env"].filter((key) => settings.has(key)).join(" and ");
  return {
    shell: settings.get("shell"),
    indent: indent === undefined ? undefined : Number(indent),
    ignored: ignored ? `argvet does not read ${ignored} from ${showPath(path)}` : undefined,
  };
}

/** The packages for INI files do not read Python's dialect, with its `key: value` and its `[DEFAULT]`. */
function readSection(text: string): Map<string, string> {
  const sections = new Map<string | undefined, [string, string][]>([
    ["DEFAULT", []],
    ["cram", []],
  ]);
  let section: string | undefined;
  for (const line of text.split(/[\r\n]/).map((one) => one.trim())) {
    section = /^\[(.+)\]/.exec(line)?.[1] ?? section;
    const [, key, value = ""] = /^([\w-]+)\s*[:=]\s*(.*)/.exec(line) ?? [];
    if (key) sections.get(section)?.push([key.toLowerCase(), value]);
  }
  return new Map([...sections.values()].flat());
}
