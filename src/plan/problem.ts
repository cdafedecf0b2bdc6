import { relative } from "node:path";
import type { Source } from "../shared/source.js";

/** A problem that needs no stack trace: its message names the cause and the cure. */
export class PlanError extends Error {
  readonly place: Partial<Source>;

  constructor(message: string, place: Partial<Source> = {}) {
    super(message);
    this.place = place;
  }
}

/** The `import` statement over which an error came, since no frame of its stack shows that. */
export const importPlaces: WeakMap<object, Source> = new WeakMap();

export function notePlace(error: unknown, locate: () => Source): void {
  if (error instanceof Error && !importPlaces.has(error)) importPlaces.set(error, locate());
}

/** `file:line`, from the working directory, for use inside a message. */
export function placeText({ file = "", line }: Partial<Source>): string {
  return `${relative(process.cwd(), file)}${line === undefined ? "" : `:${line}`}`;
}
