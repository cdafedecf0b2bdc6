import type { Bar, PageData, PageTimeline, PageWait } from "../page-data.js";
import { type Address, linkTo } from "./address.js";
import type { Catalog } from "./catalog.js";
import { button, type Child, element, fill, formatCount } from "./elements.js";
import { drawRow } from "./list-view.js";

const ZOOMS = [1, 4, 16, 64];
const SLOWEST = 10;
/** At each zoom, passed tests that take less than this share of the width in view are drawn together. */
const THINNEST = 1 / 300;

/** The stretch of time that every lane spans, and how many times wider than the window a lane is. */
interface Scale {
  readonly ms: number;
  readonly zoom: number;
}

export function drawTimelines({ timelines }: PageData, catalog: Catalog, address: Address): Child {
  const slowest = catalog.declared.filter(({ duration }) => duration).sort((a, b) => b.ms - a.ms);
  const rows = slowest.slice(0, SLOWEST).map((entry) => drawRow(entry, { view: "timeline" }));
  return [
    timelines.length > 0
      ? drawZoomable(timelines, catalog, ZOOMS.find((zoom) => zoom === Number(address.zoom)) ?? 1)
      : element("p", {}, "This report does not say when its tests ran: an earlier argvet wrote it."),
    rows.length > 0 && [element("h2", {}, "Slowest tests"), element("ul", { class: "rows" }, rows)],
  ];
}

function drawZoomable(timelines: readonly PageTimeline[], catalog: Catalog, firstZoom: number): Child {
  const ms = Math.max(1, ...timelines.map((timeline) => timeline.ms));
  const charts = element("div");
  const zoomTo = (zoom: number): void => {
    const listCharts = (): Element[] => [...charts.querySelectorAll(".chart")];
    const places = listCharts().map(({ scrollLeft, scrollWidth }) => scrollLeft / scrollWidth);
    fill(
      charts,
      timelines.map((timeline) => drawTimeline(timeline, catalog, { ms, zoom })),
    );
    // The moment at the left edge stays there.
    for (const [at, chart] of listCharts().entries())
      chart.scrollLeft = (places[at] ?? 0) * chart.scrollWidth;
    for (const chip of chips) chip.ariaPressed = String(Number(chip.value) === zoom);
    history.replaceState(undefined, "", linkTo(addressAt(zoom)));
  };
  const chips = ZOOMS.map((zoom) => button({ class: "chip", value: zoom }, () => zoomTo(zoom), `${zoom}×`));
  zoomTo(firstZoom);
  return [element("div", { class: "chips", role: "group", "aria-label": "Zoom" }, "Zoom", chips), charts];
}

function addressAt(zoom: number): Address {
  return { view: "timeline", zoom: zoom > 1 ? String(zoom) : undefined };
}

function drawTimeline({ name, jobs, waits }: PageTimeline, catalog: Catalog, scale: Scale): Child {
  const lane = (label: string, bars: Child): Child =>
    element("div", { class: "lane" }, element("span", {}, label), element("div", {}, bars));
  const lanes = element(
    "div",
    {},
    lane("", drawTicks(scale)),
    jobs.map((bars, at) => lane(`job ${at + 1}`, drawBars(bars, catalog, scale))),
    waits.length > 0 &&
      element(
        "div",
        { class: "waits" },
        waits.map((wait) => lane("waiting", drawWait(wait, scale))),
      ),
  );
  lanes.style.width = `${scale.zoom * 100}%`;
  const items = waits.map(({ reason, duration }) =>
    element("li", {}, "Tests waited ", element("b", {}, duration), ` for ${reason}.`),
  );
  return [
    name !== undefined && element("h2", {}, name),
    element("div", { class: "chart", tabindex: 0, role: "group", "aria-label": name ?? "Timeline" }, lanes),
    items.length > 0 && element("ul", { class: "reasons" }, items),
  ];
}

function drawTicks(scale: Scale): Child {
  const least = scale.ms / scale.zoom / (innerWidth < 700 ? 4 : 10);
  const power = 10 ** Math.floor(Math.log10(least));
  const step = [1, 2, 5].map((times) => times * power).find((one) => one >= least) ?? 10 * power;
  return Array.from({ length: Math.ceil(scale.ms / step) }, (_, at) => {
    const ms = at * step;
    const text = step >= 100 ? `${ms / 1000} s` : `${Number(ms.toFixed(3))} ms`;
    const hasRoom = scale.ms - ms > 0.7 * least;
    return place(
      element("span", { class: "tick" }, hasRoom && text),
      ms,
      Math.min(ms + step, scale.ms),
      scale,
    );
  });
}

function drawBars(bars: readonly Bar[], catalog: Catalog, scale: Scale): Child {
  const thinnest = (scale.ms / scale.zoom) * THINNEST;
  const isSlight = ([start, end, test]: Bar): boolean =>
    end - start < thinnest && catalog.declared[test]?.status === "passed";
  const groups: { first: Bar; end: number; count: number }[] = [];
  for (const bar of bars) {
    const last = groups.at(-1);
    if (last && isSlight(last.first) && isSlight(bar) && bar[0] - last.end < thinnest)
      Object.assign(last, { end: bar[1], count: last.count + 1 });
    else groups.push({ first: bar, end: bar[1], count: 1 });
  }
  return groups.map(({ first: [start, , test], end, count }) => {
    const entry = catalog.declared[test];
    if (count > 1 || !entry)
      return place(
        element("span", { class: "bar many", title: formatCount(count, "short test") }),
        start,
        end,
        scale,
      );
    // The keyboard reaches a test by the list below, and not by thousands of stops here.
    const attributes = {
      class: `bar ${entry.status}`,
      href: linkTo({ ...addressAt(scale.zoom), test: entry.id }),
      title: `${entry.name}: ${entry.status} in ${entry.duration}`,
      tabindex: -1,
    };
    const { hooks } = entry;
    const ownStart = start + (hooks?.ms ?? 0);
    const setUp = { class: "bar set-up", title: `${entry.name} waited ${hooks?.duration} for beforeAll` };
    const fits = (from: number, to: number): boolean => to - from > 8 * thinnest;
    return [
      hooks && place(element("span", setUp, fits(start, ownStart) && "beforeAll"), start, ownStart, scale),
      place(element("a", attributes, fits(ownStart, end) && entry.path.at(-1)), ownStart, end, scale),
    ];
  });
}

function drawWait({ reason, spans }: PageWait, scale: Scale): Child {
  return spans.map(([start, end]) =>
    place(
      element("span", { class: "bar wait", title: `Tests waited for ${reason}` }, reason),
      start,
      end,
      scale,
    ),
  );
}

function place(bar: HTMLElement, startMs: number, endMs: number, { ms }: Scale): HTMLElement {
  bar.style.left = `${(100 * startMs) / ms}%`;
  bar.style.width = `${(100 * (endMs - startMs)) / ms}%`;
  return bar;
}
