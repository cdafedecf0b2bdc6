import { existsSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { placesAbove } from "./paths.js";
import { UNDER_PNP } from "./pnp.js";

/** Loads a dependency when it is first needed, so that a plain run does not pay for it. */
export function requireLate<Module>(specifier: string): Module {
  return createRequire(import.meta.url)(specifier) as Module;
}

let ownDirectory: string | undefined;

/** The directory of the running copy of argvet. Node is asked only where a user has bundled this code elsewhere. */
export function findOwnDirectory(): string {
  if (ownDirectory !== undefined) return ownDirectory;
  const bin = placesAbove(fileURLToPath(import.meta.url), "bin/argvet.cjs").find(existsSync);
  return (ownDirectory = dirname(
    bin ? dirname(bin) : createRequire(import.meta.url).resolve("argvet/package.json"),
  ));
}

/**
 * A file of a dependency, by its path there. Reading a package's `exports` has Node load its resolver of ES modules,
 * which the dependencies of every run spare it in this way. Where it finds nothing, ask Node.
 */
export function findDependencyFile(
  name: string,
  file: string,
  importer: string = import.meta.url,
): string | undefined {
  const folders = UNDER_PNP ? [] : (createRequire(importer).resolve.paths(name) ?? []);
  const home = folders.map((folder) => join(folder, name)).find(existsSync);
  return home && existsSync(join(home, file)) ? realpathSync.native(join(home, file)) : undefined;
}
