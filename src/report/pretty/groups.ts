import type { Result, Status } from "../../run/result.js";
import { paintAs, type Palette } from "../palette.js";
import { MARKS } from "../phrases.js";
import { visible } from "../visible.js";

type Tally = { [status in Status]: number } & { readonly groups: Map<string, Tally> };

/** The suites and their groups as a tree, each with its verdict. */
export function groupLines(results: readonly Result[], palette: Palette): string[] {
  const all = emptyTally();
  for (const { path, status } of results) {
    let tally = all;
    for (const name of path.slice(0, -1)) {
      const inner = tally.groups.get(name) ?? emptyTally();
      tally.groups.set(name, inner);
      inner[status]++;
      tally = inner;
    }
  }
  return draw(all, "", palette);
}

function draw({ groups }: Tally, indent: string, palette: Palette): string[] {
  return [...groups].flatMap(([name, tally]) => {
    const { passed, failed, errored, cancelled, skipped } = tally;
    // A group passes only when its members do, so the worst of them speaks for it.
    const status =
      (["failed", "errored", "cancelled", "passed"] as const).find((one) => tally[one]) ?? "skipped";
    const score = [
      ...(status === "skipped" ? [] : [`${passed}/${passed + failed + errored + cancelled}`]),
      ...(skipped > 0 ? [`${skipped} skipped`] : []),
    ];
    const line = `${paintAs(status, MARKS[status], palette)} ${visible(name)} ${palette.dim(`(${score.join(", ")})`)}`;
    return [indent + line, ...draw(tally, `${indent}  `, palette)];
  });
}

function emptyTally(): Tally {
  return { passed: 0, failed: 0, errored: 0, skipped: 0, cancelled: 0, groups: new Map() };
}
