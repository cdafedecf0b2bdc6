import { Module as CommonJsModule } from "node:module";
import type { Compiled } from "./compile.js";
import type { Request } from "./compile/module-syntax.js";

/** What `import * as` gives. */
export type Namespace = Record<string, unknown>;

/** A compiled file whose declarations exist, though its code may not have run. */
export interface Instance {
  /** Reads each exported variable, by its local name. */
  readonly locals: Readonly<Record<string, () => unknown>>;
  /** Runs up to the file's first statement, after which `locals` is filled. */
  declare(): Promise<unknown> | undefined;
  /** Gives a promise where the file has a top-level `await`. */
  run(): Promise<unknown> | undefined;
}

/** One module of the graph: a file of the user's, or what Node loads for them. */
export class Module {
  /** An absolute path, or the specifier of a built-in module or of argvet. */
  readonly file: string;
  /** The query and fragment of its URL. Each makes another instance of the file. */
  readonly suffix: string;
  readonly isOutside: boolean;
  /** What CommonJS calls `module`. */
  commonJs: NodeJS.Module;
  compiled?: Compiled;
  /** The module that each of its `import` and `export … from` statements names. */
  readonly dependencies: Map<Request, Module> = new Map();
  /** Set when it is linked. It makes the instance at its first call. */
  instantiate?: () => Instance;
  /** What `import * as` gives, for an ES module. */
  view?: Namespace;
  linked = false;
  started = false;
  ending?: "done" | { readonly error: unknown };

  constructor(file: string, suffix: string, isOutside: boolean, parent?: NodeJS.Module) {
    this.file = file;
    this.suffix = suffix;
    this.isOutside = isOutside;
    this.commonJs = Object.assign(new CommonJsModule(file, parent), { filename: file });
  }

  throwIfFailed(): void {
    if (typeof this.ending === "object") throw this.ending.error;
  }
}
