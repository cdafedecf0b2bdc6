import type { WordSpec } from "../define/spec.js";
import { testPath } from "../shared/paths.js";
import type { Sandbox } from "./sandbox/sandbox.js";

/** A word as the program gets it. A plain one is never rewritten. */
export function resolveWord(word: WordSpec, sandbox: Sandbox): string {
  return typeof word === "string" ? word : testPath(word.path, sandbox);
}
