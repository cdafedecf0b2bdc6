import { Module } from "node:module";
import { dirname } from "node:path";
import { orUndefined } from "../../shared/errors.js";

interface TypeOptions {
  readonly types?: readonly string[];
  readonly typeRoots?: readonly string[];
}

/** The part of https://yarnpkg.com/advanced/pnpapi that is used. */
interface PnpApi {
  findPackageLocator(path: string): object | null;
  getPackageInformation(locator: object): { readonly packageDependencies: ReadonlyMap<string, unknown> };
  resolveToUnqualified(request: string, issuer: string, options: { considerBuiltins: false }): string;
}

/** Yarn's hooks add `findPnpApi` to Node's `Module`. */
export function findPnpApi(file: string): PnpApi | undefined {
  const { findPnpApi: find } = Module as { findPnpApi?: (file: string) => PnpApi | null };
  return find?.(file) ?? undefined;
}

/** Plug'n'Play gives packages only to files inside the project, so a tsconfig outside it must name their paths. */
export function locatePnpTypes(path: string, options: TypeOptions): TypeOptions {
  const api = findPnpApi(path);
  const locator = api?.findPackageLocator(path);
  if (!api || !locator) return {};
  const locate = (name: string): string | undefined =>
    orUndefined(() => api.resolveToUnqualified(name, path, { considerBuiltins: false }));
  const typings = [...api.getPackageInformation(locator).packageDependencies.keys()].filter((name) =>
    name.startsWith("@types/"),
  );
  const types = options.types?.map((name) =>
    typings.includes(`@types/${name}`) ? name : (locate(name) ?? name),
  );
  const typeRoots = typings.flatMap((name) => locate(name) ?? []).map(dirname);
  return { ...(types && { types }), ...(!options.typeRoots && { typeRoots }) };
}
