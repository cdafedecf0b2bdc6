import type { NapiResolveOptions, ResolveResult, ResolverFactory } from "oxc-resolver";
import { listConditions } from "../../shared/conditions.js";
import { requireLate } from "../../shared/package.js";
import { isFile, placesAbove } from "../../shared/paths.js";

export type Condition = "import" | "require";

export const EXTENSIONS: readonly string[] = [
  ".ts",
  ".mts",
  ".cts",
  ".tsx",
  ".js",
  ".mjs",
  ".cjs",
  ".jsx",
  ".json",
];

// As for tsc, the source comes before a compiled copy beside it, which may be stale.
export const SOURCES: Record<string, string[]> = {
  ".js": [".ts", ".tsx", ".js"],
  ".mjs": [".mts", ".mjs"],
  ".cjs": [".cts", ".cjs"],
};

const resolvers = new Map<string, ResolverFactory>();

/** Resolves the hard cases: packages, their `exports` and `imports`, directories, and tsconfig's `paths`. */
export function lookUp(specifier: string, importer: string, condition: Condition): ResolveResult {
  const attempt = (tsconfig: NapiResolveOptions["tsconfig"]): ResolveResult =>
    getResolver(condition, tsconfig).resolveFileSync(importer, specifier);
  const asTsc = attempt("auto");
  if (asTsc.path) return asTsc;
  // Test files are often outside what a tsconfig includes. And one that is broken must not hide the packages.
  const configFile = placesAbove(importer, "tsconfig.json").find(isFile);
  const lenient = configFile ? [attempt({ configFile }), attempt(undefined)] : [];
  return lenient.find(({ path }) => path) ?? asTsc;
}

function getResolver(condition: Condition, tsconfig: NapiResolveOptions["tsconfig"]): ResolverFactory {
  const oxc = requireLate<typeof import("oxc-resolver")>("oxc-resolver");
  const key = JSON.stringify([condition, tsconfig]);
  const resolver =
    resolvers.get(key) ??
    new oxc.ResolverFactory({
      tsconfig,
      conditionNames: [...listConditions(), condition],
      extensions: [...EXTENSIONS, ".node"],
      extensionAlias: SOURCES,
      symlinks: false,
    });
  resolvers.set(key, resolver);
  return resolver;
}
