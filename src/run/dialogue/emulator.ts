import type { Terminal } from "@xterm/headless";
import { requireLate } from "../../shared/package.js";

/** The private modes that switch to the alternate screen, on which full-screen programs draw. */
const ALTERNATE = new Set([47, 1047, 1049]);

/** Controls that the emulator carries out once for each of their count, which may be billions. */
const COUNTED = "bILMSTZ";
const HIGHEST_COUNT = 10_000;

/** A terminal emulator. `onLeaveAlternate` is called while a full-screen program's last picture is still there. */
export function openEmulator(
  size: { readonly columns: number; readonly rows: number },
  onLeaveAlternate: () => void,
): Terminal {
  const xterm = requireLate<typeof import("@xterm/headless")>("@xterm/headless");
  const options = { cols: size.columns, rows: size.rows, scrollback: 0, allowProposedApi: true };
  const terminal = new xterm.Terminal({ ...options, logLevel: "off" });
  for (const final of COUNTED)
    terminal.parser.registerCsiHandler({ final }, ([count]) => Number(count) > HIGHEST_COUNT);
  terminal.parser.registerCsiHandler({ prefix: "?", final: "l" }, (modes) => {
    const leaving = modes.some((mode) => typeof mode === "number" && ALTERNATE.has(mode));
    if (leaving && terminal.buffer.active.type === "alternate") onLeaveAlternate();
    return false;
  });
  return terminal;
}
