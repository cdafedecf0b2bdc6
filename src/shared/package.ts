import { createRequire } from "node:module";
import { dirname } from "node:path";

/** Loads a dependency when it is first needed, so that a plain run does not pay for it. */
export function requireLate<Module>(specifier: string): Module {
  return createRequire(import.meta.url)(specifier) as Module;
}

/** The directory of the running copy of argvet. */
export function findOwnDirectory(): string {
  return dirname(createRequire(import.meta.url).resolve("argvet/package.json"));
}
