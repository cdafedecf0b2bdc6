import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { group, run, suite, test as builder } from "argvet";
import { execa } from "execa";
import { afterAll, expect, test } from "vitest";
import { argvet, project, root } from "../support/command.js";
import { script } from "../support/running.js";
import { scratch } from "../support/scratch.js";
import { testWith } from "../support/tools.js";
import { listed, openReport, textsOf } from "./browser.js";

const inBrowser = testWith("chromium");
const fixtures = join(root, "test/report/fixtures");
const work = mkdtempSync(join(tmpdir(), "argvet-test-"));
afterAll(() => rmSync(work, { recursive: true, force: true }));

let shopRun;
async function openShop(hash = "", options = {}) {
  const reports = [`--reporter=html=${work}/shop.html`, `--reporter=json=${work}/shop.json`];
  shopRun ??= argvet(join(fixtures, "html"), ["shop.ts", "--jobs=8", ...reports]);
  expect((await shopRun).exitCode).toBe(1);
  return openReport(join(work, "shop.html"), hash, options);
}

async function openRun(members, hash = "", name = "s") {
  const file = join(scratch(), "report.html");
  await run(suite(name, "sh", members), { reporters: [`html=${file}`] });
  return openReport(file, hash);
}

const PRICE = "sort > orders by price";
const FAILED = [PRICE, "shop > draws its menu", "shop > keeps an order"];

inBrowser("failures come first, and search and filters narrow the list", async () => {
  const page = await openShop();
  await textsOf(page, "h1").toEqual(["✘7 passed, 3 failed, 1 errored, 1 skipped"]);
  await listed(page).toSatisfy((names) => names.length === 12 && names.at(-1) === "sort > drops repeats");
  await listed(page).toSatisfy(
    (names) => names.slice(0, 4).join() === [...FAILED, "shop > prints a receipt"].join(),
  );

  await page.getByRole("searchbox").fill("SORT crlf");
  await listed(page).toEqual([PRICE]);
  await page.getByRole("searchbox").fill("sleep 0.2");
  await listed(page).toEqual(["shop > database > backs up"]);
  await page.getByRole("searchbox").fill("pear,30");
  await listed(page).toEqual([PRICE]);
  await page.getByRole("searchbox").fill("");
  await page.getByRole("button", { name: "failed 3" }).click();
  await listed(page).toEqual(FAILED);
  await page.getByLabel("Tag").selectOption("csv");
  await listed(page).toEqual([PRICE]);
  await page.reload();
  await listed(page).toEqual([PRICE]);
  await page.getByLabel("Tag").selectOption("slow");
  await textsOf(page, "[role=status]").toEqual(["0 of 12 tests · Clear the filters"]);
  await page.getByText("Clear the filters").click();
  await listed(page).toHaveLength(12);
  await page.getByRole("button", { name: "known failure 1" }).click();
  await listed(page).toEqual(["shop > rounds half up"]);
});

inBrowser("a test's link opens its command, input, checks, diff and rerun line", async () => {
  const list = await openShop("status=failed");
  await list.getByText("orders by price").click();
  const page = await openShop(new URL(list.url()).hash.slice(1));
  await textsOf(page, ".command").toEqual(["sort -t, -k2 -n"]);
  await textsOf(page, ".inputs pre").toEqual(["pear,30‹CR›\napple,4\nplum,12‹SP›\nfig,100"]);
  await textsOf(page, ".checks p").toEqual(["✔exit code is 0", expect.stringMatching(/^✘stdout differs/)]);
  await textsOf(page, ".changed td").toEqual(["plum,12", "plum,12‹SP›", "pear,30", "pear,30‹CR›"]);
  await textsOf(page, "mark").toEqual(["‹SP›", "‹CR›"]);
  const [left, right] = await Promise.all(
    [0, 1].map((at) => page.locator(".changed td").nth(at).boundingBox()),
  );
  expect([right.y, right.x > left.x]).toEqual([left.y, true]);

  await page.getByRole("button", { name: "Copy" }).click();
  await textsOf(page, "#copy").toEqual(["Copied"]);
  const line = await page.evaluate(() => navigator.clipboard.readText());
  const { stdout } = await execa("sh", ["-c", line], { env: { TMPDIR: scratch() } });
  expect(stdout).toBe("apple,4\nplum,12 \npear,30\r\nfig,100");

  await list.goBack();
  await listed(list).toEqual(FAILED);
  await textsOf(await openShop("test=gone"), "main p").toEqual(["This report has no test named “gone”."]);
});

