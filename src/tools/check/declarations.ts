import { builtinModules } from "node:module";

/** The name under which the types of the running copy are found beside these declarations. */
export const RUNNING_COPY = "running-argvet";

/** To the loader "argvet" is the running copy, installed or not. A declared module wins over an installed one. */
export const MAIN_MODULE: string = `declare module "argvet" { export * from "${RUNNING_COPY}/index.js"; }\n`;
export const PROPERTY_MODULE: string = `declare module "argvet/property" { export * from "${RUNNING_COPY}/property.js"; }\n`;

const UNTYPED_GLOBALS = `
  Buffer console require module exports global fetch performance crypto structuredClone queueMicrotask atob btoa
  setTimeout clearTimeout setInterval clearInterval setImmediate clearImmediate
  TextEncoder TextDecoder URLSearchParams AbortController AbortSignal`
  .trim()
  .split(/\s+/);

const TYPED_GLOBALS = {
  URL: "{ new (url: string | URL, base?: string | URL): URL; canParse(url: string, base?: string): boolean }",
  process: `{
  env: Record<string, string | undefined>; argv: string[]; execPath: string; platform: string; arch: string;
  cwd(): string; [other: string]: any;
}`,
  __dirname: "string",
  __filename: "string",
};

/** The globals that `BARE_NODE` declares. */
export const BARE_GLOBALS: readonly string[] = [...UNTYPED_GLOBALS, ...Object.keys(TYPED_GLOBALS)];

/** Stands in for `@types/node` where there is none: what tests use most has types, and the rest is `any`. */
export const BARE_NODE: string = `
interface ImportMeta { url: string; dirname: string; filename: string; resolve(specifier: string): string }
interface URL {
  href: string; protocol: string; host: string; hostname: string; port: string; pathname: string;
  search: string; hash: string; username: string; password: string; readonly origin: string;
  readonly searchParams: any;
}
interface Buffer extends Uint8Array { toString(encoding?: string): string }
declare var ${Object.entries(TYPED_GLOBALS)
  .map(([name, type]) => `${name}: ${type}`)
  .join(", ")};
declare var ${UNTYPED_GLOBALS.join(": any, ")}: any;
${["node:*", ...builtinModules].map((name) => `declare module "${name}";`).join("\n")}
`;
