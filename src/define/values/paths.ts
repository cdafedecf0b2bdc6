import { dirname, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { types } from "node:util";
import type { Source } from "../../shared/source.js";
import { refuse } from "../mistake.js";
import { refuseType, WANTED } from "../rules/slips.js";
import { say } from "../sentence.js";
import { getSpec, parseText, wrongType } from "./parse.js";
import type { DataSpec } from "./spec.js";

/**
 * A `file:` URL. It stands for its absolute path.
 *
 * @example
 * ```ts
 * import { type FileUrl, test } from "argvet";
 *
 * const input: FileUrl = new URL("./input.txt", import.meta.url);
 * test("reads a file").withArgs(input).expectExit(0);
 * ```
 */
export interface FileUrl {
  readonly href: string;
  readonly protocol: string;
}

/** The absolute form of a path to something of the user's: relative to the file in which it is written. */
export function resolveUserPath(role: string, value: unknown, here: () => Source): string {
  if (isUrl(value)) return urlToPath(value, "give a path, or a file: URL");
  if (typeof value !== "string" || value === "" || value.includes("\0")) {
    return wrongType(role, "a path or a file URL", value);
  }
  return resolve(dirname(here().file), parseText(role, value));
}

export function isUrl(value: unknown): value is FileUrl {
  return typeof value === "object" && value !== null && "href" in value && "protocol" in value;
}

export function urlToPath({ href }: FileUrl, cure = "to pass it as text, give its .href"): string {
  try {
    const path = fileURLToPath(href);
    if (!path.includes("\0")) return path;
  } catch {
    // Refused below.
  }
  return refuse(`${say("'%' is not the URL of a local file", href)}: ${isOfPage(href) ? IN_A_PAGE : cure}`);
}

const IN_A_PAGE =
  "under jsdom or happy-dom, vitest turns a file's URL into the page's. Start the vitest file with // @vitest-environment node";

function isOfPage(href: unknown): boolean {
  const { location }: object & { location?: { origin?: unknown } } = globalThis;
  return typeof location?.origin === "string" && String(href).startsWith(`${location.origin}/`);
}

export function parseData(role: string, value: unknown): DataSpec {
  if (typeof value === "string") return parseText(role, value, "give bytes");
  if (types.isUint8Array(value)) return new Uint8Array(value);
  const spec = getSpec(value);
  if (spec?.kind === "fromFile") return spec as DataSpec;
  return role === "stdin" || role === "a file"
    ? refuseType(role, value)
    : wrongType(role, WANTED.stdin, value);
}
