import { requireLate } from "../package.js";

/** How many of a terminal's columns the text takes. It must hold no control character. */
export function measureWidth(text: string): number {
  // string-width takes 35 ms to load, so ASCII and argvet's own marks are counted without it.
  if (/^[ -~‹›…]*$/.test(text)) return text.length;
  return requireLate<typeof import("string-width")>("string-width").default(text);
}
