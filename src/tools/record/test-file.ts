import { basename } from "node:path";
import { showTime } from "../../judge/files/describe.js";
import { toBuffer } from "../../shared/text/bytes.js";
import { toLiteral, truncate } from "../../shared/text/show.js";
import { type Input, listParents, testPathTo } from "./inputs.js";
import type { Invocation } from "./invocation.js";
import { BYTES_FUNCTION, dataSource, matcherSource, objectSource, type Uses } from "./literals.js";
import { isBare, type Pin, pinFiles, type PinnedEntry } from "./pinned-files.js";
import type { Recorded } from "./run-once.js";

const INDENT = "    ";

/** The time of an input file that the command only touches. */
const LONG_AGO = 'new Date("2000-01-01")';

/** The source of a test file that repeats the run and expects all that came of it. */
export function printTestFile(
  invocation: Invocation,
  recorded: Recorded,
  note: (message: string) => void,
): string {
  const { program, args, files, stdin, timeout } = invocation;
  const { outcome } = recorded;
  const uses: Uses = new Set();
  const matcher = (bytes: Uint8Array, indent = INDENT): string =>
    matcherSource(toBuffer(bytes), outcome.dir, indent, uses);
  const pins = pinFiles(recorded, files, note);
  const touched = new Set(
    pins.flatMap((pin) => (pin.on === "entry" && pin.entry.mtime === "now" ? pin.path : [])),
  );
  const holders = new Set([...files.keys()].flatMap(listParents));
  const inputs = [...files]
    .filter(([name, input]) => input.kind !== "directory" || input.mode !== undefined || !holders.has(name))
    .map(
      ([name, input]) =>
        [testPathTo(name), inputSource(name, input, touched.has(testPathTo(name)), uses)] as const,
    );
  const calls = [
    files.size > 0 && `withFiles(${objectSource(inputs, INDENT)})`,
    args.length > 0 && `withArgs(${args.map(argSource).join(", ")})`,
    stdin && stdin.length > 0 && `withStdin(${dataSource(stdin, INDENT, uses)})`,
    timeout !== undefined && `withTimeout(${timeout})`,
    outcome.signal === null
      ? `expectExit(${outcome.exitCode})`
      : `expectSignal(${toLiteral(outcome.signal)})`,
    `expectStdout(${matcher(outcome.stdoutBytes)})`,
    `expectStderr(${matcher(outcome.stderrBytes)})`,
    ...pins.map((pin) => pinSource(pin, matcher)),
  ].filter(Boolean);
  // Suites of one run need different names, and the same program is often recorded twice.
  const words = args.map((arg) => (typeof arg === "string" ? arg : arg.outside));
  const name = makeSuiteName([...program.map((word) => basename(word)), ...words]) || "recorded";
  const programSource =
    program.length === 1 ? toLiteral(program[0]) : `[${program.map(toLiteral).join(", ")}]`;
  const imports = [...uses, "suite", "test"].filter((used) => used !== "bytes").sort();
  return [
    `import { ${imports.join(", ")} } from "argvet";\n`,
    ...(uses.has("bytes") ? [`${BYTES_FUNCTION}\n`] : []),
    `export default suite(${toLiteral(name)}, ${programSource}, [`,
    `  test("does as recorded")${calls.map((call) => `\n${INDENT}.${call}`).join("")},`,
    "]);\n",
  ].join("\n");
}

function inputSource(name: string, input: Input, isTouched: boolean, uses: Uses): string {
  if (input.kind === "symlink") return `{ symlink: ${toLiteral(input.target)} }`;
  if (input.kind !== "copy") return partsSource([`${input.kind}: true`, modeSource(input.mode)]);
  uses.add("fromFile");
  const content = `fromFile(${toLiteral(`./${name}`)})`;
  return isTouched ? partsSource([`content: ${content}`, `mtime: ${LONG_AGO}`]) : content;
}

function argSource(arg: Invocation["args"][number]): string {
  if (typeof arg === "string") return toLiteral(arg);
  return `new URL(${toLiteral(arg.outside.replace(/[%?#\\\s]/g, encodeURIComponent))}, import.meta.url)`;
}

type WriteMatcher = (bytes: Uint8Array, indent?: string) => string;

function pinSource(pin: Pin, matcher: WriteMatcher): string {
  const path = toLiteral(pin.path);
  if (pin.on === "noFile") return `expectNoFile(${path})`;
  if (pin.on === "entry") {
    const { entry } = pin;
    if (entry.kind !== "file" || !isBare(entry))
      return `expectEntry(${path}, ${entrySource(entry, matcher)})`;
    return `expectFile(${path}${entry.bytes ? `, ${matcher(entry.bytes)}` : ""})`;
  }
  const inner: WriteMatcher = (bytes) => matcher(bytes, `${INDENT}  `);
  const files = Array.from(pin.files, ([name, entry]) => {
    const { kind, bytes } = entry;
    return [
      name,
      kind === "file" && bytes && isBare(entry) ? inner(bytes) : entrySource(entry, inner),
    ] as const;
  });
  return `expectDirectory(${path}, ${objectSource(files, INDENT)})`;
}

function entrySource({ kind, bytes, of, mode, mtime }: PinnedEntry, matcher: WriteMatcher): string {
  return partsSource([
    (kind === "directory" || kind === "fifo") && `${kind}: true`,
    bytes && `${kind === "file" ? "content" : "symlink"}: ${matcher(bytes)}`,
    of !== undefined && `hardlink: ${toLiteral(of)}`,
    modeSource(mode),
    mtime === "now" && `mtime: (time) => time > ${LONG_AGO}`,
    typeof mtime === "number" && `mtime: new Date(${toLiteral(showTime(mtime))})`,
  ]);
}

function modeSource(mode: number | undefined): string | false {
  return mode !== undefined && `mode: 0o${mode.toString(8).padStart(3, "0")}`;
}

function partsSource(parts: readonly (string | false | undefined)[]): string {
  const given = parts.filter(Boolean);
  return given.length > 0 ? `{ ${given.join(", ")} }` : "{}";
}

function makeSuiteName(words: readonly string[]): string {
  return truncate(
    words
      .join(" ")
      .replace(/[\s\p{C}]+/gu, " ")
      .trim(),
    60,
  );
}
