import { clipped, plain } from "../../shared/text/show.js";

export function showRegExp({ source, flags }: { readonly source: string; readonly flags: string }): string {
  return `/${plain(clipped(source, 80))}/${flags}`;
}

/** Shows a predicate by its code where that is short, or else its name. */
export function showPredicate(predicate: (...args: never[]) => unknown): string {
  const code = Function.prototype.toString.call(predicate).replace(/\s+/g, " ");
  const name = /^\w{1,60}$/.test(predicate.name) ? predicate.name : "";
  return `the predicate ${code.length > 80 || !code.includes("=>") ? name : plain(code)}`.trimEnd();
}
