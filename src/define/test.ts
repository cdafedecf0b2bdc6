import { startChain } from "./chain.js";
import { defining } from "./mistake.js";

export type AnyBuilder = { readonly [method: string]: (...args: unknown[]) => AnyBuilder };

export function test(...args: [name?: string]): AnyBuilder {
  return defining(test, (here) => startChain(args, here()));
}
