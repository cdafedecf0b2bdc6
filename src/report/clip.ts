import { markProse, pluralize } from "../shared/text/show.js";
import { visibleLines } from "./visible.js";

const LINE_LENGTH = 400;

/** About `room` visible lines from the start and the end of a program's output, however large it is. */
export function clip(output: string, room: number): string[] {
  const text = output.endsWith("\n") ? output.slice(0, -1) : output;
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0; at = text.indexOf("\n", at + 1)) count++;
  if (count <= room + 1) return text.split("\n").flatMap(shorten);

  const head = text.split("\n", room / 2);
  let tailAt = text.length;
  for (let taken = head.length; taken < room; taken++) tailAt = text.lastIndexOf("\n", tailAt - 1);
  const tail = text.slice(tailAt + 1).split("\n");
  return [
    ...head.flatMap(shorten),
    `… ${pluralize(count - room, "line")} left out …`,
    ...tail.flatMap(shorten),
  ];
}

function shorten(line: string): string[] {
  if (line.length <= LINE_LENGTH + 40) return markControls(line);
  const gap = ` … ${line.length - LINE_LENGTH} characters left out … `;
  return markControls(line.slice(0, LINE_LENGTH / 2) + gap + line.slice(-LINE_LENGTH / 2));
}

/** Shows control characters as checks do (`‹CR›`), so that a backslash is always the program's own. */
function markControls(line: string): string[] {
  return visibleLines(line.split("\t").map(markProse).join("\t"));
}
