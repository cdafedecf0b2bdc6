import { MistakeError } from "../../shared/mistake-error.js";
import { callerSource } from "../../shared/source.js";
import { AS_TEXT, IN_DIR_AS_TEXT } from "../rules/finished.js";
import { say } from "../sentence.js";

/** A frozen public value that shows `fields` and keeps `spec` for the later layers. Its type is the caller's word. */
export function seal<Public>(fields: object, spec: { readonly kind: string }): Public {
  Object.defineProperty(fields, "toString", { value: refuseAsText });
  return Object.freeze(Object.defineProperty(fields, SPEC, { value: Object.freeze(spec) })) as Public;
}

/** The key under which a public value keeps its spec. Registered, as a preset package may bring a second argvet. */
export const SPEC: unique symbol = Symbol.for("argvet.spec");

/** Stands in for `toString`, by which a template or `+` would put "[object Object]" into a test. */
export function refuseAsText(this: { readonly kind?: string }): never {
  const { kind = "builder" } = this;
  const sentence = kind === "inDir" ? IN_DIR_AS_TEXT : say(AS_TEXT, kind);
  throw new MistakeError(sentence, callerSource(refuseAsText));
}
