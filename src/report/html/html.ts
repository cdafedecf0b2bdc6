import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import type { Reporter } from "../../run/events.js";
import type { Report } from "../../run/result.js";
import { findOwnDirectory } from "../../shared/package.js";
import type { Output } from "../format.js";
import { describeReport, summarize } from "./describe-report.js";

/** How many characters of each output the page may have. The first that keeps it under `MOST_DATA` is used. */
const ROOMS = [66_000, 16_000, 4000];
const MOST_DATA = 4_500_000;

interface Assets {
  readonly script: string;
  readonly style: string;
}

/** One page, which holds its script, its style and the report. */
export function html(output: Output): Reporter {
  // A browser reads CRLF as LF before it checks a hash, and a checkout may have either.
  const read = (name: string): string =>
    readFileSync(join(findOwnDirectory(), "dist/page", name), "utf8").replaceAll("\r\n", "\n");
  const assets = { script: read("script.js"), style: read("style.css") };
  return {
    wantsDetails: true,
    onEvent(event) {
      if (event.type === "runEnd") output.write(formatPage(event.report, assets));
    },
  };
}

/** No text of a user's is in the markup. The policy lets the page run its own script, and load nothing. */
function formatPage(report: Report, { script, style }: Assets): string {
  const allow = (text: string): string => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;
  const policy = `default-src 'none'; script-src ${allow(script)}; style-src ${allow(style)}; img-src data:; base-uri 'none'; form-action 'none'`;
  const counts = summarize(report);
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${report.ok ? "✔" : "✘"} ${counts} · argvet</title>
<link rel="icon" href="data:,">
<style>${style}</style>
</head>
<body>
<p id="fallback">The run ${report.ok ? "passed" : "failed"}: ${counts}. The rest needs this page's script. Where a server forbids that, download the file and open it.</p>
<script type="application/gzip" id="data">${packData(report)}</script>
<script type="module">${script}</script>
</body>
</html>
`;
}

function packData(report: Report): string {
  let packed = "";
  for (const room of ROOMS) {
    packed = gzipSync(JSON.stringify(describeReport(report, room))).toString("base64");
    if (packed.length <= MOST_DATA) break;
  }
  return packed;
}
