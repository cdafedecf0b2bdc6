import { startChain } from "./chain.js";
import { defining } from "./mistake.js";
import { type ContractValueSpec, programOf } from "./program-spec.js";
import { sealed } from "./sealed.js";
import type { ContractSpec } from "./spec.js";
import type { AnyBuilder } from "./builder.js";

export interface Contract {
  readonly kind: "contract";
  test(name?: string): AnyBuilder;
}

export function program(command: unknown, accepts: ContractSpec): Contract {
  return defining(program, (here) => {
    const runs = { ...programOf(command, here), contract: structuredClone(accepts) };
    const spec: ContractValueSpec = { kind: "contract", program: runs };
    const test = (...args: unknown[]): unknown => defining(test, (at) => startChain(args, at(), runs));
    return sealed({ kind: "contract", test }, spec);
  });
}
