// The HTML report of a large run: its size, and how long Chromium takes to open and to filter it.
import { randomBytes } from "node:crypto";
import { statSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { launchChromium } from "../scripts/chromium.mjs";
import { markdown, median, sideBySide, timed } from "./measure.mjs";
import { argvet, catSuite, suiteFile, times, write } from "./workspace.mjs";

const ROUNDS = 9;
const MOST_BYTES = 5e6;

/** Runs `count` tests of `cat`, of which one in a hundred fails with the two texts that `makeTexts` gives. */
function writeReport(dir, name, count, makeTexts) {
  const members = times(count, (n) => {
    const line = `line ${n}\n`;
    const [given, expected] = (n % 100 === 0 ? makeTexts(n) : [line, line]).map((text) =>
      JSON.stringify(text),
    );
    return `test("line ${n}").withTags("tag-${n % 10}").withStdin(${given}).expectStdout(${expected})`;
  });
  const file = write(dir, `${name}.argvet.ts`, suiteFile("cat", members));
  const { command } = argvet(count, file, "-q", "-j4", `--reporter=html=${name}.html`);
  timed(dir, {
    command,
    status: 1,
    prints: new RegExp(`^${0.99 * count} passed, ${count / 100} failed$`, "m"),
  });
  return join(dir, `${name}.html`);
}

function makeListing(n) {
  const lines = times(200, (at) => `item ${at} of list ${n}: ${randomBytes(12).toString("hex")}\n`);
  return [lines.join(""), lines.map((line, at) => (at % 20 === 0 ? `other ${line}` : line)).join("")];
}

const makeNoise = () =>
  times(2, () =>
    randomBytes(45_000)
      .toString("base64")
      .replace(/.{300}/g, "$&\n"),
  );

/** Milliseconds until the list is laid out: from the start of loading, and from a search's mean key. */
async function measurePage(browser, file) {
  const page = await browser.newPage();
  await page.addInitScript(() => {
    window.opened = new Promise((resolve) => {
      const observer = new MutationObserver(() => {
        if (!document.querySelector(".row")?.offsetHeight) return;
        observer.disconnect();
        resolve(performance.now());
      });
      observer.observe(document, { childList: true, subtree: true });
    });
  });
  await page.goto(pathToFileURL(file).href);
  const measured = await page.evaluate(async () => {
    const open = await window.opened;
    const search = document.querySelector("input");
    const began = performance.now();
    const keys = "line 12";
    for (const key of keys) {
      search.value += key;
      search.dispatchEvent(new Event("input"));
      if (!document.querySelector(".row")?.offsetHeight) throw new Error("the search found nothing");
    }
    return { open, filter: (performance.now() - began) / keys.length };
  });
  await page.close();
  return measured;
}

function sizeRow(work, file) {
  const { size } = statSync(file);
  return [work, `under ${MOST_BYTES / 1e6} MB`, `${(size / 1e6).toFixed(2)} MB`, size < MOST_BYTES];
}

function ratioRow(work, base, limit, rounds) {
  const value = median(rounds, ({ ours, theirs }) => ours / theirs);
  const [a, b] = ["ours", "theirs"].map((name) => Math.round(median(rounds, (round) => round[name])));
  return [work, `at most ${limit} times ${base}`, `${value.toFixed(2)} (${a} ms, ${b} ms)`, value <= limit];
}

export async function htmlReport(dir) {
  const large = writeReport(dir, "large", 10_000, makeListing);
  const noisy = writeReport(dir, "noisy", 10_000, makeNoise);
  const small = writeReport(dir, "small", 200, makeListing);

  const pages = [];
  const browser = await launchChromium();
  try {
    for (let round = 0; round < ROUNDS; round++)
      pages.push({ ours: await measurePage(browser, large), theirs: await measurePage(browser, small) });
  } finally {
    await browser.close();
  }
  const pick = (name) => pages.map(({ ours, theirs }) => ({ ours: ours[name], theirs: theirs[name] }));

  const plain = [1000, catSuite(dir, 1000), "-j4"];
  const runs = sideBySide(
    dir,
    { ours: argvet(...plain, "--reporter=html=cat.html"), theirs: argvet(...plain) },
    ROUNDS,
  );
  const rows = [
    sizeRow("10,000 tests, 100 failing on 200 lines each", large),
    sizeRow("the same, failing on 60 kB of random text each", noisy),
    ratioRow("opening the first", "a report of 200 tests", 4, pick("open")),
    ratioRow("a key of a search in it", "one in a report of 200", 3, pick("filter")),
    ratioRow("running 1,000 tests of `cat` with the report", "without it", 1.25, runs),
  ];
  return {
    table: markdown(
      ["Work", "Target", "Measured", "Met"],
      rows.map((row) => row.with(3, row[3] ? "yes" : "**no**")),
    ),
    met: rows.every((row) => row[3]),
  };
}
