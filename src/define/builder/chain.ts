// The run-time side of a builder. Its types are in builder.ts.
import type { Source } from "../../shared/source.js";
import { commandLine } from "../methods/command-line.js";
import { surroundings } from "../methods/surroundings.js";
import { catchMistakes, refuse } from "../mistake.js";
import { SPEC } from "../registry.js";
import { refuseBreach } from "../rules/contracts.js";
import { parseLabel } from "../rules/names.js";
import type { ProgramSpec } from "../spec.js";
import { refuseExtra } from "../values/parse.js";
import { buildTest } from "./built.js";
import { apply, type BuilderSpec, type Change, EMPTY, type Method } from "./draft.js";
import { expectations } from "./expectations.js";
import { input } from "./inputs.js";
import { marks } from "./marks.js";
import { presets } from "./presets.js";

export function startChain<Public>(args: readonly unknown[], source: Source, program?: ProgramSpec): Public {
  if (typeof args[1] === "function") {
    refuse("a test has no body: chain its calls, as in test('name').withArgs(...).expectStdout(...)");
  }
  const name = args[0] === undefined ? undefined : parseLabel("a name", args[0]);
  const change: Change = (draft) => ({
    ...draft,
    ...(name !== undefined && { name, source }),
    ...(program && { program }),
  });
  const draft = { ...EMPTY, name, source, program };
  return new Builder({ kind: "builder", draft, history: { change, before: undefined } }) as Public;
}

class Builder {
  readonly #spec: BuilderSpec;

  constructor(spec: BuilderSpec) {
    this.#spec = spec;
    Object.freeze(this);
  }

  get [SPEC](): BuilderSpec {
    return this.#spec;
  }

  build(): unknown {
    // oxlint-disable-next-line typescript/unbound-method -- only marks a place on the stack
    return catchMistakes(Builder.prototype.build, () => buildTest(this.#spec));
  }
}

/** How many arguments a method takes, where its `length` does not tell. */
const MOST: { readonly [method: string]: number } = {
  withArgs: Infinity,
  addArgs: Infinity,
  withUncheckedArgs: Infinity,
  withDialogue: Infinity,
  withTags: Infinity,
  expectFile: 2,
};

function install(name: string, method: Method): void {
  const most = MOST[name] ?? method.length - 1;
  function call(this: Builder, ...args: unknown[]): Builder {
    return catchMistakes(call, (here) => {
      refuseExtra(name, args.length, most);
      const before = this[SPEC];
      const change = method(here, ...args);
      const draft = apply(before.draft, change);
      refuseBreach(draft, draft.program?.contract);
      return new Builder({ kind: "builder", draft, history: { change, before: before.history } });
    });
  }
  Object.defineProperty(Builder.prototype, name, { value: call });
}

for (const methods of [commandLine, input, surroundings, marks, expectations, presets]) {
  for (const [name, method] of Object.entries(methods)) install(name, method);
}
