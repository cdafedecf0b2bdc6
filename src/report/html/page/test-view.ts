import type { PageCheck, PageStep, TitledText } from "../page-data.js";
import { type Address, linkTo } from "./address.js";
import type { Catalog, Entry } from "./catalog.js";
import { drawDiff } from "./diff.js";
import { button, type Child, element, marked, sign } from "./elements.js";
import { drawScreen } from "./screen.js";

/** One test, with links to its neighbours among the tests that the address selects. */
export function drawTest(catalog: Catalog, id: string, address: Address): Child {
  const entry = catalog.find(id);
  const selected = catalog.filter(address);
  const at = entry ? selected.indexOf(entry) : -1;
  const neighbour = (rel: string, text: string, other: Entry | undefined): Child =>
    at >= 0 && other
      ? element("a", { rel, href: linkTo({ ...address, test: other.id }) }, text)
      : element("span", { class: "quiet" }, text);
  const pager = element(
    "nav",
    { class: "pager", "aria-label": "Tests" },
    element("a", { rel: "up", href: linkTo({ ...address, test: undefined }) }, "← Back"),
    at >= 0 && element("span", { class: "quiet" }, `${at + 1} of ${selected.length.toLocaleString("en")}`),
    neighbour("prev", "Previous", selected[at - 1]),
    neighbour("next", "Next", selected[at + 1]),
  );
  return [pager, entry ? drawEntry(entry) : element("p", {}, `This report has no test named “${id}”.`)];
}

function drawEntry(entry: Entry): Child {
  const { status, place, duration, hooks, part, rerun, kept } = entry;
  return [
    element("h2", { class: "title" }, sign(status), element("span", {}, marked(entry.name))),
    element(
      "p",
      { class: "quiet" },
      element("b", { class: status }, status),
      duration && ` in ${duration}`,
      hooks && `, after ${hooks.duration} in beforeAll`,
      ` · ${place}`,
      part && ` · ${part}`,
      entry.tags.map((tag) => element("a", { class: "badge", href: linkTo({ tag }) }, tag)),
    ),
    entry.remarks.map((remark) => element("p", { class: "remark" }, remark)),
    entry.steps.map((step, at) =>
      drawStep(step, !step.ok || at === entry.steps.length - 1 || status === "passed"),
    ),
    drawChecks(entry.checks),
    entry.retried.length > 0 && [
      element("h3", { class: "earlier" }, "Earlier attempts"),
      entry.retried.map((attempt) => drawStep(attempt, status === "passed")),
    ],
    kept && drawText(["Kept directory", kept]),
    rerun && drawRerun(rerun),
  ];
}

function drawStep(step: PageStep, isOpen: boolean): Child {
  const { title, ok, command, inputs, checks, screen, outputs } = step;
  const body = [
    command && drawCommand(command),
    inputs.length > 0 && element("div", { class: "inputs" }, inputs.map(drawText)),
    drawChecks(checks),
    screen && drawScreen(screen),
    outputs.map(screen ? drawFolded : drawText),
  ];
  if (title === undefined) return body;
  const summary = element(
    "summary",
    {},
    sign(ok ? "passed" : "failed"),
    marked(title),
    command && element("code", { class: "quiet", "aria-hidden": "true" }, command),
  );
  return element("details", { class: "step", open: isOpen }, summary, element("div", {}, body));
}

function drawCommand(command: string): Child {
  const box = drawLines(command);
  box.classList.add("command");
  box.ariaLabel = "Command line";
  return box;
}

function drawChecks(checks: readonly PageCheck[]): Child {
  const items = checks.map(({ ok, headline, detail }) =>
    element(
      "li",
      {},
      element("p", {}, sign(ok ? "passed" : "failed"), element("span", {}, marked(headline))),
      detail.map((part) => (typeof part === "string" ? drawLines(part) : drawDiff(part))),
    ),
  );
  return items.length > 0 && element("ul", { class: "checks", "aria-label": "Checks" }, items);
}

function drawText([title, text]: TitledText): Child {
  return element("section", { class: "text" }, element("h3", {}, marked(title)), text && drawLines(text));
}

/** Beside its screen, a terminal's raw output is mostly escape codes. */
function drawFolded([title, text]: TitledText): Child {
  return element(
    "details",
    { class: "text" },
    element("summary", {}, `${title}, as it came`),
    drawLines(text),
  );
}

/** A box that scrolls must take the focus, or the keyboard could not scroll it. */
function drawLines(text: string): HTMLElement {
  const isLong = text.length > 400 || text.split("\n", 8).length > 7;
  return element("pre", isLong ? { class: "long", tabindex: 0 } : {}, marked(text));
}

function drawRerun({ shown, line }: NonNullable<Entry["rerun"]>): Child {
  const text = element("pre", {}, marked(shown));
  const copy = button(
    { id: "copy", "aria-live": "polite" },
    async () => {
      try {
        await navigator.clipboard.writeText(line);
        copy.textContent = "Copied";
      } catch {
        // A page that is served over plain HTTP has no clipboard.
        getSelection()?.selectAllChildren(text);
        copy.textContent = "Selected: press Ctrl-C";
      }
    },
    "Copy",
  );
  return element(
    "section",
    { class: "text rerun" },
    element("header", {}, element("h3", {}, "Rerun"), copy),
    text,
  );
}
