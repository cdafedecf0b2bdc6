// A version manager's shim chooses by the working directory and the home, and a test has neither of the caller's.
// A pin is a variable that makes the shim choose as it would in the caller's shell.
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { placesAbove, readOrEmpty } from "../../../shared/paths.js";

type Pins = Record<string, string>;

/** rbenv and its forks, each with the file by which a project chooses its version. */
const RBENV_FAMILY = {
  rbenv: ".ruby-version",
  pyenv: ".python-version",
  nodenv: ".node-version",
  goenv: ".go-version",
  jenv: ".java-version",
  plenv: ".perl-version",
};

/** The pins for the caller's directory. None replaces a variable that the caller has set. */
export function findPins(caller: NodeJS.ProcessEnv, searched: readonly string[]): Pins {
  const pins = { ...pinRbenvFamily(caller, searched), ...pinAsdf(caller), ...pinRustup(caller) };
  return Object.fromEntries(Object.entries(pins).filter(([name]) => !caller[name]));
}

function pinRbenvFamily(caller: NodeJS.ProcessEnv, searched: readonly string[]): Pins {
  const roots = searched.filter((dir) => basename(dir) === "shims").map((dir) => dirname(dir));
  const pins: Pins = {};
  for (const [manager, file] of Object.entries(RBENV_FAMILY)) {
    const prefix = manager.toUpperCase();
    const isItsRoot = (root: string): boolean =>
      basename(root).endsWith(manager) || root === caller[`${prefix}_ROOT`];
    if (roots.some(isItsRoot) && placesAbove(resolve(file), file).some(existsSync))
      pins[`${prefix}_DIR`] = process.cwd();
  }
  return pins;
}

function pinAsdf(caller: NodeJS.ProcessEnv): Pins {
  if (caller["ASDF_DATA_DIR"] === undefined && !existsSync(join(homedir(), ".asdf"))) return {};
  const name =
    caller["ASDF_TOOL_VERSIONS_FILENAME"] ||
    caller["ASDF_DEFAULT_TOOL_VERSIONS_FILENAME"] ||
    ".tool-versions";
  const pins: Pins = {};
  for (const file of [...placesAbove(resolve("file"), name), join(homedir(), name)]) {
    for (const [, tool = "", versions = ""] of readOrEmpty(file).matchAll(
      /^[ \t]*([\w-]+)[ \t]+([^#\s][^#\r\n]*)/gm,
    )) {
      pins[`ASDF_${tool.toUpperCase().replaceAll("-", "_")}_VERSION`] ??= versions.trim();
    }
  }
  return pins;
}

/** rustup takes the nearest choice, and within one directory that of `rustup override` before a file's. */
function pinRustup(caller: NodeJS.ProcessEnv): Pins {
  const settings = readOrEmpty(join(caller["RUSTUP_HOME"] ?? join(homedir(), ".rustup"), "settings.toml"));
  if (settings === "") return {};
  const overrides = readTomlStrings(settings);
  for (const legacy of placesAbove(resolve("file"), "rust-toolchain")) {
    const file = [legacy, `${legacy}.toml`].find(existsSync);
    const toolchain = overrides.get(dirname(legacy)) ?? (file && readToolchainFile(file));
    if (toolchain !== undefined) return toolchain ? { RUSTUP_TOOLCHAIN: toolchain } : {};
  }
  return {};
}

/** Gives `""` for a file that only adds components to the default toolchain. */
function readToolchainFile(file: string): string {
  const text = readOrEmpty(file).trim();
  if (/^[\w.-]+$/.test(text)) return text;
  const strings = readTomlStrings(text);
  return strings.get("channel") ?? strings.get("path") ?? "";
}

/** The `key = "text"` pairs of all tables. That is all that rustup's files hold of use, so no parser is loaded. */
function readTomlStrings(toml: string): Map<string, string> {
  const unquote = (word: string): string =>
    word.startsWith('"') ? word.slice(1, -1).replace(/\\(["\\])/g, "$1") : word.replace(/^'|'$/g, "");
  const pairs = toml
    .replace(/^[ \t]*#.*/gm, "")
    .matchAll(/("(?:[^"\\\n]|\\.)*"|'.*?'|[\w-]+)[ \t]*=[ \t]*("(?:[^"\\\n]|\\.)*"|'.*?')/g);
  return new Map(Array.from(pairs, ([, key = "", value = ""]) => [unquote(key), unquote(value)]));
}
