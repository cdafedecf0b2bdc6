/** A frozen public value that shows `fields` and keeps `spec` for the later layers. Its type is the caller's word. */
export function seal<Public>(fields: object, spec: { readonly kind: string }): Public {
  return Object.freeze(Object.defineProperty(fields, SPEC, { value: Object.freeze(spec) })) as Public;
}

/** The key under which a public value keeps its spec. Registered, as a preset package may bring a second argvet. */
export const SPEC: unique symbol = Symbol.for("argvet.spec");
