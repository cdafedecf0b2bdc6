import { dirname, resolve } from "node:path";
import type { TsConfigJson, TsConfigResult } from "get-tsconfig";
import type { TransformOptions } from "oxc-transform";
import { orUndefined } from "../../../shared/errors.js";
import { requireLate } from "../../../shared/package.js";
import { isFile, placesAbove } from "../../../shared/paths.js";

type Options = TsConfigJson.CompilerOptions;

const cache = new Map<string, string>();

/** The settings of a file's tsconfig that change what its code does. Most files need none, and none is then read. */
export function readTransformOptions(
  file: string,
  lang: TransformOptions["lang"],
  text: string,
): TransformOptions {
  const hasClass = lang?.startsWith("ts") && /\bclass\b/.test(text);
  if (!hasClass && !lang?.endsWith("x")) return {};
  // A broken tsconfig is for `argvet check` to report.
  const options = orUndefined(() => findCompilerOptions(file)) ?? {};
  return {
    jsx: {
      runtime: options.jsx?.toLowerCase() === "react" ? "classic" : "automatic",
      pragma: options.jsxFactory,
      pragmaFrag: options.jsxFragmentFactory,
      importSource: options.jsxImportSource,
    },
    typescript: {
      jsxPragma: options.jsxFactory,
      jsxPragmaFrag: options.jsxFragmentFactory,
      removeClassFieldsWithoutInitializer: hasClass && assignsFields(options),
    },
    assumptions: { setPublicClassFields: hasClass && assignsFields(options) },
  };
}

function assignsFields({ useDefineForClassFields, target = "esnext" }: Options): boolean {
  return !(useDefineForClassFields ?? !/^es(?:[356]|201\d|202[01])$/i.test(target));
}

/** As an editor does: the nearest tsconfig.json, or one that it refers to and that holds the file. */
function findCompilerOptions(file: string): Options | undefined {
  const path = placesAbove(file, "tsconfig.json").find(isFile);
  if (!path) return undefined;
  const { parseTsconfig, createFilesMatcher } = requireLate<typeof import("get-tsconfig")>("get-tsconfig");
  const read = (path: string): TsConfigResult => ({ path, config: parseTsconfig(path, cache) });
  const nearest = read(path);
  const referred = (nearest.config.references ?? []).map((one) =>
    read(resolve(dirname(path), one.path, one.path.endsWith(".json") ? "" : "tsconfig.json")),
  );
  return ([nearest, ...referred].find((one) => createFilesMatcher(one)(file)) ?? nearest).config
    .compilerOptions;
}
