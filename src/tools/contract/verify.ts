import {
  type ContractSpec,
  type GroupSpec,
  type LeafSpec,
  listStaticSteps,
  type ProgramSpec,
} from "../../define/spec.js";
import { allUses } from "../../define/contract/grammar.js";
import { placeText } from "../../plan/problem.js";
import { visible } from "../../report/visible.js";
import { listOwnPrograms } from "../../run/launch/programs/written-programs.js";
import { UsageError } from "../../shared/errors.js";
import { pluralize } from "../../shared/text/show.js";
import { compare, describes } from "./compare.js";
import { readHelpTree } from "./help-tree.js";
import type { RunProgram } from "./run-program.js";

export interface VerifyOptions {
  readonly help: readonly string[] | undefined;
  readonly commands: boolean;
  readonly print: (text: string) => void;
}

type Contracted = ProgramSpec & { readonly contract: ContractSpec };

/** The programs in these suites that have a contract. Throws a `UsageError` if there is none. */
export function findContracts(suites: readonly GroupSpec[]): Contracted[] {
  const programs = new Set(
    suites.flatMap(collectPrograms).filter((one): one is Contracted => one?.contract !== undefined),
  );
  if (programs.size === 0) {
    throw new UsageError(
      "no test uses a contract: make one with 'argvet contract PROGRAM', and give it to a suite",
    );
  }
  return [...programs];
}

/** Gives 0 where every contract agrees with its program's help, 1 where one differs, and otherwise 2. */
export async function verifyContracts(
  programs: readonly Contracted[],
  options: VerifyOptions,
  run: RunProgram,
): Promise<number> {
  const statuses: number[] = [];
  for (const program of programs) statuses.push(await verifyOne(program, options, run));
  const agreeing = statuses.filter((status) => status === 0).length;
  options.print(`${agreeing} of ${pluralize(programs.length, "contract")} verified\n`);
  return Math.max(...statuses);
}

async function verifyOne(program: Contracted, options: VerifyOptions, run: RunProgram): Promise<number> {
  const { contract, source } = program;
  const title = `${placeText(source)}: ${[program.written, ...program.writtenWords].join(" ")}`;
  const printVerdict = (verdict: string, details: readonly string[]): void =>
    options.print(
      [`${title}: ${verdict}`, ...details.map((line) => `  ${line}`)]
        .map((line) => `${visible(line)}\n`)
        .join(""),
    );
  const words = [program.command, ...program.words];
  if (!words.every((word) => typeof word === "string")) {
    printVerdict("cannot be verified", [
      "it exists only in a test's directory: name the test files that do not use it",
    ]);
    return 2;
  }
  try {
    const follows = (path: readonly string[]): boolean => options.commands || describes(contract, path);
    const tree = await readHelpTree({ words, help: contract.help ?? options.help, follows }, run);
    const { drift, doubts, compared } = compare(contract, tree);
    const details = [...drift, ...doubts.map((one) => `note: ${one}`)];
    const uses = allUses(contract);
    const count = uses.filter((use) => compared.has(use)).length;
    const extent = `${count} of its ${uses.length} options and commands compared`;
    if (drift.length === 0 && count === 0) {
      printVerdict("cannot be verified", [
        "the help lists none of the contract's options or commands",
        ...details,
      ]);
      return 2;
    }
    printVerdict(`${drift.length > 0 ? "differs from" : "agrees with"} its help (${extent})`, details);
    return drift.length > 0 ? 1 : 0;
  } catch (error) {
    if (!(error instanceof UsageError)) throw error;
    printVerdict("cannot be verified", [error.message]);
    return 2;
  }
}

/** What a function makes while a test runs cannot be seen from here. */
function collectPrograms(member: GroupSpec | LeafSpec): (ProgramSpec | undefined)[] {
  if (member.kind === "group") return [member.program, ...member.members.flatMap(collectPrograms)];
  return listStaticSteps(member).flatMap(listOwnPrograms);
}
