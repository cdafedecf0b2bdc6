import type { IBufferCell, IBufferLine, Terminal } from "@xterm/headless";
import { openEmulator } from "../dialogue/emulator.js";
import type { Cells, ScreenDetails } from "./details.js";

/** A flood takes long to draw, and only its end stays on the screen. */
const MOST_BYTES = 2 ** 20;

const STYLES = {
  bold: "isBold",
  dim: "isDim",
  italic: "isItalic",
  underline: "isUnderline",
  strikethrough: "isStrikethrough",
  inverse: "isInverse",
  invisible: "isInvisible",
} as const;

/**
 * The screen that `expectScreen` would see after this output, with its colours. It is drawn anew, as the test's own
 * emulator stops early where nothing is expected of it, or the program times out.
 */
export async function drawScreen(
  size: { readonly columns: number; readonly rows: number },
  output: Buffer,
): Promise<ScreenDetails> {
  let lastAlternate: Cells[][] = [];
  const terminal = openEmulator(size, () => (lastAlternate = readRows(terminal)));
  await new Promise<void>((parsed) => terminal.write(output.subarray(-MOST_BYTES), parsed));
  const rows = readRows(terminal);
  terminal.dispose();
  return { columns: size.columns, rows: rows.length > 0 ? rows : lastAlternate };
}

function readRows({ buffer: { active }, rows: count }: Terminal): Cells[][] {
  const rows = Array.from({ length: count }, (_, row) => readRow(active.getLine(active.baseY + row)));
  return rows.slice(0, rows.findLastIndex((row) => row.length > 0) + 1);
}

function readRow(line: IBufferLine | undefined): Cells[] {
  const cells = Array.from({ length: line?.length ?? 0 }, (_, column) => line?.getCell(column) ?? []).flat();
  const end = cells.findLastIndex((cell) => cell.getChars().trim() !== "" || !cell.isAttributeDefault()) + 1;
  const row: Cells[] = [];
  let lastLook: string | undefined;
  for (const cell of cells.slice(0, end)) {
    const [text, width, look] = [cell.getChars() || " ", cell.getWidth(), readLook(cell)];
    if (width === 0) continue;
    // Wide characters stand alone, as a font seldom draws them exactly two columns wide.
    const key = width > 1 ? undefined : JSON.stringify(look);
    const before = key !== undefined && key === lastLook ? row.pop() : undefined;
    row.push({ text: (before?.text ?? "") + text, width: (before?.width ?? 0) + width, ...look });
    lastLook = key;
  }
  return row;
}

function readLook(cell: IBufferCell): Omit<Cells, "text" | "width"> {
  const toColor = (value: number, isRgb: boolean): number | string =>
    isRgb ? `#${value.toString(16).padStart(6, "0")}` : value;
  const styles = Object.entries(STYLES).flatMap(([style, has]) => (cell[has]() ? style : []));
  return {
    ...(!cell.isFgDefault() && { color: toColor(cell.getFgColor(), cell.isFgRGB()) }),
    ...(!cell.isBgDefault() && { background: toColor(cell.getBgColor(), cell.isBgRGB()) }),
    ...(styles.length > 0 && { styles }),
  };
}
