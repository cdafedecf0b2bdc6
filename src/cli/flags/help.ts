import type { Flag, Usage } from "./parse.js";

/** What `-h` prints. */
export function helpText({ usage, summary, flags }: Usage): string {
  const all: [string, Flag][] = [...Object.entries(flags), ["help", { short: "h", help: "print this help" }]];
  const rows = all.map(([name, flag]) => ({ flag, spelling: spell(name, flag) }));
  const width = Math.max(...rows.map(({ spelling }) => spelling.length));
  const lines = rows.map(({ flag, spelling }, index) => {
    const heading = flag.heading ?? (index === 0 ? "Flags" : undefined);
    return `${heading ? `\n${heading}:\n` : ""}  ${spelling.padEnd(width)}  ${flag.help.replaceAll("\n", `\n${" ".repeat(width + 4)}`)}\n`;
  });
  return `Usage: ${usage}\n\n${summary}\n${lines.join("")}`;
}

function spell(name: string, { short, value }: Flag): string {
  return `${short ? `-${short}, ` : "    "}--${name}${value ? ` ${value}` : ""}`;
}
