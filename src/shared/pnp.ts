// Yarn's Plug'n'Play has no node_modules: packages stay in zip files, and hooks in Node find and read them.
import { listNodeOptions } from "./conditions.js";

export const UNDER_PNP: boolean = "pnp" in process.versions;

/** The ES modules that argvet loads with `require`. */
const REQUIRED = ["string-width", "oxc-parser", "argvet/property"];

/** On Node 20, `require` of an ES module passes the hooks by, unless the module has been imported before. */
export async function preloadUnderPnp(): Promise<void> {
  if (UNDER_PNP) await Promise.all(REQUIRED.map((name) => import(name)));
}

/** The part of a NODE_OPTIONS that installs the hooks, without which a Node program finds none of its packages. */
export function pickPnpOptions(nodeOptions: string | undefined): string {
  const words = listNodeOptions(nodeOptions);
  return words
    .flatMap((word, at) => {
      if (!/[\\/]\.pnp\.(?:c?js|loader\.mjs)$/.test(word)) return [];
      return word.startsWith("-") ? [word] : [words[at - 1] ?? "", word];
    })
    .map((word) => (/[ "]/.test(word) ? `"${word.replace(/["\\]/g, "\\$&")}"` : word))
    .join(" ");
}
