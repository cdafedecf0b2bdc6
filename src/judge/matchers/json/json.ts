import type { StandardSchemaV1 } from "@standard-schema/spec";
import { listSome, markProse, truncate } from "../../../shared/text/show.js";
import { showValue } from "../../../shared/thrown.js";
import { isThenable } from "../../../shared/time-limit.js";
import { excerpt } from "../../show/excerpt.js";
import { broken, type MatchResult, type MatchTask, no, YES } from "../match-result.js";
import { answerThrown } from "../predicate.js";
import { findJsonDifferences, showJsonPath } from "./difference.js";
import { readJson } from "./read-json.js";

const MOST_SHOWN = 10;

export function matchJson(expected: unknown, content: Buffer): MatchResult {
  const read = readJson(content, true);
  if ("answer" in read) return read;
  const differences: string[] = [];
  for (const difference of findJsonDifferences(expected, read.value, [])) {
    if (differences.push(difference) > MOST_SHOWN) break;
  }
  if (differences.length === 0) return YES;
  const others = differences.slice(1, MOST_SHOWN).map((one) => `\nand ${one}`);
  const more = differences.length > MOST_SHOWN ? "\n… and more" : "";
  return no(() => `differs from the expected JSON ${differences[0]}${others.join("")}${more}`);
}

export function* matchSchema(schema: StandardSchemaV1, content: Buffer): MatchTask {
  const read = readJson(content, false);
  if ("answer" in read) return read;
  try {
    const started = schema["~standard"].validate(read.value);
    const result = isThenable(started) ? yield started : started;
    if (typeof result !== "object" || result === null || !("value" in result || "issues" in result)) {
      return broken(
        () =>
          `could not be checked, as its schema returned ${showValue(result)}, not { value } or { issues }`,
      );
    }
    const { issues } = result as StandardSchemaV1.Result<unknown>;
    if (!issues) return YES;
    const [first, ...rest] = issues.map(shownIssue);
    const others = rest.length > 0 ? `\n${listSome(rest, (issue) => `and ${issue}`, MOST_SHOWN)}` : "";
    return no(
      () =>
        `is JSON that the schema refuses ${first ?? "for no stated reason"}${others}\n${excerpt(content)}`,
    );
  } catch (error) {
    return answerThrown("its schema", error);
  }
}

function shownIssue({ path = [], message }: StandardSchemaV1.Issue): string {
  const keys = Array.from(path, (segment) => (typeof segment === "object" ? segment.key : segment));
  return `at ${showJsonPath(keys)}: ${markProse(truncate(message, 300).replaceAll("\n", " "))}`;
}
