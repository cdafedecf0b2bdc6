// Format version 1, as users have stored it. These texts must keep their meaning: add to them, and change none.
import { expect, test } from "vitest";
import { project } from "../support/command.js";
import { read, runIn } from "../trust/support.js";

const r = String.raw;
const PRINTS = r`printf '$ a \r\n\n\tb\377 [BYTE:41] [..]\n...\nend'`;

const STORED = {
  "a.argvet.ts": `import { snapshot, suite, test, transcript } from "argvet";
export default suite("s", "./tool", [
  test("block").expectStdout(snapshot(\`
    ${r`$ a \r`}

    ${r`\tb[BYTE:FF] [BYTE:5B]BYTE:41] [..]`}
    ...
    end[NO-EOL]
    \`)),
  transcript("./a.t"),
  transcript("./a.md"),
]);
`,
  "a.t": r`  $ tool; false
  \x24 a \\r (esc) (esc)
  ${""}
  \tb\xff [BYTE:41] [..] (esc)
  ...
  end (no-eol)
  [1]
`,
  "a.md":
    "```console\n$ tool; false\n[BYTE:24] a [BYTE:0D]\n\n\tb[BYTE:FF] [BYTE:5B]BYTE:41] [BYTE:5B]..]\n[BYTE:2E]..\nend\n[1]\n```\n",
};

test("stored snapshots and transcripts match, can fail, and are left alone by --update", async () => {
  const statuses = async (dir, ...args) =>
    (await runIn(dir, args)).report.results.map(({ status }) => status);
  const dir = project({ ...STORED, tool: `#!/bin/sh\n${PRINTS}\n` });
  expect(await statuses(dir)).toEqual(["passed", "passed", "passed"]);
  await statuses(dir, "--update");
  for (const [name, text] of Object.entries(STORED)) expect(read(dir, name)).toBe(text);
  expect(await statuses(project({ ...STORED, tool: `#!/bin/sh\n${PRINTS}; echo x\n` }))).toEqual([
    "failed",
    "failed",
    "failed",
  ]);
});
