import { stripVTControlCharacters } from "node:util";
import type { RunEvent } from "../../run/events.js";
import type { Status } from "../../run/result.js";
import type { Live } from "../format.js";
import type { Palette } from "../palette.js";
import { countsLine, duration } from "../phrases.js";
import { visibleName } from "../visible.js";
import { gradientBar } from "./gradient-bar.js";

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const RUNNING_SHOWN = 6;
const BAR = { narrowest: 8, widest: 40 };

/** The live part of a terminal: the bar, the counts and the tests now running. */
export class Progress {
  readonly #palette: Palette;
  readonly #running = new Map<number, { path: readonly string[]; since: number }>();
  readonly #stopped = new Map<number, Status>();
  readonly #counts = { passed: 0, failed: 0, errored: 0, skipped: 0, cancelled: 0 };
  #total = 0;
  #columns = 80;
  #failing = false;

  constructor(palette: Palette) {
    this.#palette = palette;
  }

  onEvent(event: RunEvent): void {
    if (event.type === "runStart") this.#total = event.total;
    else if (event.type === "testStop") this.#count(event.index, event.status);
    else if (event.type === "testEnd") this.#count(event.index, event.result.status);
    else if (event.type === "runEnd") this.#failing ||= !event.report.ok;
    else if (event.type === "testStart") {
      this.#running.set(event.index, { path: event.path, since: performance.now() });
    }
  }

  readonly lines: Live = (columns, rows) => {
    this.#columns = columns;
    const all = [...this.#status(columns), ...this.#runningLines(columns, Math.min(RUNNING_SHOWN, rows - 4))];
    return this.#total === 0 ? [] : all.slice(0, Math.max(0, rows - 1));
  };

  /** The bar that stays on the screen, with room after it for the time. */
  finalBar(): string {
    return this.#bar(Math.max(1, Math.min(BAR.widest, this.#columns - 12)));
  }

  #count(index: number, status: Status): void {
    const earlier = this.#stopped.get(index);
    if (earlier) this.#counts[earlier]--;
    this.#counts[status]++;
    this.#stopped.set(index, status);
    this.#running.delete(index);
    this.#failing ||= status === "failed" || status === "errored";
  }

  #bar(width: number): string {
    const share = (this.#stopped.size - this.#counts.cancelled) / Math.max(1, this.#total);
    return gradientBar(share, width, this.#failing, this.#palette);
  }

  #status(columns: number): string[] {
    const total = String(this.#total);
    const fraction = `${String(this.#stopped.size).padStart(total.length)}/${total}`;
    const counts = countsLine(this.#counts, this.#palette);
    // The width is set by the window alone, so that the bar does not jump as the counts grow.
    const width = Math.min(BAR.widest, columns - fraction.length - 2, Math.max(BAR.narrowest, columns >> 1));
    const first = `${width > 0 ? `${this.#bar(width)} ` : ""}${this.#palette.bold(fraction)}`;
    const fits = width + fraction.length + stripVTControlCharacters(counts).length + 3 < columns;
    return fits ? [`${first}  ${counts}`] : [first, counts];
  }

  #runningLines(columns: number, room: number): string[] {
    const { cyan, dim } = this.#palette;
    const now = performance.now();
    const spinner = cyan(SPINNER.charAt(Math.floor(now / 80) % SPINNER.length));
    const shown = [...this.#running.values()].slice(0, Math.max(0, room));
    const lines = shown.map(({ path, since }) => {
      const time = now - since < 1000 ? "" : ` ${duration(now - since)}`;
      return `${spinner} ${keepEnd(visibleName(path), columns - time.length - 3)}${time && dim(time)}`;
    });
    const more = this.#running.size - shown.length;
    return more > 0 && shown.length > 0 ? [...lines, dim(`  and ${more} more`)] : lines;
  }
}

/** A test's own name is at the end. Wide characters may still overrun: the terminal cuts those lines off. */
function keepEnd(text: string, width: number): string {
  const characters = Array.from(text);
  return characters.length <= width ? text : `…${characters.slice(characters.length - width + 1).join("")}`;
}
