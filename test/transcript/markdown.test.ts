import { readFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { awkwardBytes } from "../judge/awkward-bytes.js";
import { scratch } from "../support/scratch.js";
import { read } from "../trust/support.js";
import { runTranscripts } from "./support.js";

const block = (text, info = "console") => `\`\`\`${info}\n${text}\`\`\`\n`;
const run = (text, ...flags) =>
  runTranscripts(scratch({ "a.md": text }), ["a.md", ...flags], { env: { MINE: "1" } });

test("the console blocks share a shell and a clean environment, and no other block runs", async () => {
  const never = "$ exit 9\n";
  const text = [
    block("# set up\n$ x=1\n\n$ cat\n$ cat <<END\n> a\n>\n> END\na\n\n$ printf é\né\n"),
    block(never, "sh") + block(never, "console ignore") + block(never, "console,ignore"),
    `<!--\n${block(never)}-->\n\n\`${block(block(never), "md").trim()}\`\n\n${block(never).replace(/^/gm, "    ")}`,
    "1. In a list:\n\n   ~~~console\n   $ echo \"$x [$MINE] $LANG $PWD\"; seq 9; echo ' took 3 ms' >&2\n   1 [] C.UTF-8 [DIR]\n   ...\n    took [..] ms\n   ~~~\n",
    "> ```console\n> $ (exit 80)\n> [80]\n> $ echo $?\n> 80\n> $ echo 'open\n> ...\n> [2]\n> $ exit 3\n> [3]\n> ```\n",
  ].join("\n");
  const { verdicts, results } = await run(text);
  expect(verdicts).toEqual(["passed"]);
  expect(results[0].checks[0].message).toContain("its 9 commands");
});

test.for([
  ["other output", "$ echo a\nb\n", /^failed: a.md:3: `echo a` has other output/],
  ["output where none is expected", "$ echo a\n", /^failed: a.md:3: /],
  ["a status", "$ false\n...\n", /^failed: a.md:3: `false` ends with status 1/],
  ["no status", "$ true\n[1]\n", /^failed: a.md:3: `true` ends with status 0/],
  ["a last command that exits", "$ exit 80\n", /^failed: a.md:3: .*status 80/],
  ["an early exit", "$ exit\n$ true\n", /^failed: a.md:4: `true` never ran/],
])("%s fails at its line", async ([, text, verdict]) => {
  expect((await run(`Title\n${block(text)}`)).verdicts[0]).toMatch(verdict);
});

test.for([
  ["no command", block("$ true\n", "sh"), 1, "has no command"],
  ["output with no command", `\n${block("% ls\n")}`, 3, "follows no command"],
  ["an open block", "\n```console\n$ true\n\nThe rest.\n", 2, "never closed"],
  ["a legacy code page", Buffer.from(`\n\xe9\n${block("$ true\n")}`, "latin1"), 2, "save the file as UTF-8"],
])("a file with %s is a problem", async ([, text, line, cause]) => {
  expect(await run(text)).toMatchObject({
    exitCode: 2,
    problems: [{ line, message: expect.stringContaining(cause) }],
  });
});

test.for([
  ["LF", (text) => Buffer.from(text)],
  ["CRLF and a byte-order mark", (text) => Buffer.from(`\ufeff${text.replaceAll("\n", "\r\n")}`)],
  ["UTF-16", (text) => Buffer.from(`\ufeff${text}`, "utf16le")],
])("--update changes only the output that differs, in a file with %s", async ([, save]) => {
  const file = (output) =>
    save(
      `é\n\n- \`\`\`console\n  $ echo new; echo; echo took 1 ms; pwd; false\n${output}\n  $ seq 3\n  ...\n  \`\`\`\nend`,
    );
  const dir = scratch({ "a.md": file("  old\n  took [..] ms\n") });
  expect((await runTranscripts(dir, ["a.md", "-u"])).verdicts).toEqual(["passed"]);
  expect(readFileSync(join(dir, "a.md"))).toEqual(file("  new\n\n  took [..] ms\n  [DIR]\n  [1]\n"));
});

test("any output survives --update, in a list and in a quote too", async () => {
  const edges = [
    "$ x\n",
    "> x\n",
    ">\n",
    "[1]\n",
    "```\n",
    "   ````\n",
    "a\n \n",
    "\ta\n",
    " a\n",
    "\n\na",
    "a\rb",
    "# a\n",
    "...\n",
  ];
  const outputs = [
    ...edges.map((text) => Buffer.from(text)),
    ...fc.sample(awkwardBytes, { seed: 17, numRuns: 100 }),
  ];
  const commands = outputs.map((_bytes, at) => `$ cat "$TESTDIR/${at}"\n`).join("");
  const margins = { plain: "", list: "  ", quote: "> ", tight: ">", both: "  > " };
  const pages = Object.entries(margins).map(([name, margin]) => [
    `${name}.md`,
    (margin.startsWith(" ") ? "- item\n\n" : "") + block(commands).replace(/^(?=.)/gm, margin),
  ]);
  const dir = scratch(Object.fromEntries([...outputs.entries(), ...pages]));
  const names = pages.map(([name]) => name);
  const passes = names.map(() => "passed");
  expect((await runTranscripts(dir, [...names, "-u"])).verdicts).toEqual(passes);
  const written = names.map((name) => read(dir, name));
  const { verdicts, results } = await runTranscripts(dir, names);
  expect(verdicts).toEqual(passes);
  for (const { checks } of results) expect(checks[0].message).toContain(`its ${outputs.length} commands`);
  await runTranscripts(dir, [...names, "-u"]);
  expect(names.map((name) => read(dir, name))).toEqual(written);
});
