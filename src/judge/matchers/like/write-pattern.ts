import { fromRaw, losslessText, STRAY_BASE, toHex, toRaw } from "../../../shared/text/bytes.js";

/**
 * Gives the way to write a raw line as the pattern that matches it alone. Only the test's temporary paths,
 * which change from run to run, become wildcards.
 */
export function patternWriter(dir: string): (line: string) => string {
  const rawDir = toRaw(dir);
  const beside = matchSandboxPaths(rawDir);
  const written = (part: string): string => (beside ? part.split(beside) : [part]).map(escaped).join("[..]");
  return (line) => (line === "..." ? "[BYTE:2E].." : line.split(rawDir).map(written).join("[DIR]"));
}

/** Whether a raw text holds a path that `patternWriter` would make a wildcard. */
export function holdsTemporaryPath(raw: string, dir: string): boolean {
  return raw.includes(toRaw(dir)) || matchSandboxPaths(toRaw(dir))?.test(raw) === true;
}

/** The test's home and TMPDIR lie beside its directory, and what is made in TMPDIR has a random name. */
function matchSandboxPaths(rawDir: string): RegExp | undefined {
  const root = /^(.*argvet-\w+)[\\/]\d+[\\/]test$/s.exec(rawDir)?.[1];
  if (root === undefined) return undefined;
  return new RegExp(
    root.replace(/[^\w/]/g, "\\$&") + String.raw`(?:[\\/]\d+(?:[\\/](?:tmp(?:[\\/][\w.-]+)?|home))?)?`,
  );
}

function escaped(raw: string): string {
  if (!/[[\0\x80-\xff]/.test(raw)) return raw;
  const text = losslessText(fromRaw(raw.replace(/\[(?=\.\.\]|DIR\]|BYTE:)/g, "[BYTE:5B]")));
  return toRaw(
    text.replace(/[\0\p{Surrogate}]/gu, (one) => `[BYTE:${toHex(one.charCodeAt(0) % STRAY_BASE)}]`),
  );
}
