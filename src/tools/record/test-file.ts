import { basename } from "node:path";
import { toBuffer } from "../../shared/text/bytes.js";
import { toLiteral, truncate } from "../../shared/text/show.js";
import type { Input, Invocation } from "./invocation.js";
import { BYTES_FUNCTION, dataSource, matcherSource, objectSource, type Uses } from "./literals.js";
import { type Pin, pinnedFiles, testPathTo } from "./pinned-files.js";
import type { Recorded } from "./run-once.js";

const INDENT = "    ";

/** The source of a test file that repeats the run and expects all that came of it. */
export function printTestFile(
  invocation: Invocation,
  { outcome, tree }: Recorded,
  note: (message: string) => void,
): string {
  const { program, args, files, stdin, timeout } = invocation;
  const uses: Uses = new Set();
  const matcher = (bytes: Uint8Array, indent = INDENT): string =>
    matcherSource(toBuffer(bytes), outcome.dir, indent, uses);
  const inputs = Array.from(
    files,
    ([name, input]) => [testPathTo(name), inputSource(name, input, uses)] as const,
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
    ...pinnedFiles(tree, files, note).map((pin) => pinSource(pin, matcher)),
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

function inputSource(name: string, input: Input, uses: Uses): string {
  if (input === "placeholder") return '""';
  if (input !== "copy") return `{ symlink: ${toLiteral(input.symlink)} }`;
  uses.add("fromFile");
  return `fromFile(${toLiteral(`./${name}`)})`;
}

function argSource(arg: Invocation["args"][number]): string {
  if (typeof arg === "string") return toLiteral(arg);
  return `new URL(${toLiteral(arg.outside.replace(/[%?#\\\s]/g, encodeURIComponent))}, import.meta.url)`;
}

function pinSource(pin: Pin, matcher: (bytes: Uint8Array, indent?: string) => string): string {
  const path = toLiteral(pin.path);
  if (pin.on === "noFile") return `expectNoFile(${path})`;
  if (pin.on === "file") return `expectFile(${path}${pin.bytes ? `, ${matcher(pin.bytes)}` : ""})`;
  const files = Array.from(pin.files, ([name, bytes]) => [name, matcher(bytes, `${INDENT}  `)] as const);
  return `expectDirectory(${path}, ${objectSource(files, INDENT)})`;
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
