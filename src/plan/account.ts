import { suiteSpecOf } from "../define/registry.js";
import type { SuiteSpec } from "../define/spec.js";
import type { Loaded } from "./load.js";
import type { UserModule } from "./loader/modules.js";

export function accountFor(
  files: readonly UserModule[],
  _all: Iterable<UserModule>,
  _made: readonly SuiteSpec[],
  _broken: boolean,
): Loaded {
  const exporters = new Map<SuiteSpec, string>();
  for (const { file, namespace, commonJs } of files) {
    for (const value of [...Object.values(namespace ?? {}), commonJs.exports].flat()) {
      const suite = suiteSpecOf(value);
      if (suite) exporters.set(suite, file);
    }
  }
  return { suites: [...exporters.keys()], problems: [], notices: [], exporters };
}