inBrowser("a scenario shows its steps, with the one that failed open", async () => {
  const page = await openShop("test=shop > keeps an order");
  await textsOf(page, "summary").toEqual([
    "✔Step 1: places itsh -c 'echo 2 plums > order'",
    expect.stringMatching(/^✘Step 2: reads it back/),
  ]);
  await textsOf(page, "[open] .changed td").toEqual(["total [..] EUR", "total 24"]);
  await textsOf(page, "[open] .text pre").toEqual(["2 plums\ntotal 24", "no tax table"]);
  expect(await page.getByText("file stock.txt").isVisible()).toBe(false);
  await page.getByText("Step 1").click();
  expect(await page.getByText("file stock.txt").isVisible()).toBe(true);
});

inBrowser("a terminal's screen is in colour", async () => {
  const page = await openShop("test=shop > draws its menu");
  const styleOf = (text) =>
    page.locator(".screen span", { hasText: text }).evaluate((span) => {
      const { color, backgroundColor, fontWeight } = getComputedStyle(span);
      return { color, backgroundColor, fontWeight };
    });
  await textsOf(page, ".screen-row").toEqual([" Shop ", "+ apples  4", "! plums  12", "- 梨 pears sold out"]);
  expect(await styleOf("Shop")).toMatchObject({ backgroundColor: "rgb(230, 237, 243)", fontWeight: "700" });
  expect((await styleOf("apples")).color).toBe("rgb(86, 211, 100)");
  expect((await styleOf("plums")).color).toBe("rgb(255, 135, 0)");
  expect((await styleOf("pears")).color).toBe("rgb(255, 0, 128)");
});

inBrowser("the timeline has a lane a job, the waits and the slow tests", async () => {
  const page = await openShop("view=timeline");
  await textsOf(page, ".lane > span").toEqual(expect.arrayContaining(["job 1", "job 8", "waiting"]));
  await textsOf(page, ".reasons li").toContainEqual(
    expect.stringMatching(/^Tests waited .* for the lock "db"\.$/),
  );
  await listed(page).toContain("shop > database > migrates");
  const bar = (name) => page.locator(`.bar[title*="${name}"]`);
  const [first, second] = [await bar("migrates").boundingBox(), await bar("backs up").boundingBox()];
  expect(second.x).toBeGreaterThanOrEqual(first.x + first.width - 1);
  await page.getByRole("button", { name: "4×", exact: true }).click();
  expect((await bar("migrates").boundingBox()).width).toBeGreaterThan(3 * first.width);
  const scrolled = () => page.locator(".chart").evaluate((chart) => chart.scrollLeft / chart.scrollWidth);
  await page.locator(".chart").evaluate((chart) => (chart.scrollLeft = chart.scrollWidth / 2));
  await page.getByRole("button", { name: "16×" }).click();
  expect(await scrolled()).toBeCloseTo(0.5);
  await bar("migrates").click();
  await textsOf(page, ".title").toEqual(["✔shop > database > migrates"]);
  expect(await page.title()).toBe("shop > database > migrates · argvet");
  await page.keyboard.press("Escape");
  await textsOf(page, "[aria-pressed=true]").toEqual(["16×"]);
});

inBrowser("the time in a beforeAll is set apart from the test's own", async () => {
  const beforeAll = () => new Promise((resolve) => setTimeout(resolve, 50));
  const members = [
    group("g", [script("true", "hooked").expectExit(0)], { beforeAll }),
    script("true", "plain").expectExit(0),
  ];
  const page = await openRun(members, "view=timeline");
  expect(await page.locator(".set-up").getAttribute("title")).toMatch(
    /^s > g > hooked waited .* for beforeAll$/,
  );
  const [hook, own] = [
    await page.locator(".set-up").boundingBox(),
    await page.locator("a.bar[title*=hooked]").boundingBox(),
  ];
  expect(own.x).toBeCloseTo(hook.x + hook.width, 0);
});

inBrowser("a flaky test shows why its earlier attempts failed, after a merge too", async () => {
  const cwd = project({
    "a.argvet.ts": `import { suite, test } from "argvet";
      const script = 'if mkdir "$0" 2>&-; then echo busy; echo "port in use" >&2; else echo ok; fi';
      const flaky = test("t").withArgs("-c", script, process.cwd() + "/once").expectStdout("ok\\n");
      export default suite("s", "sh", [flaky.withRetries(1)]);`,
  });
  expect((await argvet(cwd, ["--reporter=json=a.json"])).exitCode).toBe(0);
  await argvet(cwd, ["merge", "a.json", "--reporter=html=a.html"]);
  const page = await openReport(join(cwd, "a.html"), "search=port in use");
  await textsOf(page, ".headline").toEqual([expect.stringContaining("busy")]);
  await page.locator(".row").click();
  await textsOf(page, "[open] summary").toEqual(["✘Attempt 1"]);
  await textsOf(page, "[open] .text pre").toEqual(["busy", "port in use"]);
  const { startedAt } = JSON.parse(readFileSync(join(cwd, "a.json"), "utf8")).details.parts[0];
  expect(await page.locator("time").getAttribute("datetime")).toBe(startedAt);
});

