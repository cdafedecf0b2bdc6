import type { PageData } from "../page-data.js";
import { type Address, linkTo, readAddress } from "./address.js";
import { Catalog } from "./catalog.js";
import { drawContracts } from "./contracts-view.js";
import { type Child, element, fill, sign } from "./elements.js";
import { drawKeys, listenForKeys } from "./keys.js";
import { drawList } from "./list-view.js";
import { drawTest } from "./test-view.js";
import { drawTimelines } from "./timeline-view.js";

const fallback = document.getElementById("fallback");
fallback?.remove();
try {
  showReport(await readData());
} catch (error) {
  document.body.append(fallback ?? "", element("pre", {}, String(error)));
}

async function readData(): Promise<PageData> {
  const raw = atob(document.getElementById("data")?.textContent ?? "");
  const bytes = new Uint8Array(raw.length);
  for (let at = 0; at < raw.length; at++) bytes[at] = raw.charCodeAt(at);
  return new Response(new Response(bytes).body?.pipeThrough(new DecompressionStream("gzip"))).json();
}

function showReport(data: PageData): void {
  const catalog = new Catalog(data);
  const tabs = element("nav", { class: "tabs", "aria-label": "Views" });
  const main = element("main", { tabindex: -1 });
  const runTitle = document.title;
  let lastTest: string | undefined;

  function drawView(address: Address): Child {
    if (address.test) return drawTest(catalog, address.test, address);
    if (address.view === "timeline") return drawTimelines(data, catalog, address);
    if (address.view === "contracts" && data.contracts.length > 0) return drawContracts(data);
    return drawList(data, catalog, address, lastTest);
  }

  function show(): void {
    const address = readAddress();
    fill(tabs, drawTabs(data, address));
    fill(main, drawView(address));
    document.title = address.test ? `${address.test} · argvet` : runTitle;
    // Coming back from a test, the reader goes on from its row.
    const row = [...main.querySelectorAll<HTMLElement>(".row")].find(
      ({ dataset }) => dataset.test === lastTest,
    );
    scrollTo(0, 0);
    (row ?? main).focus({ preventScroll: !row });
    lastTest = address.test;
  }

  const counts = data.counts
    .split(/(?<=,) /)
    .map((count, at) => [at > 0 && " ", element("span", { class: "count" }, count)]);
  const verdict = element(
    "div",
    { class: "verdict" },
    element("h1", {}, sign(data.ok ? "passed" : "failed"), counts),
    element("span", { class: "quiet" }, `in ${data.duration}`),
  );
  fill(
    document.body,
    element("header", { class: "top" }, verdict, tabs),
    main,
    element("footer", { class: "quiet" }, element("b", {}, "argvet"), drawStart(data), drawKeys()),
  );
  history.scrollRestoration = "manual";
  addEventListener("hashchange", show);
  listenForKeys();
  show();
}

function drawStart({ startedAt }: PageData): Child {
  if (startedAt === undefined) return undefined;
  const date = new Date(startedAt);
  const text = date.toLocaleString(undefined, { dateStyle: "medium", timeStyle: "long" });
  return element("time", { datetime: date.toISOString() }, text);
}

function drawTabs({ tests, contracts }: PageData, address: Address): Child {
  const tab = (name: string, view?: string): Child =>
    element("a", { href: linkTo({ view }), "aria-current": view === address.view && "page" }, name);
  return [
    tab("Tests"),
    tests.length > 0 && tab("Timeline", "timeline"),
    contracts.length > 0 && tab("Contracts", "contracts"),
  ];
}
