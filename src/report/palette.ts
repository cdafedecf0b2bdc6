import type { Status } from "../run/result.js";
import type { FormatOptions, Output } from "./format.js";

type Paint = (text: string) => string;

/** The bits for each colour, which give none, 16 colours, 256, or true colour. */
export type Depth = 0 | 4 | 8 | 24;

export type Palette = { readonly depth: Depth } & {
  readonly [style in "red" | "green" | "yellow" | "magenta" | "cyan" | "dim" | "bold"]: Paint;
};

const same: Paint = (text) => text;

export const plain: Palette = {
  depth: 0,
  red: same,
  green: same,
  yellow: same,
  magenta: same,
  cyan: same,
  dim: same,
  bold: same,
};

export async function choosePalette(
  { kind }: Pick<Output, "kind">,
  { color }: FormatOptions,
): Promise<Palette> {
  const depth = color === false || kind === "file" ? 0 : colorDepth(process.env, kind === "terminal");
  if (depth === 0) return plain;
  const { default: picocolors } = await import("picocolors");
  return { ...picocolors.createColors(true), depth };
}

/** Node's `getColorDepth` gives no colour wherever `CI` is set, and takes an empty `NO_COLOR` as set. */
export function colorDepth(env: NodeJS.ProcessEnv, terminal: boolean): Depth {
  const { FORCE_COLOR: force, NO_COLOR, COLORTERM = "", TERM = "" } = env;
  if (force === "0" || force === "false" || (!force && (NO_COLOR || !terminal))) return 0;
  if (force === "2") return 8;
  if (force === "3" || /truecolor|24bit/.test(COLORTERM) || TERM.endsWith("-direct") || env.WT_SESSION)
    return 24;
  return TERM.includes("256") ? 8 : 4;
}

const COLORS = {
  passed: "green",
  failed: "red",
  errored: "magenta",
  skipped: "yellow",
  cancelled: "yellow",
} as const;

export function paintAs(status: Status, text: string, palette: Palette): string {
  return palette[COLORS[status]](text);
}
