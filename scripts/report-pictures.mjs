// Remakes the pictures of the HTML report in docs/images. It needs a build, and Chromium on PATH.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.mjs";

/** Each picture's view, and the element with which it ends. */
const PICTURES = {
  "report-test.png": { view: "test=sort > orders by price", last: ".rerun" },
  "report-timeline.png": { view: "view=timeline", last: ".reasons" },
};
const WIDTH = 940;

const fromRoot = (path) => fileURLToPath(new URL(`../${path}`, import.meta.url));

function writeReport(dir) {
  const report = join(dir, "report.html");
  const args = [fromRoot("bin/argvet.cjs"), "shop.ts", "--jobs=3", `--reporter=html=${report}`];
  // With the caller's environment, the rerun line would show the caller's paths.
  const env = { PATH: process.env.PATH, HOME: dir };
  const cwd = fromRoot("test/report/fixtures/html");
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { cwd, env, encoding: "utf8" });
  if (status !== 1) throw new Error(`the sample run should fail with status 1:\n${stdout}${stderr}`);
  return pathToFileURL(report).href;
}

const browser = await launchChromium();
const dir = mkdtempSync(join(tmpdir(), "argvet-pictures-"));
try {
  const url = writeReport(dir);
  for (const [name, { view, last }] of Object.entries(PICTURES)) {
    const page = await browser.newPage({ viewport: { width: WIDTH, height: 1200 }, deviceScaleFactor: 1.5 });
    await page.goto(`${url}#${view}`);
    const { y, height } = await page.locator(last).boundingBox();
    const clip = { x: 0, y: 0, width: WIDTH, height: y + height + 18 };
    await page.screenshot({ path: fromRoot(`docs/images/${name}`), clip });
  }
} finally {
  await browser.close();
  rmSync(dir, { recursive: true, force: true });
}
