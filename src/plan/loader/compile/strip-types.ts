import { extname } from "node:path";
import type { OxcError, TransformOptions, TransformResult } from "oxc-transform";
import { PlanError } from "../../problem.js";
import { oxc } from "./oxc.js";
import { locateEnd } from "./position.js";
import { readTransformOptions } from "./tsconfig.js";

/** JavaScript in oxc's own layout, and the `mappings` of its source map. */
export interface Stripped {
  readonly code: string;
  readonly mappings: string;
}

const LANGUAGES: Record<string, TransformOptions["lang"]> = {
  ".js": "js",
  ".mjs": "js",
  ".cjs": "js",
  ".jsx": "jsx",
  ".tsx": "tsx",
};

export function stripTypes(file: string, text: string): Stripped {
  // oxc prints `</script` as `<\/script`, which changes the text of a `String.raw`. So it never sees that word.
  const hides = /<\/script/i.test(text);
  const shown = hides ? text.replace(/(?<=scrip)t/gi, (letter) => (letter === "t" ? "ꞇ" : "Ꞇ")) : text;
  const { code, map } = transform(file, shown);
  return {
    code: hides ? code.replace(/(?<=scrip)ꞇ/gi, (letter) => (letter === "ꞇ" ? "t" : "T")) : code,
    mappings: map?.mappings ?? "",
  };
}

function transform(file: string, text: string): TransformResult {
  // A file named outright may have any name, and TypeScript reads JavaScript too.
  const lang = LANGUAGES[extname(file)] ?? "ts";
  const options = readTransformOptions(file, lang, text);
  const attempt = (sourceType: TransformOptions["sourceType"]): TransformResult =>
    oxc().transformSync(`file.${lang}`, text, { ...options, lang, sourceType, sourcemap: true });
  const asModule = attempt("module");
  const error = asModule.errors.find(isError);
  if (!error) return asModule;
  const asScript = attempt("commonjs");
  if (!asScript.errors.some(isError)) return asScript;
  // oxc's offsets count bytes.
  const offset = Math.max(0, ...error.labels.map(({ start }) => start));
  throw new PlanError(`syntax error: ${error.message}${error.helpMessage ? `\n${error.helpMessage}` : ""}`, {
    file,
    ...locateEnd(Buffer.from(text).toString("utf8", 0, offset)),
  });
}

function isError({ severity }: OxcError): boolean {
  return (severity as string) === "Error";
}
