import type { StandardSchemaV1 } from "@standard-schema/spec";
import { excerpt } from "../excerpt.js";
import { isThenable } from "../settle.js";
import { clipped, listed, plain } from "../show/visible.js";
import { shownValue } from "../thrown.js";
import { thrownBy } from "./ask.js";
import { differencesOf, shownJsonPath } from "./json-difference.js";
import { readJson } from "./read-json.js";
import { broken, type Matching, no, type Verdict, YES } from "./verdict.js";

const MOST_SHOWN = 10;

export function matchJson(expected: unknown, content: Buffer): Verdict {
  const read = readJson(content, true);
  if ("answer" in read) return read;
  const differences: string[] = [];
  for (const difference of differencesOf(expected, read.value, [])) {
    if (differences.push(difference) > MOST_SHOWN) break;
  }
  if (differences.length === 0) return YES;
  const others = differences.slice(1, MOST_SHOWN).map((one) => `\nand ${one}`);
  const more = differences.length > MOST_SHOWN ? "\n… and more" : "";
  return no(() => `differs from the expected JSON ${differences[0]}${others.join("")}${more}`);
}

export function* matchSchema(schema: StandardSchemaV1, content: Buffer): Matching {
  const read = readJson(content, false);
  if ("answer" in read) return read;
  try {
    const started = schema["~standard"].validate(read.value);
    const result = isThenable(started) ? yield started : started;
    if (typeof result !== "object" || result === null || !("value" in result || "issues" in result)) {
      return broken(
        () =>
          `could not be checked, as its schema returned ${shownValue(result)}, not { value } or { issues }`,
      );
    }
    const { issues } = result as StandardSchemaV1.Result<unknown>;
    if (!issues) return YES;
    const [first, ...rest] = issues.map(shownIssue);
    const others = rest.length > 0 ? `\n${listed(rest, (issue) => `and ${issue}`, MOST_SHOWN)}` : "";
    return no(
      () =>
        `is JSON that the schema refuses ${first ?? "for no stated reason"}${others}\n${excerpt(content)}`,
    );
  } catch (error) {
    return thrownBy("its schema", error);
  }
}

function shownIssue({ path = [], message }: StandardSchemaV1.Issue): string {
  const keys = Array.from(path, (segment) => (typeof segment === "object" ? segment.key : segment));
  return `at ${shownJsonPath(keys)}: ${plain(clipped(message, 300).replaceAll("\n", " "))}`;
}
