// A rendered screen is rows of printable text without trailing blanks, each ended by \n, and no empty row at its end.
import { NO_SUCH_SCREEN } from "../../define/rules/finished.js";
import { sayWhole } from "../../define/sentence.js";
import type { MatcherSpec, StepSpec } from "../../define/spec.js";
import { listHeldTexts } from "./contents.js";

type Size = NonNullable<StepSpec["terminal"]>;

export function findScreenClash({ terminal, expectations, dialogue = [] }: StepSpec): string | undefined {
  if (!terminal) return undefined;
  const matchers = [
    ...expectations.flatMap((one) => (one.on === "screen" ? one.matcher : [])),
    ...dialogue.flatMap((step) => ("screen" in step ? step.screen : [])),
  ];
  const reason = matchers.map((matcher) => explainUnshowable(matcher, terminal)).find(Boolean);
  return reason && sayWhole(NO_SUCH_SCREEN, reason);
}

function explainUnshowable(matcher: MatcherSpec, { columns, rows }: Size): string | undefined {
  const held = listHeldTexts(matcher);
  const whole = matcher.kind === "exact" ? held[0] : undefined;
  const exactRows = matcher.kind === "lines" ? matcher.lines.filter(({ kind }) => kind === "exact") : [];
  const texts = [...held, ...exactRows.flatMap(listHeldTexts).map((row) => `${row}\n`)];
  if (texts.some((text) => /[\0-\t\v-\x1f]/.test(text))) {
    return "a screen holds no \\r, tab or escape code: write what is seen, or use expectStdout";
  }
  if (texts.some((text) => text.includes(" \n"))) return "its rows have no trailing blanks: remove them";
  if (whole && !whole.endsWith("\n")) return "each of its rows ends in \\n: add the last one";
  if (whole && /(^|\n)\n$/.test(whole)) return "the empty rows at its end are left out: remove them";
  // Other characters may take no column, so only those of ASCII are counted.
  if (texts.some((text) => text.split("\n").some((row) => row.replace(/[^ -~]/g, "").length > columns))) {
    return `a row is wider than its ${columns} columns: wrap it, or widen the terminal`;
  }
  const heights = texts.map((text) => text.replace(/\n$/, "").split("\n").length);
  if (heights.some((height) => height > rows) || (matcher.kind === "lines" && matcher.lines.length > rows)) {
    return `it has more than the terminal's ${rows} rows: expect the last ones, or give it more`;
  }
  return undefined;
}