inBrowser("a contract lists what no test uses, and links the rest to its tests", async () => {
  const page = await openShop("view=contracts");
  await textsOf(page, ".unused code").toEqual(["--unique", "--output", "--stable"]);
  await page.locator(".used li", { hasText: "--key" }).getByRole("link").click();
  await listed(page).toEqual([PRICE]);
});

inBrowser("the keyboard alone searches, opens, steps, copies and goes back", async () => {
  const page = await openShop("view=timeline");
  const focused = () =>
    expect.poll(() =>
      page.evaluate(() => document.activeElement.dataset.test ?? document.activeElement.type),
    );
  const press = async (...keys) => {
    for (const key of keys) await page.keyboard.press(key);
  };
  await press("/");
  await focused().toBe("search");
  await page.keyboard.type("shop keeps");
  await listed(page).toEqual([FAILED[2]]);
  await press("Control+a", "Delete", "Tab", "Tab", "Tab", "Space");
  await listed(page).toEqual(FAILED);
  await press("/", "Enter", "j", "j", "k");
  await focused().toBe(FAILED[1]);
  await press("Enter");
  await textsOf(page, ".title").toEqual([`✘${FAILED[1]}`]);
  await press("j");
  await textsOf(page, ".title").toEqual([`✘${FAILED[2]}`]);
  await press("c");
  await textsOf(page, "#copy").toEqual(["Copied"]);
  await press("Escape");
  await listed(page).toEqual(FAILED);
  await focused().toBe(FAILED[2]);
});

inBrowser("it follows the system's light or dark, and fits a phone", async () => {
  const page = await openShop("", { viewport: { width: 320, height: 640 } });
  const background = () => page.evaluate(() => getComputedStyle(document.body).backgroundColor);
  expect(await background()).toBe("rgb(255, 255, 255)");
  await page.emulateMedia({ colorScheme: "dark" });
  expect(await background()).toBe("rgb(20, 24, 30)");
  for (const hash of ["", "view=timeline", "view=contracts", ...FAILED.map((name) => `test=${name}`)]) {
    await page.evaluate((to) => void (location.hash = to), hash);
    await page.reload();
    await page.waitForSelector("h1");
    expect([hash, await page.evaluate(() => document.documentElement.scrollWidth)]).toEqual([hash, 320]);
  }
});

inBrowser("names and output stay text", async () => {
  const markup = `</script><!--<img src=x.png onerror=alert(1)><a href="javascript:alert(2)">&amp;#%`;
  const hostile = script('printf "%s\\033[2J\\342\\200\\256\\n" "$0" | tee /dev/stderr', `${markup}\u202e`)
    .addArgs(markup)
    .withTags("<b>")
    .withLock(markup)
    .withStdin(markup)
    .expectStdout(`<style>${markup}\n`);
  const twice = [hostile, hostile.withName("__proto__").without("stdin").withTerminal()];
  const page = await openRun(twice, "", "<h1>");
  const name = `<h1> > ${markup}‹U+202E›`;
  const foreign = "main :is(img, script, style, h1, [onerror], [href^=javascript])";
  await listed(page).toEqual([name, "<h1> > __proto__"]);
  expect(await page.locator(foreign).count()).toBe(0);
  await page.locator(".row").first().click();
  await page.reload();
  await textsOf(page, ".title").toEqual([`✘${name}`]);
  await textsOf(page, ".changed td").toEqual([`<style>${markup}`, `${markup}‹ESC›[2J‹U+202E›`]);
  expect(await page.locator(foreign).count()).toBe(0);
  await page.getByRole("link", { name: "Next" }).click();
  await textsOf(page, ".title").toEqual(["✘<h1> > __proto__"]);
  await page.getByText("Timeline").click();
  await textsOf(page, ".reasons li").toContainEqual(expect.stringContaining(markup));
  expect(await page.locator(foreign).count()).toBe(0);
});

inBrowser("long, binary and unended output each get a diff that can be read", async () => {
  const numbers = (count) => Array.from({ length: count }, (_, n) => `${n + 1}\n`).join("");
  const page = await openRun(
    [
      script("seq 100", "middle").expectStdout(numbers(100).replace("\n50\n", "\nfifty\n")),
      script("seq 99999", "long").expectStdout(numbers(99999).replace("\n5000\n", "\nwrong\n")),
      script("printf a", "unended").expectStdout("a\n"),
      script("printf '\\0\\1'", "binary").expectStdout(new Uint8Array([0, 2])),
    ],
    "test=s > middle",
  );
  await textsOf(page, ".gap").toEqual(["… 46 lines the same", "… 47 lines the same"]);
  expect(await page.locator(".changed .received").getAttribute("data-line")).toBe("50");
  await page.keyboard.press("j");
  await textsOf(page, ".changed td").toEqual(["wrong", "5000"]);
  await page.keyboard.press("j");
  await textsOf(page, ".changed td").toEqual(["a", "a‹no final newline›"]);
  await page.keyboard.press("j");
  await textsOf(page, ".checks pre").toEqual([expect.stringMatching(/^- .*00 02[^]*^\+ .*00 01/m)]);
});

