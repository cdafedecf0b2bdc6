// mise has no variable that names the directory to choose by. So it is asked once, in the caller's directory, and the
// tools that it names take the place of its shims on `PATH`.
import { readdirSync, readlinkSync } from "node:fs";
import { basename, delimiter, dirname, join, resolve } from "node:path";
import { findProgram } from "../../../engine/executable/find-program.js";
import { readHead } from "../../../engine/executable/program-file.js";
import { errorMessage, orUndefined } from "../../../shared/errors.js";

const LIMIT_MS = 20_000;

/** What mise chooses in the caller's directory. */
export interface MiseChoice {
  /** What the answer depends on, so that it can serve again after a hook. */
  readonly question: string;
  readonly shims: readonly string[];
  readonly bins: readonly string[];
  /** mise gives Rust's version to rustup by a variable. */
  readonly pins: Record<string, string>;
  /** Why `bins` may lack a tool that the project asks for, and the cure. */
  readonly fault?: string;
}

type Listing = Record<string, { readonly version: string; readonly installed: boolean }[]>;

/** Gives `undefined`, and starts nothing, where mise's shims are not searched. */
export function askMise(
  caller: NodeJS.ProcessEnv,
  searched: readonly string[],
  earlier: MiseChoice | undefined,
): MiseChoice | undefined {
  const shims = searched.filter((dir) => holdsShims(dir, caller));
  if (shims.length === 0) return undefined;
  const settings = Object.entries(caller).filter(([name]) => name.startsWith("MISE_"));
  const question = JSON.stringify([searched, settings]);
  // After a fault, a hook may have installed what was missing.
  if (earlier?.question === question && earlier.fault === undefined) return earlier;
  try {
    const mise = findMise(shims, searched);
    const tools: Listing = JSON.parse(runMise(mise, ["ls", "--current", "--json"], caller));
    const bins = runMise(mise, ["bin-paths"], caller).split(/\r?\n/).filter(Boolean);
    const missing = Object.entries(tools).flatMap(([tool, versions]) =>
      versions.filter(({ installed }) => !installed).map(({ version }) => `${tool}@${version}`),
    );
    const rust = tools["rust"]?.[0]?.version;
    return {
      question,
      shims,
      bins,
      pins: rust ? { RUSTUP_TOOLCHAIN: rust } : {},
      ...(missing.length > 0 && { fault: `mise lacks ${missing.join(", ")}: run 'mise install'` }),
    };
  } catch (error) {
    return { question, shims, bins: [], pins: {}, fault: errorMessage(error) };
  }
}

/** The search path, with mise's tools where its shims were. */
export function replaceShims(searched: readonly string[], { shims, bins }: MiseChoice): string[] {
  return searched.flatMap((dir) => (dir === shims[0] ? bins : shims.includes(dir) ? [] : dir));
}

/** After a fault, the search goes on to another version of the program or of its interpreter, and would test that. */
export function refuseOtherVersion(
  command: string,
  search: string,
  { shims, bins, fault }: MiseChoice,
): void {
  if (fault === undefined) return;
  const find = (name: string, dirs: string): string | undefined => orUndefined(() => findProgram(name, dirs));
  const file = find(command, search);
  const head = (file && readHead(file)?.toString()) ?? "";
  const interpreter = /^#![ \t]*\S*\/env[ \t]+(?:-\S+[ \t]+)*(\S+)/.exec(head)?.[1];
  for (const name of [command, ...(interpreter ? [interpreter] : [])]) {
    const isShim = name === basename(name) && find(name, shims.join(delimiter));
    if (isShim && !find(name, bins.join(delimiter)))
      throw new Error(`cannot tell which ${name} your shell would start, as ${fault}`);
  }
}

function holdsShims(dir: string, { MISE_DATA_DIR, MISE_SHIMS_DIR }: NodeJS.ProcessEnv): boolean {
  const named = MISE_SHIMS_DIR || (MISE_DATA_DIR && join(MISE_DATA_DIR, "shims"));
  if (named && resolve(named) === resolve(dir)) return true;
  return basename(dir) === "shims" && basename(dirname(dir)) === "mise";
}

/** Each shim is a link to mise, which need not be on `PATH` itself. On Windows they are copies. */
function findMise([shims = ""]: readonly string[], searched: readonly string[]): string {
  const target = orUndefined(() => resolve(shims, readlinkSync(join(shims, readdirSync(shims)[0] ?? ""))));
  return target && basename(target).startsWith("mise")
    ? target
    : findProgram("mise", searched.join(delimiter));
}

function runMise(mise: string, args: string[], env: NodeJS.ProcessEnv): string {
  const { error, status, stdout, stderr } = process
    .getBuiltinModule("node:child_process")
    .spawnSync(mise, args, { env, encoding: "utf8", timeout: LIMIT_MS, killSignal: "SIGKILL" });
  if (status === 0) return stdout;
  throw new Error(`'mise ${args.join(" ")}' fails here: mend that first\n${error?.message ?? stderr.trim()}`);
}
