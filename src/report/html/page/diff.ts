import type { Diff, DiffLine } from "../page-data.js";
import { type Child, element, marked } from "./elements.js";

export function drawDiff(diff: Diff): Child {
  const head = element(
    "tr",
    {},
    element("th", { class: "expected", scope: "col" }, "Expected"),
    element("th", { class: "received", scope: "col" }, "Received"),
  );
  const rows = diff.map((row) =>
    typeof row === "string"
      ? element("tr", {}, element("td", { class: "gap", colspan: 2 }, `… ${row}`))
      : element(
          "tr",
          { class: row.same ? "same" : "changed" },
          drawCell("expected", row.expected),
          drawCell("received", row.received),
        ),
  );
  return element("table", { class: "diff" }, element("thead", {}, head), element("tbody", {}, rows));
}

/** The style sheet draws the number, so that it is not copied with the text. */
function drawCell(side: string, line: DiffLine | undefined): Child {
  if (!line) return element("td", { class: "absent" });
  const pieces = line.pieces.map((piece, at) =>
    at % 2 === 0 ? marked(piece) : piece && element("mark", {}, marked(piece)),
  );
  return element("td", { class: side, "data-line": line.number ?? "" }, pieces);
}
