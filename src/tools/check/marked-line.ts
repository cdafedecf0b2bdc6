import { LINE_END } from "../../plan/loader/compile.js";
import { readSource } from "../../plan/loader/read.js";
import { visible } from "../../report/visible.js";
import { orUndefined, type Problem } from "../../shared/errors.js";
import { measureWidth } from "../../shared/text/width.js";

const SIDE = 80;
// tsc tells where an error starts, not where it ends, so the mark covers the first token.
const TOKEN = /^(?:(["'`])(?:\\.|(?!\1).)*\1|-?\d[\w.]*|[\w$]+|.)/su;

/** Adds the line of source to a problem's message, with a mark under its place. */
export function withMarkedLine(problem: Problem): Problem {
  const { file, line, column, message } = problem;
  const text = file && line && column ? readSourceLines(file)[line - 1] : undefined;
  if (!text?.trim() || !column) return problem;
  const [head, tail] = [text.slice(0, column - 1).trimStart(), text.slice(column - 1).trimEnd()];
  const before = show(head.length > SIDE ? `...${head.slice(-SIDE)}` : head);
  const after = tail.length > SIDE ? `${tail.slice(0, SIDE)}...` : tail;
  const mark = "^".padEnd(measureWidth(show(TOKEN.exec(after)?.[0] ?? "")), "~");
  const gutter = " ".repeat(String(line).length);
  return {
    ...problem,
    message: `${message}\n  ${line} | ${before}${show(after)}\n  ${gutter} | ${" ".repeat(measureWidth(before))}${mark}`,
  };
}

function readSourceLines(file: string): readonly string[] {
  return orUndefined(() => readSource(file).split(LINE_END)) ?? [];
}

function show(text: string): string {
  return visible(text.replaceAll("\t", " "));
}
