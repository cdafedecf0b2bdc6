import { Writable } from "node:stream";
import xterm from "@xterm/headless";
import { expect, onTestFinished, test, vi } from "vitest";
import { TerminalOutput } from "../../src/report/output/terminal.js";
import { pretty } from "../../src/report/pretty/pretty.js";
import { report, result } from "./sample.js";

/** `pretty` on a terminal emulator, with the clock of its frames in the test's hands. */
async function start(columns: number, rows: number) {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
  const terminal = new xterm.Terminal({ cols: columns, rows, convertEol: true, allowProposedApi: true });
  const writes: string[] = [];
  const write = (bytes: Buffer, _encoding: string, done: () => void) => {
    writes.push(String(bytes));
    terminal.write(bytes);
    done();
  };
  const stream = Object.assign(new Writable({ write }), { columns, rows });
  const output = new TerminalOutput(stream as any);
  onTestFinished(() => output.close());
  const reporter = await pretty(output, { color: false });
  const tell = (event: any) => reporter.onEvent(event);
  const screen = async () => {
    vi.advanceTimersByTime(80);
    await new Promise<void>((resolve) => terminal.write("", resolve));
    const { active } = terminal.buffer;
    const lines = Array.from({ length: active.length }, (_, row) =>
      active.getLine(row)?.translateToString(true),
    );
    return lines.join("\n").trimEnd();
  };
  const resize = (width: number) => {
    terminal.resize(width, rows);
    stream.columns = width;
  };
  return { tell, screen, resize, writes, output };
}

test("the bar and the running tests stay under the finished ones, and leave no trace", async () => {
  const { tell, screen, output } = await start(60, 6);
  const results = Array.from({ length: 10 }, (_, index) => result(`t${index}`));
  tell({ type: "runStart", total: 10 });
  for (const [index, one] of results.entries()) {
    tell({ type: "testStart", index, path: one.path });
    const done = results.slice(0, index).map(({ name }) => `✔ suite > ${name}\n`);
    const bar = "█".repeat(index * 3) + "░".repeat(30 - index * 3);
    expect((await screen()).replace(/[\u2800-\u28ff]/, "*")).toBe(
      `${done.join("")}\n${bar}  ${index}/10  ${index} passed, 0 failed\n* suite > t${index}`,
    );
    tell({ type: "testEnd", index, result: one });
  }
  tell({ type: "runEnd", report: report(results) });
  await output.close();
  expect(await screen()).toMatch(
    /^(✔ suite > t\d\n){10}\n✔ suite \(10\/10\)\n\n█{40} 1.5 s\n10 passed, 0 failed$/,
  );
});

test("a window that narrows or a name that is too wide leaves one bar and loses no line", async () => {
  // The emulator is the one in VS Code.
  vi.stubEnv("TERM_PROGRAM", "vscode");
  onTestFinished(() => void vi.unstubAllEnvs());
  const { tell, screen, resize } = await start(100, 24);
  tell({ type: "runStart", total: 3 });
  tell({ type: "testEnd", index: 0, result: result("a") });
  tell({ type: "testStart", index: 1, path: ["幅".repeat(200)] });
  await screen();
  for (const width of [24, 100, 20]) {
    resize(width);
    expect(await screen()).toMatch(/^✔ suite > a\n\n█+░+ 1\/3\s+1 passed, 0 failed\n. …幅+$/);
  }
});

test("drawing is throttled, and no frame leaves the cursor hidden or wrapping off", async () => {
  const { tell, screen, writes } = await start(80, 24);
  tell({ type: "runStart", total: 1000 });
  for (let index = 0; index < 500; index++) tell({ type: "testEnd", index, result: result("a") });
  await screen();
  expect(writes).toHaveLength(2);
  for (const frame of writes) expect(frame.endsWith("\x1b[?7h\x1b[?25h")).toBe(true);
});

test("a signal that may end the process at once finds the live lines erased", async () => {
  const { tell, writes, output } = await start(80, 24);
  let lastWrite: string | undefined;
  const command = () => (lastWrite = writes.at(-1));
  process.on("SIGHUP", command);
  onTestFinished(() => void process.off("SIGHUP", command));
  tell({ type: "runStart", total: 1 });
  process.emit("SIGHUP");
  expect(lastWrite).toBe("\r\x1b[J");
  await output.close();
  expect(process.listeners("SIGHUP")).toEqual([command]);
});
