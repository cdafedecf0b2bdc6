// Prints the CTest script for one call of argvet_add_tests.
// Usage: node discover.mjs NAME FILE... -- FLAG...
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";

const bin = fileURLToPath(new URL("../bin/argvet.cjs", import.meta.url));
const [name, ...words] = process.argv.slice(2);
const files = words.slice(0, words.indexOf("--"));
const flags = words.slice(files.length + 1);
const titles = new Set();
const turns = new Map();

const listed = spawnSync(process.execPath, [bin, "list", "--json", ...files], {
  encoding: "utf8",
  maxBuffer: Infinity,
  stdio: ["ignore", "pipe", "inherit"],
});
if (listed.status === 0) process.stdout.write(JSON.parse(listed.stdout).tests.flatMap(commandsFor).join(""));
else process.exitCode = 2;

function commandsFor(test) {
  const title = titleOf(test);
  const skipped = typeof test.skip === "string";
  const run = skipped
    ? [{ variable: "_argvet_cmake" }, "-E", "echo", `skipped: ${printable(test.skip)}`]
    : [process.execPath, bin, ...flags, selector(test.fullName), ...files];
  const properties = [
    ...[name, ...test.tags].map((label) => ["LABELS", listItem(label)]),
    ...[...test.locks, ...seatsOf(test)].map((lock) => ["RESOURCE_LOCK", listItem(lock)]),
    ...(skipped ? [["SKIP_REGULAR_EXPRESSION", "^skipped: "]] : []),
    ["DEF_SOURCE_LINE", `${test.file}:${test.line}`],
  ];
  // CTest adds up repeated lists. In one list, an item's unclosed `[` would swallow the items after it.
  return [
    command("add_test", title, ...run),
    command("set_tests_properties", title, "PROPERTIES", ...properties.flat()),
  ];
}

function titleOf({ fullName }) {
  let title = printable(`${name}: ${fullName}`);
  // A real newline and the two characters `\n` print alike.
  while (titles.has(title)) title += "'";
  titles.add(title);
  return title;
}

/** A command line cannot carry NUL or half a surrogate pair, but a pattern can spell them. */
function selector(fullName) {
  if (!fullName.includes("\0") && fullName.isWellFormed()) return `--name=${fullName}`;
  return `--filter=^${fullName.replace(/[^]/gu, (character) => character.split("").map(unicodeEscape).join(""))}$`;
}

/** A group that allows N jobs has N locks, which its tests take in turn. */
function seatsOf({ limits = [] }) {
  return limits.map(({ group, jobs }) => {
    const turn = turns.get(group) ?? 0;
    turns.set(group, turn + 1);
    return `${name}: ${group} (job ${(turn % jobs) + 1})`;
  });
}

function printable(text) {
  return text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\u2028\u2029]/gu, (character) =>
    character === "\n" ? "\\n" : unicodeEscape(character),
  );
}

function unicodeEscape(character) {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

function listItem(text) {
  return printable(text).replaceAll(";", "\\;");
}

function command(verb, ...values) {
  return `${verb}(${values.map(quoted).join(" ")})\n`;
}

function quoted(value) {
  if (value.variable) return `"\${${value.variable}}"`;
  return `"${value
    .replace(/[\\"$@]/g, "\\$&")
    .replaceAll("\r", "\\r")
    .replaceAll("\n", "\\n")}"`;
}
