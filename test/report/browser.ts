import { pathToFileURL } from "node:url";
import { afterAll, expect, onTestFinished } from "vitest";
import { launchChromium } from "../../scripts/chromium.mjs";

let browser;
afterAll(async () => (await browser)?.close());

/** Opens a report. The test fails if the page asks for anything else, logs an error or opens a dialog. */
export async function openReport(file: string, hash = "", options = {}) {
  browser ??= launchChromium();
  const context = await (
    await browser
  ).newContext({ permissions: ["clipboard-read", "clipboard-write"], ...options });
  const url = pathToFileURL(file).href;
  const faults = [];
  await context.route(
    (wanted) => wanted.protocol !== "file:",
    (route) => route.abort(),
  );
  const page = await context.newPage();
  page.on(
    "request",
    (request) => request.url().split("#")[0] !== url && faults.push(`asked for ${request.url()}`),
  );
  page.on("console", (message) => faults.push(message.text()));
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()) && dialog.dismiss());
  onTestFinished(async () => {
    await context.close();
    expect(faults).toEqual([]);
  });
  await page.goto(`${url}#${hash}`);
  await page.waitForSelector("h1");
  return page;
}

/** What these elements say, once the page has come to say it. */
export const textsOf = (page, selector) =>
  expect.poll(() => page.locator(selector).allTextContents(), { timeout: 30_000 });

/** The names of the tests that are listed. */
export const listed = (page) =>
  expect.poll(() => page.locator(".row").evaluateAll((rows) => rows.map((row) => row.dataset.test)), {
    timeout: 30_000,
  });
