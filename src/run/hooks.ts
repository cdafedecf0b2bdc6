import type { HookContext } from "../define/spec.js";
import { type Check, errored } from "../judge/check.js";
import type { Scope } from "../plan/flatten.js";
import { describeThrown } from "../shared/thrown.js";
import { awaitWithin, runWithin } from "../shared/time-limit.js";
import type { Environment } from "./launch/environment/environment.js";
import { timeoutIn } from "./schedule/limits.js";
import type { Settings } from "./settings.js";

/** What `before` hooks came to: the environment that they left, and the check of one that broke. */
export interface Prepared {
  readonly environment: Environment;
  readonly broken?: Check | undefined;
}

/** Calls the groups' hooks. An `after` hook is owed from the moment that its `before` starts, even if that breaks. */
export class Hooks {
  readonly #settings: Settings;
  readonly #environment: Environment;
  readonly #entered = new Map<Scope, { readonly prepared: Promise<Prepared>; readonly ms: number }>();

  constructor(settings: Settings, environment: Environment) {
    this.#settings = settings;
    this.#environment = environment;
  }

  /** Runs, once each and from the outside in, the `beforeAll` hooks up to the first that breaks. */
  async enter(scopes: readonly Scope[]): Promise<Prepared> {
    let prepared: Prepared = { environment: this.#environment };
    for (const [depth, scope] of scopes.entries()) {
      if (!scope.group.beforeAll && !scope.group.afterAll) continue;
      let entry = this.#entered.get(scope);
      if (!entry) {
        const ms = timeoutIn(scopes.slice(0, depth + 1), this.#settings);
        entry = {
          prepared: prepare(prepared.environment, scope, "beforeAll", ms, scope.group.beforeAll),
          ms,
        };
        this.#entered.set(scope, entry);
      }
      prepared = await entry.prepared;
      if (prepared.broken) break;
    }
    return prepared;
  }

  async leave(scope: Scope): Promise<Check | undefined> {
    const entry = this.#entered.get(scope);
    this.#entered.delete(scope);
    return entry && call(scope, "afterAll", entry.ms, scope.group.afterAll);
  }

  /** Runs `body` between the `beforeEach` and `afterEach` hooks, and gives the checks of those that broke. */
  async around(
    scopes: readonly Scope[],
    test: HookContext,
    ms: number,
    environment: Environment,
    body: (environment: Environment) => Promise<void>,
  ): Promise<Check[]> {
    const [scope, ...inner] = scopes;
    if (!scope) return body(environment).then(() => []);
    const { beforeEach, afterEach } = scope.group;
    const before = await prepare(
      environment,
      scope,
      "beforeEach",
      ms,
      beforeEach && (() => beforeEach(test)),
    );
    const broken = before.broken
      ? [before.broken]
      : await this.around(inner, test, ms, before.environment, body);
    const after = await call(scope, "afterEach", ms, afterEach && (() => afterEach(test)));
    return after ? [...broken, after] : broken;
  }
}

export function hasEachHooks(scopes: readonly Scope[]): boolean {
  return scopes.some(({ group }) => group.beforeEach ?? group.afterEach);
}

async function prepare(
  environment: Environment,
  scope: Scope,
  name: string,
  ms: number,
  hook?: () => unknown,
): Promise<Prepared> {
  if (!hook) return { environment };
  const readEnvironment = environment.watchHook();
  const broken = await call(scope, name, ms, hook);
  return { environment: readEnvironment(), broken };
}

async function call(
  scope: Scope,
  name: string,
  ms: number,
  hook?: () => unknown,
): Promise<Check | undefined> {
  if (!hook) return undefined;
  try {
    await awaitWithin(runWithin(hook, ms, "it"), ms, "it");
    return undefined;
  } catch (error) {
    const message = `the ${name} hook of '${scope.group.name}' broke: ${describeThrown(error)}`;
    return errored("hook", message);
  }
}
