import type { StandardSchemaV1 } from "@standard-schema/spec";
import { excerpt } from "../excerpt.js";
import { isThenable } from "../settle.js";
import { clipped, counted, listed, plain } from "../show/visible.js";
import { thrownBy } from "./ask.js";
import { differencesOf, shownJsonPath } from "./json-difference.js";
import { readJson, withLongNumbers } from "./read-json.js";
import { type Matching, no, type Verdict, YES } from "./verdict.js";

const MOST_SHOWN = 10;

export function matchJson(expected: unknown, content: Buffer): Verdict {
  const read = readJson(content);
  if ("answer" in read) return read;
  const differences: string[] = [];
  for (const difference of differencesOf(expected, withLongNumbers(read), [])) {
    if (differences.push(difference) > MOST_SHOWN) break;
  }
  if (differences.length === 0) return YES;
  const others = differences.slice(1, MOST_SHOWN).map((one) => `\nand ${one}`);
  const more = differences.length > MOST_SHOWN ? "\n… and more" : "";
  return no(() => `differs from the expected JSON ${differences[0]}${others.join("")}${more}`);
}

export function* matchSchema(schema: StandardSchemaV1, content: Buffer): Matching {
  const read = readJson(content);
  if ("answer" in read) return read;
  try {
    const started = schema["~standard"].validate(read.value);
    const { issues } = isThenable(started) ? ((yield started) as StandardSchemaV1.Result<unknown>) : started;
    if (!issues) return YES;
    const [first, ...rest] = issues.map(shownIssue);
    const others = rest.length > 0 ? `\n${listed(rest, (issue) => `and ${issue}`, MOST_SHOWN)}` : "";
    return no(
      () =>
        `is JSON that the schema refuses ${first ?? `with ${counted(0, "issue")}`}${others}\n${excerpt(content)}`,
    );
  } catch (error) {
    return thrownBy("its schema", error);
  }
}

function shownIssue({ path = [], message }: StandardSchemaV1.Issue): string {
  const keys = Array.from(path, (segment) => (typeof segment === "object" ? segment.key : segment));
  return `at ${shownJsonPath(keys)}: ${plain(clipped(message, 300).replaceAll("\n", " "))}`;
}
