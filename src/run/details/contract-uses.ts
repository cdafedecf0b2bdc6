import { createHash } from "node:crypto";
import { allUses } from "../../define/contract/grammar.js";
import { dropNegation } from "../../define/contract/parts.js";
import { readWords } from "../../define/contract/read.js";
import { type ContractSpec, listStaticSteps, type ProgramSpec, type StepSpec } from "../../define/spec.js";
import type { PlannedTest } from "../../plan/flatten.js";
import type { ContractDetails, TestDetails } from "./details.js";

/** What each contract offers, and which of that the command lines of each test used. */
export class ContractUses {
  readonly #contracts = new Map<ContractSpec, ContractDetails>();
  readonly #used = new Map<PlannedTest, Map<string, Set<string>>>();

  /** Lists a test's contracts, so that one whose tests are all skipped is shown as unused. */
  declare({ program, spec }: PlannedTest): void {
    this.#identify(program);
    for (const step of listStaticSteps(spec)) if (step.program) this.#identify(step.program);
  }

  /** As for `exhaustive`, a script uses nothing, and nor does a line with an unchecked word. */
  note(test: PlannedTest, program: ProgramSpec, { args, shell }: StepSpec): void {
    const id = this.#identify(program);
    if (id === undefined || !program.contract || shell || args.some(({ unchecked }) => unchecked)) return;
    const used = this.#used.get(test) ?? new Map<string, Set<string>>();
    const names = new Set([
      ...(used.get(id) ?? []),
      ...readWords(program.contract, args).uses.map(dropNegation),
    ]);
    if (names.size > 0) this.#used.set(test, used.set(id, names));
  }

  take(test: PlannedTest): TestDetails["uses"] {
    const used = this.#used.get(test);
    this.#used.delete(test);
    return used && Array.from(used, ([contract, names]) => ({ contract, names: [...names] }));
  }

  list(): ContractDetails[] {
    return [...new Map(Array.from(this.#contracts.values(), (one) => [one.id, one])).values()];
  }

  #identify({ contract, written, writtenWords }: ProgramSpec): string | undefined {
    if (!contract) return undefined;
    if (!this.#contracts.has(contract)) {
      const [program, offers] = [[written, ...writtenWords].join(" "), [...new Set(allUses(contract))]];
      const id = createHash("sha256")
        .update(JSON.stringify([program, offers]))
        .digest("hex")
        .slice(0, 12);
      this.#contracts.set(contract, { id, program, offers });
    }
    return this.#contracts.get(contract)?.id;
  }
}
