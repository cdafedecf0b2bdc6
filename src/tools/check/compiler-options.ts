import { dirname, isAbsolute, parse, resolve } from "node:path";
import type { ModuleRules } from "./module-rules.js";
import { locatePnpTypes } from "./pnp-types.js";
import type { Project } from "./projects.js";
import type { Tsconfig } from "./tsconfig.js";

const STRICT_DEFAULTS = { strict: true, target: "esnext", lib: ["esnext"], types: [] };

/** What argvet's loader accepts, besides the module rules. */
const LOADER_OPTIONS = {
  moduleDetection: "force",
  allowImportingTsExtensions: true,
  rewriteRelativeImportExtensions: false,
  resolveJsonModule: true,
  verbatimModuleSyntax: false,
  isolatedModules: false,
  preserveSymlinks: false,
  allowJs: true,
  checkJs: true,
};

/** Check, write nothing, and print nothing but errors. `null` undoes a setting of the extended file. */
const ONLY_CHECK = {
  noCheck: false,
  noResolve: false,
  skipLibCheck: true,
  noErrorTruncation: true,
  noEmit: true,
  composite: false,
  incremental: false,
  declaration: false,
  declarationMap: false,
  emitDeclarationOnly: false,
  isolatedDeclarations: false,
  tsBuildInfoFile: null,
  declarationDir: null,
  outDir: null,
  outFile: null,
  generateTrace: null,
  diagnostics: false,
  extendedDiagnostics: false,
  explainFiles: false,
  listFiles: false,
  traceResolution: false,
};

interface CompilerOptions {
  readonly paths?: object | undefined;
  readonly [name: string]: unknown;
}

/** The options that are laid over the user's own. */
export function chooseCompilerOptions({ tsconfig, files }: Project, rules: ModuleRules): CompilerOptions {
  return {
    ...(tsconfig ? adaptUserOptions(tsconfig) : STRICT_DEFAULTS),
    ...rules,
    ...LOADER_OPTIONS,
    ...ONLY_CHECK,
    customConditions: ["node", ...(tsconfig?.options.customConditions ?? [])],
    rootDir: parse(files[0] ?? "").root,
  };
}

function adaptUserOptions({ path, options }: Tsconfig): object {
  const {
    target = "es5",
    baseUrl,
    paths = {},
    types,
    typeRoots,
    rootDirs,
  } = { ...options, ...locatePnpTypes(path, options) };
  const absolute = (name: string): string => resolve(dirname(path), name);
  const mapped = Object.entries(paths).map(([pattern, names]) => [
    pattern,
    names.map((name) => resolve(absolute(baseUrl ?? "."), name)),
  ]);
  return {
    // These targets are too old for a top-level await.
    ...(/^es(?:[356]|201[56])$/i.test(target) && { target: "esnext" }),
    // A relative one starts from the extending file.
    types: types?.map((name) => (/^\.\.?(?:[\\/]|$)/.test(name) ? absolute(name) : name)),
    // These may use `${configDir}`, which would now mean the directory of the extending file.
    baseUrl: baseUrl && absolute(baseUrl),
    typeRoots: typeRoots?.map(absolute),
    rootDirs: rootDirs?.map(absolute),
    paths: Object.values(paths).flat().some(isAbsolute) ? Object.fromEntries(mapped) : undefined,
  };
}
