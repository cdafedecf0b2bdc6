// argvet's loader runs the files, whatever the user's build does, and no setting of tsc describes it whole.
// `nodenext` knows what a default import of CommonJS gives in an ES module, but refuses forms that the loader takes.
// `preserve` takes them all. So the first is tried where it applies, and the second is used if that was refused.
import { readManifest } from "../../plan/loader/manifest.js";
import { orUndefined } from "../../shared/errors.js";
import type { Project } from "./projects.js";

export interface ModuleRules {
  readonly module: string;
  readonly moduleResolution: string;
}

const NODE_RULES: ModuleRules = { module: "nodenext", moduleResolution: "nodenext" };
const BUNDLER_RULES: ModuleRules = { module: "preserve", moduleResolution: "bundler" };

/** Errors of grammar, such as a top-level `await` in CommonJS, and imports that were not resolved. */
const REFUSED_FORM = /\berror TS(?:1\d{3}|2307|2732|2823|283[45]|2856|2882|7016):/;

export function chooseModuleRules({ tsconfig, files }: Project): ModuleRules {
  const followsNode = !tsconfig || /^node/i.test(tsconfig.options.module ?? "");
  return followsNode && files.some(isEsModule) ? NODE_RULES : BUNDLER_RULES;
}

/** The rules to compile by next, if the compiler's output may come of those that it had. */
export function relaxModuleRules(rules: ModuleRules, output: string): ModuleRules | undefined {
  return rules === NODE_RULES && REFUSED_FORM.test(output) ? BUNDLER_RULES : undefined;
}

function isEsModule(file: string): boolean {
  if (/\.[cm][jt]s$/.test(file)) return /\.m[jt]s$/.test(file);
  // Loading reports a broken package.json.
  return orUndefined(() => readManifest(file).type) === "module";
}
