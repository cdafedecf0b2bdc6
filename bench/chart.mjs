const ROW = 32;
const LEFT = 190;
const SPAN = 470;

/** A bar chart as SVG. A bar that would dwarf the others is cut, and shown so. */
export function chart(bars) {
  const [longest, second = longest] = bars.map(({ multiple }) => multiple).sort((a, b) => b - a);
  const scale = Math.min(longest, 1.25 * second);
  const rows = bars.map(({ name, multiple }, at) => {
    const y = 48 + at * ROW;
    const width = Math.round((SPAN * Math.min(multiple, scale)) / scale);
    const ours = name === "argvet";
    const cut = `<path d="M${LEFT + width - 26} ${y + 24}l8 -26h7l-8 26z" fill="#fff"/>`;
    return [
      `<g font-weight="${ours ? 700 : 400}">`,
      `<text x="${LEFT - 10}" y="${y + 16}" text-anchor="end">${name}</text>`,
      `<rect x="${LEFT}" y="${y}" width="${width}" height="22" rx="3" fill="${name.startsWith("argvet") ? "#6d4aff" : "#aab2bd"}"/>`,
      multiple > scale ? cut : "",
      `<text x="${LEFT + width + 8}" y="${y + 16}">${multiple.toFixed(multiple < 10 ? 2 : 0)}×</text></g>`,
    ].join("");
  });
  const height = 60 + bars.length * ROW;
  return `<svg xmlns="http://www.w3.org/2000/svg" width="740" height="${height}" font-family="sans-serif" font-size="14" fill="#1f2328">
<rect width="740" height="${height}" rx="8" fill="#fff"/>
<text x="16" y="28" font-weight="700">Time for a test of cat, as a multiple of a bare C loop (less is better)</text>
${rows.join("\n")}
</svg>
`;
}
