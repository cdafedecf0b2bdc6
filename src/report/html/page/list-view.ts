import type { PageData } from "../page-data.js";
import { type Address, linkTo } from "./address.js";
import { type Catalog, type Entry, LABELS } from "./catalog.js";
import { button, type Child, element, fill, formatCount, marked, sign } from "./elements.js";

/** Rows are drawn this many at a time, as thousands would make each key of a search slow. */
const BATCH = 200;

/** The run's problems, the filters, and the tests that they select. `reveal` is a test that must have its row. */
export function drawList(
  data: PageData,
  catalog: Catalog,
  start: Address,
  reveal: string | undefined,
): Child {
  if (catalog.declared.length === 0)
    return [drawProblems(data), element("p", {}, "No test ran."), drawNotices(data)];
  let address = start;
  const rows = element("ul", { class: "rows" });
  const total = element("p", { class: "quiet", role: "status" });
  const more = button({ class: "more" }, () => addRows(BATCH)?.querySelector("a")?.focus());
  let selected: Entry[] = [];

  function addRows(count: number): HTMLElement | undefined {
    const from = rows.childElementCount;
    const added = selected.slice(from, from + count).map((entry) => drawRow(entry, address));
    rows.append(...added);
    const left = selected.length - rows.childElementCount;
    more.hidden = left === 0;
    more.textContent = `Show more (${left.toLocaleString("en")} left)`;
    return added[0];
  }

  function update(change: Address): void {
    address = { ...address, ...change };
    selected = catalog.filter(address);
    const all = formatCount(catalog.declared.length, "test");
    const isAll = selected.length === catalog.declared.length;
    fill(
      total,
      isAll ? all : `${selected.length.toLocaleString("en")} of ${all}`,
      address.uses && [", using ", element("code", {}, address.uses)],
      !isAll && [" · ", element("a", { href: "#" }, "Clear the filters")],
    );
    for (const chip of chips) chip.ariaPressed = String(chip.value === (address.status ?? ""));
    rows.replaceChildren();
    addRows(BATCH + selected.findIndex(({ id }) => id === reveal) + 1);
  }

  function refine(change: Address): void {
    update(change);
    history.replaceState(undefined, "", linkTo(address));
  }

  const chips = ["", ...LABELS].flatMap((status) => {
    const { length } = catalog.filter({ status });
    if (length === 0 && status !== (start.status ?? "")) return [];
    const count = element("b", { class: status }, length.toLocaleString("en"));
    const name = status.replace("-", " ") || "all";
    return button({ class: "chip", value: status }, () => refine({ status }), name, " ", count);
  });
  const search = element("input", {
    type: "search",
    value: start.search,
    placeholder: "Search names, commands and failures",
    "aria-label": "Search",
  });
  search.addEventListener("input", () => refine({ search: search.value }));
  update({});
  return [
    drawProblems(data),
    element("div", { class: "filters", role: "search" }, search, drawTags(catalog, start, refine)),
    element("div", { class: "chips", role: "group", "aria-label": "Status" }, chips),
    total,
    rows,
    more,
    drawNotices(data),
  ];
}

function drawNotices({ notices }: PageData): Child {
  return notices.length > 0 && [element("h2", {}, "Notices"), element("pre", {}, marked(notices.join("\n")))];
}

function drawProblems({ problems }: PageData): Child {
  return problems.map(({ place, message }) =>
    element(
      "section",
      { class: "problem" },
      element("h2", {}, place ? `Problem at ${place}` : "Problem"),
      element("pre", {}, marked(message)),
    ),
  );
}

function drawTags(catalog: Catalog, { tag: chosen }: Address, refine: (change: Address) => void): Child {
  const tags = [...new Set(catalog.declared.flatMap((entry) => entry.tags))].sort();
  if (tags.length === 0) return undefined;
  const options = tags.map((tag) => element("option", { value: tag, selected: tag === chosen }, tag));
  const select = element(
    "select",
    { "aria-label": "Tag" },
    element("option", { value: "" }, "Any tag"),
    options,
  );
  select.addEventListener("change", () => refine({ tag: select.value }));
  return select;
}

export function drawRow(entry: Entry, address: Address): HTMLElement {
  const { id, path, status, labels, tags, headline } = entry;
  const groups = path.slice(0, -1).map((name) => `${name} > `);
  const link = element(
    "a",
    { class: "row", href: linkTo({ ...address, test: id }), "data-test": id },
    sign(status),
    element(
      "span",
      { class: "name" },
      element("span", { class: "quiet" }, marked(groups.join(""))),
      marked(path.at(-1) ?? ""),
      labels.slice(1).map((label) => element("span", { class: `badge ${label}` }, label.replace("-", " "))),
      tags.map((tag) => element("span", { class: "badge" }, tag)),
    ),
    element("span", { class: "time quiet" }, entry.duration),
    headline && element("span", { class: "headline" }, marked(headline)),
  );
  return element("li", {}, link);
}
