import type { HookContext } from "../define/spec.js";
import { type Check, errored } from "../judge/check.js";
import type { Scope } from "../plan/flatten.js";
import { describeThrown } from "../shared/thrown.js";
import { awaitWithin, runWithin } from "../shared/time-limit.js";
import { timeoutIn } from "./schedule/limits.js";
import type { Settings } from "./settings.js";

/** Calls the groups' hooks. An `after` hook is owed from the moment that its `before` starts, even if that breaks. */
export class Hooks {
  readonly #settings: Settings;
  readonly #entered = new Map<Scope, { readonly broken: Promise<Check | undefined>; readonly ms: number }>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  /** Runs, once each and from the outside in, the `beforeAll` hooks up to the first that breaks. */
  async enter(scopes: readonly Scope[]): Promise<Check | undefined> {
    for (const [depth, scope] of scopes.entries()) {
      if (!scope.group.beforeAll && !scope.group.afterAll) continue;
      let entry = this.#entered.get(scope);
      if (!entry) {
        const ms = timeoutIn(scopes.slice(0, depth + 1), this.#settings);
        entry = { broken: call(scope, "beforeAll", ms, scope.group.beforeAll), ms };
        this.#entered.set(scope, entry);
      }
      const broken = await entry.broken;
      if (broken) return broken;
    }
    return undefined;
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
    body: () => Promise<void>,
  ): Promise<Check[]> {
    const [scope, ...inner] = scopes;
    if (!scope) return body().then(() => []);
    const { beforeEach, afterEach } = scope.group;
    const before = await call(scope, "beforeEach", ms, beforeEach && (() => beforeEach(test)));
    const broken = before ? [before] : await this.around(inner, test, ms, body);
    const after = await call(scope, "afterEach", ms, afterEach && (() => afterEach(test)));
    return after ? [...broken, after] : broken;
  }
}

export function hasEachHooks(scopes: readonly Scope[]): boolean {
  return scopes.some(({ group }) => group.beforeEach ?? group.afterEach);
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
