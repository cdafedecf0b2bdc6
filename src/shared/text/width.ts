import { createRequire } from "node:module";

/** How many of a terminal's columns the text takes. It must hold no control character. */
export function measureWidth(text: string): number {
  // string-width takes 35 ms to load, so ASCII and argvet's own marks are counted without it.
  if (/^[ -~‹›…]*$/.test(text)) return text.length;
  const library: typeof import("string-width") = createRequire(import.meta.url)("string-width");
  return library.default(text);
}