inBrowser("a transcript shows its commands, and a diff for each that went wrong", async () => {
  const cwd = project({ "a.t": "  $ echo 1\n  one\n  $ echo 2\n  2\n  $ echo 3\n  three\n" });
  await argvet(cwd, ["transcript", "a.t", "--reporter=html=a.html"]);
  const page = await openReport(join(cwd, "a.html"));
  await page.locator(".row").click();
  await textsOf(page, ".command").toEqual(["echo 1\necho 2\necho 3"]);
  await textsOf(page, ".changed td").toEqual(["  one", "  1", "  three", "  3"]);
});

inBrowser("a long list is drawn in parts, and all of it is searched", async () => {
  const page = await openRun(
    Array.from({ length: 450 }, (_, n) => builder(`case ${n}.`).expectExit(0).skip("not now")),
  );
  await listed(page).toHaveLength(200);
  await page.getByText("Show more (250 left)").click();
  await listed(page).toHaveLength(400);
  await page.getByRole("searchbox").fill("449.");
  await listed(page).toEqual(["s > case 449."]);
});

inBrowser("a merged report has a timeline for each shard, and the contract's uses in all", async () => {
  const cwd = project({ "shop.argvet.ts": readFileSync(join(fixtures, "html/shop.ts")) });
  for (const shard of [1, 2]) await argvet(cwd, [`--shard=${shard}/2`, `--reporter=json=${shard}.json`]);
  expect((await argvet(cwd, ["merge", "2.json", "1.json", "--reporter=html=all.html"])).exitCode).toBe(1);
  const page = await openReport(join(cwd, "all.html"), "view=timeline");
  await textsOf(page, "h2").toEqual(["shard 1/2", "shard 2/2", "Slowest tests"]);
  expect(await page.locator(".bar.failed").count()).toBe(3);
  await page.locator(".bar.failed").first().click();
  await textsOf(page, ".title + p").toEqual([expect.stringContaining(" · shard 1/2")]);
  await page.getByText("Contracts").click();
  await textsOf(page, ".unused code").toEqual(["--unique", "--output", "--stable"]);
});

inBrowser("a report with no details, as 0.1.0 wrote them, shows all that it has", async () => {
  const cwd = scratch();
  await argvet(cwd, ["merge", join(fixtures, "version-1.json"), "--reporter=html=old.html"]);
  const page = await openReport(join(cwd, "old.html"), "test=sort > options > reverses");
  await textsOf(page, ".changed td").toEqual(["bananas", "banana"]);
  await page.getByText("Timeline").click();
  await textsOf(page, "main > p").toEqual([expect.stringContaining("does not say when its tests ran")]);
  await listed(page).toHaveLength(7);
});

inBrowser("a run with a problem is red, though no test failed", async () => {
  const cwd = project({ "bad.argvet.ts": "throw new Error('<b>broken</b>');" });
  expect((await argvet(cwd, ["--reporter=html=report.html"])).exitCode).toBe(2);
  const page = await openReport(join(cwd, "report.html"));
  await textsOf(page, "h1").toEqual(["✘0 passed, 0 failed, 1 problem"]);
  await textsOf(page, ".problem pre").toEqual([expect.stringContaining("<b>broken</b>")]);
});

inBrowser("a run that is killed leaves a page that says so, in place of the last one", async () => {
  const cwd = project({ "a.argvet.ts": 'process.kill(process.pid, "SIGKILL");', "report.html": "green" });
  expect((await argvet(cwd, ["--reporter=html=report.html"])).signal).toBe("SIGKILL");
  const page = await openReport(join(cwd, "report.html"));
  await textsOf(page, ".problem pre").toEqual([expect.stringContaining("did not finish")]);
  await textsOf(page, ".tabs a").toEqual(["Tests"]);
});

test("on stdout the page stands alone, and without its script it still gives the verdict", async () => {
  const cwd = project({
    "a.argvet.ts": `import { suite, test } from "argvet";
      console.log("noise");
      export default suite("s", "true", [test("t").expectExit(0)]);`,
  });
  const { stdout } = await argvet(cwd, ["--reporter=html"]);
  expect(stdout).toMatch(/^<!doctype html>[^]*The run passed: 1 passed, 0 failed\.[^]*<\/html>\n$/);
  expect(stdout).not.toContain("noise");
});
