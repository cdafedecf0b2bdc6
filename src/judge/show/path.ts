import { isAbsolute, relative } from "node:path";
import { marked } from "./visible.js";

/** A file of the user's, from the working directory if it is under it. */
export function shownPath(path: string): string {
  const near = relative(process.cwd(), path);
  return marked(near === "" || near.startsWith("..") || isAbsolute(near) ? path : near);
}
