// A clean environment tells each toolchain where it lives, as the private home hides that. Few programs use one, and
// the variables would more than double their rerun lines.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { orUndefined } from "../../shared/errors.js";
import { tryStat } from "../../shared/paths.js";
import { TOOLCHAINS } from "../launch/environment/passed-variables.js";

const RUST = /\b(?:cargo|rustc|rustup|rustfmt|rustdoc)\b/;
const PYTHON = /python|\bpip3?\b|\.py\b/;

/** What a program that could use each toolchain would mention. asdf may provide any command, so it is not here. */
const SIGNS: { readonly [Name in keyof typeof TOOLCHAINS]?: RegExp } = {
  RUSTUP_HOME: RUST,
  CARGO_HOME: RUST,
  PYTHONUSERBASE: PYTHON,
  PYENV_ROOT: PYTHON,
  RBENV_ROOT: /ruby|rbenv|\b(?:gem|bundle|rake)\b/,
  VOLTA_HOME: /volta|\b(?:node|npm|npx|yarn|pnpm)\b/,
};

const LARGEST_SEARCHED = 32 * 2 ** 20;

const mentions = new Map<string, boolean>();

/**
 * Whether a variable holds a toolchain's default place, and nothing suggests that the test uses that toolchain.
 * `files` are those that it runs or reads, and `text` is its command line and output.
 */
export function isIdleDefault(name: string, value: string, files: readonly string[], text: string): boolean {
  const sign = Object.hasOwn(SIGNS, name) ? SIGNS[name as keyof typeof SIGNS] : undefined;
  if (!sign || value !== join(homedir(), TOOLCHAINS[name as keyof typeof SIGNS])) return false;
  if (name === "PYTHONUSERBASE" && !holdsPythonPackages(value)) return true;
  return !sign.test(text) && !files.some((file) => file.startsWith(value) || mayMention(file, sign));
}

function holdsPythonPackages(base: string): boolean {
  const lib = join(base, "lib");
  return (
    existsSync(lib) &&
    (orUndefined(() => readdirSync(lib)) ?? ["python"]).some((name) => /^(?:python|pypy)/.test(name))
  );
}

/** A directory, or a file that cannot be searched, may hold anything. */
function mayMention(file: string, sign: RegExp): boolean {
  const key = `${sign.source}\0${file}`;
  const search = (): boolean => {
    const stats = tryStat(file);
    if (!stats?.isFile() || stats.size > LARGEST_SEARCHED) return true;
    return orUndefined(() => sign.test(readFileSync(file, "latin1"))) ?? true;
  };
  const found = mentions.get(key) ?? search();
  mentions.set(key, found);
  return found;
}
