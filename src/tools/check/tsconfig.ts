import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { placesAbove } from "../../shared/paths.js";
import type { Compiler } from "./compiler.js";

/** A user's tsconfig as their compiler understands it, with `extends` and `include` worked out. */
export interface Tsconfig {
  readonly path: string;
  readonly options: {
    readonly target?: string;
    readonly module?: string;
    readonly types?: readonly string[];
    readonly checkJs?: boolean;
    readonly customConditions?: readonly string[];
    readonly baseUrl?: string;
    readonly paths?: { readonly [pattern: string]: readonly string[] };
    readonly typeRoots?: readonly string[];
    readonly rootDirs?: readonly string[];
  };
  readonly files: readonly string[];
  readonly references: readonly string[];
}

/** The tsconfigs that have been read, by path. */
export type Tsconfigs = Map<string, Tsconfig>;

/** Finds what an editor would: the nearest tsconfig.json, or one that it refers to and that holds the file. */
export function findTsconfig(file: string, compiler: Compiler, known: Tsconfigs): Tsconfig | undefined {
  const nearest = placesAbove(file, "tsconfig.json").find(existsSync);
  if (!nearest) return undefined;
  const owner = findOwner(file, nearest, compiler, known);
  if (owner) return owner;
  const tsconfig = known.get(nearest);
  // A tsconfig that does nothing but list others has no settings to offer.
  return tsconfig?.references.length && tsconfig.files.length === 0 && !hasOptions(tsconfig)
    ? undefined
    : tsconfig;
}

/** The first that holds the file, of the tsconfig at `start` and those that it leads to. */
export function findOwner(
  file: string,
  start: string,
  compiler: Compiler,
  known: Tsconfigs,
): Tsconfig | undefined {
  const candidates = new Set([start]);
  for (const path of candidates) {
    const tsconfig = known.get(path) ?? readTsconfig(path, compiler);
    known.set(path, tsconfig);
    if (tsconfig.files.includes(file)) return tsconfig;
    for (const reference of tsconfig.references) candidates.add(reference);
  }
  return undefined;
}

function hasOptions({ options }: Tsconfig): boolean {
  return Object.keys(options).length > 0;
}

interface ShownConfig {
  readonly compilerOptions?: Tsconfig["options"];
  readonly files?: readonly string[];
  readonly references?: readonly { readonly path: string }[];
}

function readTsconfig(path: string, [file, ...args]: Compiler): Tsconfig {
  const { stdout } = spawnSync(file, [...args, "--showConfig", "--project", path], {
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: Infinity,
    timeout: 120_000,
    killSignal: "SIGKILL",
    windowsHide: true,
  });
  try {
    const { compilerOptions = {}, files = [], references = [] } = JSON.parse(stdout) as ShownConfig;
    const absolute = (name: string): string => resolve(dirname(path), name);
    return {
      path,
      options: compilerOptions,
      files: files.map(absolute),
      references: references.map((one) =>
        absolute(one.path.endsWith(".json") ? one.path : `${one.path}/tsconfig.json`),
      ),
    };
  } catch {
    // The check extends this file, so whatever is wrong with it is reported there, with its place.
    return { path, options: {}, files: [], references: [] };
  }
}
