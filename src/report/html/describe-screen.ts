import type { ScreenDetails } from "../../run/details/details.js";
import type { PageScreen } from "./page-data.js";

// oxfmt-ignore
const ANSI_COLORS = [
  "#30363d", "#ff7b72", "#56d364", "#e3b341", "#58a6ff", "#d2a8ff", "#39c5cf", "#c9d1d9",
  "#8b949e", "#ffa198", "#7ee787", "#f2cc60", "#79c0ff", "#e2c5ff", "#76e3ea", "#ffffff",
];

export function describeScreen({ columns, rows }: ScreenDetails): PageScreen {
  return {
    columns,
    rows: rows.map((row) =>
      row.map(({ text, width, color, background, styles = [] }) => {
        const [front, back] = [toCss(color), toCss(background)];
        const look = styles.includes("inverse")
          ? { color: back ?? "var(--screen)", background: front ?? "var(--screen-text)" }
          : { color: front, background: back };
        return { text, width, styles, ...look };
      }),
    ),
  };
}

/** After its 16 named colours, xterm's palette has a cube of 6 × 6 × 6 and then 24 greys. */
function toCss(color: number | string | undefined): string | undefined {
  if (typeof color !== "number") return color;
  if (color < 16) return ANSI_COLORS[color];
  const levels = [36, 6, 1].map((unit) => {
    if (color >= 232) return 8 + 10 * (color - 232);
    const level = Math.floor((color - 16) / unit) % 6;
    return level && 55 + 40 * level;
  });
  return `rgb(${levels.join(" ")})`;
}
