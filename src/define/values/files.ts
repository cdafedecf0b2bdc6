import { parseCount } from "../rules/numbers.js";
import { parseSystemText } from "../rules/words.js";
import { isFields, parseOptions, wrongType } from "./parse.js";
import { isUrl, parseData } from "./paths.js";
import type { Data, FileSpec } from "./spec.js";

/**
 * What `withFiles` can put at a path: data, data with a mode, or a symbolic link.
 *
 * @example
 * ```ts
 * import { type FileContent, test } from "argvet";
 *
 * const script: FileContent = { content: "#!/bin/sh\necho hi\n", mode: 0o755 };
 * test("runs hooks").withFiles({ "hooks/start": script });
 * ```
 */
export type FileContent =
  | Data
  | { readonly content: Data; readonly mode?: number | undefined }
  | { readonly symlink: string };

export function parseFile(value: unknown): FileSpec {
  if (!isFields(value) || isUrl(value)) return { content: parseData("a file", value) };
  if (value.symlink !== undefined) {
    const target = parseSystemText(
      "a symlink's target",
      parseOptions("a symlink", value, ["symlink"]).symlink,
    );
    return { symlink: target || wrongType("a symlink's target", "a path", target) };
  }
  const { content, mode } = parseOptions("a file", value, ["content", "mode", "symlink"]);
  const data = parseData("a file's content", content);
  return mode === undefined ? { content: data } : { content: data, mode: parseCount("a mode", mode, 0o7777) };
}
