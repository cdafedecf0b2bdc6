// V8 finds the line of a call by reading its function's table of positions from the start. A file's tests are all
// calls in one function, so asking for the line of each would take time in proportion to the square of their number.

/** Below this many lines the time does not show. */
const LONG_FILE = 400;
/** Parts of about this many lines lie inside parts of the next size, so that no function is long. */
const PART_SIZES = [32, 1024];

/** These mean something else inside a function, and spreading would fill an array's hole. */
const UNMOVABLE = /\b(?:await|yield|eval)\b|^\t*,$/;

type StartsToken = (line: number, column: number) => boolean;

/**
 * Puts the elements of each long array at the top level into short functions, as in
 * `[...(() => [a, b])(), ...(() => [c, d])()]`. Text is added only at the ends of lines, so nothing moves.
 */
export function splitLists(code: string, startsToken: StartsToken): string {
  const lines = code.split("\n");
  // V8 and the source map would also count these as the ends of lines.
  if (lines.length < LONG_FILE || /[\r\u2028\u2029]/.test(code)) return code;
  const added = lines.map(() => "");
  for (const bounds of findLists(lines, startsToken)) {
    for (const size of PART_SIZES) {
      let [from = 0] = bounds;
      for (const to of bounds) {
        if (to - from < (to === bounds.at(-1) ? size / 8 : size)) continue;
        if (!lines.slice(from, to).some((line) => UNMOVABLE.test(line))) {
          added[from - 1] += "...(()=>[";
          added[to - 1] = `])(),${added[to - 1]}`;
        }
        from = to;
      }
    }
  }
  return lines.map((line, at) => line + added[at]).join("\n");
}

/**
 * For each array, the lines at which it may be cut: where an element starts, and where the array ends. The code is in
 * oxc's layout: an element a line, indented by a tab for each bracket. `startsToken` tells code from the lines of a
 * template or a comment that only look like it.
 */
function findLists(lines: readonly string[], startsToken: StartsToken): number[][] {
  const lists: number[][] = [];
  const open: number[][] = [];
  for (const [at, line] of lines.entries()) {
    const depth = line.search(/[^\t]|$/);
    if (depth > open.length + 1 || !startsToken(at + 1, depth + 1)) continue;
    const before = lines[at - 1] ?? "";
    const end = /^\t*\/\//.test(before) ? "" : before.slice(-1);
    if (depth < open.length) {
      const [bounds = []] = open.splice(depth);
      if (line[depth] === "]") lists.push(end ? [...bounds, at] : bounds);
    } else if (depth > open.length) {
      if (end === "[" && !before.includes("=>")) open.push([at]);
    } else if (end === ",") open.at(-1)?.push(at);
    // An array that the compiler made has no token at its end, which shows only as the next bracket opens.
    else if (/[[{(]/.test(end)) open.pop();
  }
  return lists;
}
