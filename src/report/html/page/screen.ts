import type { PageCells, PageScreen } from "../page-data.js";
import { type Child, element } from "./elements.js";

export function drawScreen({ columns, rows }: PageScreen): Child {
  const grid = element(
    "div",
    {},
    rows.map((row) => element("div", { class: "screen-row" }, row.map(drawCells))),
  );
  grid.style.width = `${columns}ch`;
  return element(
    "section",
    { class: "text" },
    element("h3", {}, "Screen"),
    element("div", { class: "screen", tabindex: 0, role: "group", "aria-label": "Screen" }, grid),
  );
}

/** Each span is given its width, as a font may draw a wide character narrower than two cells. */
function drawCells({ text, width, color = "", background = "", styles }: PageCells): Child {
  const span = element("span", { "data-styles": styles.join(" ") }, text);
  Object.assign(span.style, { width: `${width}ch`, color, backgroundColor: background });
  return span;
}
