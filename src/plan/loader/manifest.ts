import { readFileSync } from "node:fs";
import { basename, dirname } from "node:path";
import { isFile, placesAbove } from "../../shared/paths.js";
import { parseJson } from "./read.js";

export interface Manifest {
  readonly name?: string;
  readonly version?: string;
  readonly engines?: { readonly node?: string };
  readonly type?: string;
  readonly dependencies?: object;
  readonly peerDependencies?: object;
}

/** The nearest package.json above a file, or the nearest that has `field`. */
export function readManifest(file: string, field?: keyof Manifest): Manifest {
  for (const path of placesAbove(file, "package.json")) {
    // As in Node, an installed package never takes the settings of the project around it.
    if (basename(dirname(path)) === "node_modules") break;
    if (!isFile(path)) continue;
    const manifest = Object(parseJson(path, readFileSync(path, "utf8").trim())) as Manifest;
    if (!field || field in manifest) return manifest;
  }
  return {};
}
