import type { BuilderSpec } from "../define/builder/draft.js";
import type { GroupSpec, LeafSpec } from "../define/spec.js";
import { SPEC } from "../define/values/seal.js";
import { orUndefined } from "../shared/errors.js";
import type { UserModule } from "./loader/modules.js";

export type Definition = GroupSpec | LeafSpec | BuilderSpec;

const KINDS = ["group", "scenario", "property", "transcript", "builder"];

/** The definitions that a module exports, also inside arrays and plain objects, in order. */
export function findDefinitions({ namespace, commonJs }: UserModule): Definition[] {
  const found: Definition[] = [];
  const seen = new Set<object>();
  const visit = (value: unknown, depth: number): void => {
    if (typeof value !== "object" || value === null || seen.has(value)) return;
    seen.add(value);
    if (SPEC in value) {
      const spec = value[SPEC] as Definition;
      if (KINDS.includes(spec.kind)) found.push(spec);
    } else if (depth > 0 && isContainer(value)) {
      // A getter may throw, as does an export of a module that never finished loading.
      const read = (key: string): unknown => orUndefined((): unknown => Reflect.get(value, key));
      for (const key of Object.keys(value)) visit(read(key), depth - 1);
    }
  };
  visit(namespace, 8);
  visit(commonJs.exports, 8);
  return found;
}

function isContainer(value: object): boolean {
  return (
    Array.isArray(value) || [null, Object.prototype].includes(Object.getPrototypeOf(value) as object | null)
  );
}
