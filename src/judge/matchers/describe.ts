import type { MatcherSpec } from "../../define/spec.js";
import { showPath } from "../../shared/paths.js";
import { clipped, counted, plain, quoted } from "../../shared/text/show.js";
import { showData } from "../show/data.js";
import { showJson } from "./json/difference.js";

/** What content does when the matcher holds, or when it does not: `contains "a"`, `does not contain "a"`. */
export function describe(matcher: MatcherSpec, holds = true): string {
  const is = holds ? "is" : "is not";
  const matches = holds ? "matches" : "does not match";
  const contains = holds ? "contains" : "does not contain";
  switch (matcher.kind) {
    case "exact":
      return `${is} ${showData(matcher.data)}`;
    case "regexp":
      return `${matches} ${showRegExp(matcher)}`;
    case "predicate":
      return `${holds ? "satisfies" : "does not satisfy"} ${showPredicate(matcher.accepts)}`;
    case "contains":
      return `${contains} ${quoted(matcher.text)}`;
    case "inOrder": {
      const texts = matcher.texts.slice(0, 4).map((text) => quoted(text, 24));
      return `${contains} ${texts.join(", ")}${matcher.texts.length > 4 ? ", …" : ""} in order`;
    }
    case "like":
      return `${is} like ${quoted(matcher.pattern)}`;
    case "lines": {
      const order = matcher.anyOrder ? ", in any order" : "";
      return `${matches} the ${counted(matcher.lines.length, "expected line")}${order}`;
    }
    case "json":
      return `${is} the JSON ${showJson(matcher.value)}`;
    case "schema":
      return `${is} JSON that the schema accepts`;
    case "closeTo":
      return `${is} close to ${quoted(matcher.text)}`;
    case "golden":
      return `${matches} golden file ${showPath(matcher.path)}`;
    case "not":
      return describe(matcher.matcher, !holds);
  }
}

export function showRegExp({ source, flags }: { readonly source: string; readonly flags: string }): string {
  return `/${plain(clipped(source, 80))}/${flags}`;
}

/** Its code where that is short, or else its name. */
export function showPredicate(predicate: (...args: never[]) => unknown): string {
  const code = Function.prototype.toString.call(predicate).replace(/\s+/g, " ");
  const name = /^\w{1,60}$/.test(predicate.name) ? predicate.name : "";
  return `the predicate ${code.length > 80 || !code.includes("=>") ? name : plain(code)}`.trimEnd();
}
