import type { IfLiteral } from "../checked.js";
import { say, type Say } from "../sentence.js";
import type { ContractSpec } from "../values/spec.js";

export const NEVER_EXITS = "the contract has no exit code %: expect one of its exitCodes, or add this one";

export type ExitCodeRule<Contract, Code> = [Contract] extends [
  { readonly exitCodes: readonly (infer Known)[] },
]
  ? [Code] extends [Known]
    ? never
    : IfLiteral<Code, Say<typeof NEVER_EXITS, [Code]>>
  : never;

export function exitCodeMistake({ exitCodes }: ContractSpec, code: number): string | undefined {
  return exitCodes === undefined || exitCodes.includes(code) ? undefined : say(NEVER_EXITS, code);
}
