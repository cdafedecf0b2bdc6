import type { Depth, Palette } from "../palette.js";

type Rgb = readonly [number, number, number];

interface Gradient {
  readonly stops: readonly [Rgb, Rgb, Rgb];
  /** The nearest gradient that a terminal with 16 colours can show. */
  readonly basic: readonly number[];
}

const PASSING: Gradient = {
  stops: [
    [124, 92, 255],
    [0, 190, 240],
    [40, 220, 120],
  ],
  basic: [34, 94, 36, 96, 32, 92],
};

const FAILING: Gradient = {
  stops: [
    [255, 200, 60],
    [255, 120, 50],
    [240, 50, 90],
  ],
  basic: [93, 33, 91, 31],
};

/** `width` cells, filled to `share`. It turns from cool to hot colours once something has failed. */
export function gradientBar(share: number, width: number, failing: boolean, palette: Palette): string {
  const filled = Math.floor(Math.min(1, share) * width);
  if (palette.depth === 0) return "█".repeat(filled) + "░".repeat(width - filled);
  let bar = "";
  let last = "";
  for (let cell = 0; cell < filled; cell++) {
    const code = colorAt(failing ? FAILING : PASSING, cell / width, palette.depth);
    bar += code === last ? "█" : `\x1b[${code}m█`;
    last = code;
  }
  return `${bar}\x1b[39m${palette.dim("░".repeat(width - filled))}`;
}

function colorAt({ stops: [start, middle, end], basic }: Gradient, place: number, depth: Depth): string {
  if (depth === 4) return String(basic[Math.floor(place * basic.length)]);
  const [from, to, part] = place < 0.5 ? [start, middle, place * 2] : [middle, end, place * 2 - 1];
  const mix = (channel: 0 | 1 | 2): number =>
    Math.round(from[channel] + (to[channel] - from[channel]) * part);
  if (depth === 24) return `38;2;${mix(0)};${mix(1)};${mix(2)}`;
  // The 256-colour cube has the levels 0, 95, 135, 175, 215 and 255.
  const level = (value: number): number => (value < 48 ? 0 : Math.max(1, Math.round((value - 55) / 40)));
  return `38;5;${16 + 36 * level(mix(0)) + 6 * level(mix(1)) + level(mix(2))}`;
}
