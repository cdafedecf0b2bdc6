// The run-time side of a builder. Its types are in builder.ts.
import type { Source } from "../../shared/source.js";
import { refuseBreach } from "../contract/rules.js";
import { catchMistakes, refuse } from "../mistake.js";
import { refuseClash } from "../rules/clashes.js";
import { parseLabel } from "../rules/names.js";
import { refuseItem } from "../rules/slips.js";
import { Usage } from "../spec.js";
import { refuseExtra } from "../values/parse.js";
import { refuseAsText, SPEC } from "../values/seal.js";
import type { ProgramSpec } from "../values/spec.js";
import type { AnyBuilder } from "./builder.js";
import { buildTest } from "./built.js";
import { apply, type BuilderSpec, type Change, deriveFrom, EMPTY } from "./draft.js";
import { type Expectation, EXPECTATION_METHODS } from "./expectations.js";
import { INPUT_METHODS, type SetInputs } from "./inputs.js";
import { MARK_METHODS } from "./marks.js";
import type { Method } from "./method.js";
import { PRESET_METHODS } from "./presets.js";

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
  return new Builder({
    kind: "builder",
    draft,
    history: { change, before: undefined },
    usage: new Usage(),
  }) as Public;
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

  static {
    Object.defineProperty(this.prototype, "toString", { value: refuseAsText });
  }

  build(): unknown {
    // oxlint-disable-next-line typescript/unbound-method -- only marks a place on the stack
    return catchMistakes(Builder.prototype.build, () => buildTest(this.#spec));
  }
}

/** The cure for an argument too many, where a second call would not be one. */
const ONE_ARGUMENT: { readonly [method: string]: string } = {
  withProgram: "give a list, as in ['node', './cli.js']",
  withEnv: "write { NAME: 'value' }",
  withFiles: "write { 'a.txt': 'text' }",
  withStdin: "join the texts",
  withTerminal: "write { columns, rows }",
  expectExit: "for several codes, give a predicate",
};

function install<Result>(
  methods: { readonly [name: string]: Method<Result> },
  toChange: (result: Result) => Change,
): void {
  for (const [name, method] of Object.entries(methods)) {
    const most = method.most ?? method.length - 1;
    function call(this: Builder, ...args: unknown[]): Builder {
      return catchMistakes(call, (here) => {
        refuseExtra(name, args.length, most, ONE_ARGUMENT[name]);
        if (most === Infinity && args.some(Array.isArray)) refuseItem("an argument", []);
        const before = deriveFrom(this[SPEC]);
        const change = toChange(method(here, ...args));
        const draft = apply(before.draft, change);
        refuseBreach(draft, draft.program?.contract);
        return new Builder({
          kind: "builder",
          draft,
          history: { change, before: before.history },
          usage: new Usage(),
        });
      });
    }
    Object.defineProperty(Builder.prototype, name, { value: call });
  }
}

function addExpectation(next: Expectation): Change {
  return (draft) => {
    for (const earlier of draft.expectations) refuseClash(earlier, next);
    return { ...draft, expectations: draft.expectations.concat(next) };
  };
}

function setInputs(set: SetInputs): Change {
  return (draft) => ({ ...draft, ...set(draft) });
}

install(INPUT_METHODS, setInputs);
install<Expectation>(EXPECTATION_METHODS, addExpectation);
install({ ...MARK_METHODS, ...PRESET_METHODS }, (change) => change);

// A method that is only declared, or only implemented, does not compile.
type Declared = Exclude<keyof AnyBuilder, "~state" | "build">;
type Implemented = keyof (typeof INPUT_METHODS &
  typeof EXPECTATION_METHODS &
  typeof MARK_METHODS &
  typeof PRESET_METHODS);
({}) satisfies Record<Exclude<Declared, Implemented>, never>;
({}) satisfies Record<Exclude<Implemented, Declared>, never>;
