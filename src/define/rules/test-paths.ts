import type { Join } from "ts-toolbelt/out/String/Join.js";
import type { Split } from "ts-toolbelt/out/String/Split.js";
import type { AtPart, IfLiteral, IfOne, Or } from "../checked.js";
import { refuse } from "../mistake.js";
import { say, type Say } from "../sentence.js";
import type { About } from "../state.js";
import type { FileContent } from "../values/entry-types.js";
import type { EntryRule } from "./entries.js";
import type { HomeRule } from "./home.js";
import type { TypeRule } from "./slips.js";
import { parseSystemText } from "./words.js";

export const OUTSIDE =
  "'%' is outside the test's directory: use a relative path that stays inside it, or ~/ for the test's home";
export const NOT_A_FILE = "'%' names a directory: give the path of a file";
export const FILE_AND_DIRECTORY = "'%' would be both a file and a directory: rename one";

/** Any other path is in normal form already, and names a file inside. */
export type Unusual =
  | ""
  | `${"/" | "\\"}${string}`
  | `${string}${"./" | "//" | ":"}${string}`
  | `${string}${"." | "/"}`;

export type TestPathRule<Path> = [Path] extends [Unusual]
  ? IfLiteral<Path, [Normal<Path>] extends [never] ? Say<typeof OUTSIDE, [Path]> : never>
  : never;

export type FilePathRule<Path> = [Path] extends [Unusual]
  ? Or<
      TestPathRule<Path>,
      IfLiteral<
        Path,
        [Extract<Path | Normal<Path>, `${string}/`> | Extract<Normal<Path>, ".">] extends [never]
          ? never
          : Say<typeof NOT_A_FILE, [Path]>
      >
    >
  : never;

/**
 * The rule for the file `Path`, among the `Earlier` files and its `Siblings` in the same call. Of two siblings the inner is
 * marked. `AsFile` is `never` where `Path` is a directory.
 */
export type FileAsDirectoryRule<Path, Siblings, Earlier, AsFile = Path> = [
  Extract<Path | Earlier, `${string}/${string}`>,
] extends [never]
  ? never
  : Holds<Normals<Siblings | Earlier>, Normals<Path>> | Holds<Normals<AsFile>, Normals<Earlier>>;

type Holds<Outer, Inner> = Outer extends string
  ? Inner extends `${Outer}/${string}`
    ? Say<typeof FILE_AND_DIRECTORY, [Outer]>
    : never
  : never;

/** The normal form of each of `Paths` that is a literal. */
export type Normals<Paths> = Paths extends string
  ? {} extends Record<Paths, 1>
    ? never
    : Paths extends Unusual
      ? Normal<Paths>
      : Paths
  : never;

/** As `parseTestPath`, and `never` for a path that leaves. */
type Normal<Path> = Path extends `${"/" | "\\"}${string}`
  ? never
  : Path extends `${infer First}:${"/" | "\\"}${string}`
    ? IsDrive<First> extends true
      ? never
      : Tidy<Path>
    : Tidy<Path & string>;

type IsDrive<Text extends string> = Text extends `${infer Letter}${infer Rest}`
  ? [Rest, Lowercase<Letter>] extends ["", Uppercase<Letter>]
    ? false
    : Rest extends ""
      ? true
      : false
  : false;

type Tidy<Path extends string> = Path extends `~/${infer Rest}`
  ? `~/${Walk<Split<Rest, "/">>}`
  : Walk<Split<Path, "/">> extends infer Inside extends string
    ? Inside extends ""
      ? "."
      : Inside extends "~" | `~/${string}`
        ? `./${Inside}`
        : Inside
    : never;

type Walk<Parts, Kept extends string[] = []> = Parts extends [infer Part extends string, ...infer Rest]
  ? Part extends ".."
    ? Kept extends [...infer Up extends string[], string]
      ? Walk<Rest, Up>
      : never
    : Walk<Rest, Part extends "" | "." ? Kept : [...Kept, Part]>
  : Join<Kept, "/">;

/** The one spelling of a path of the test's: `a/b`, `~/a/b`, and `.` and `~/` for the two directories. */
export function parseTestPath(value: unknown): string {
  const path = parseSystemText("a path", value);
  if (/^(\/|\\|[A-Za-z]:[\\/])/.test(path)) refuse(say(OUTSIDE, path));
  const home = path.startsWith("~/");
  const kept: string[] = [];
  for (const part of path.slice(home ? 2 : 0).split(process.platform === "win32" ? /[\\/]/ : "/")) {
    if (part === "..") {
      if (kept.pop() === undefined) refuse(say(OUTSIDE, path));
    } else if (part !== "" && part !== ".") kept.push(part);
  }
  if (home) return `~/${kept.join("/")}`;
  // A directory that is really named ~ must not turn into the home.
  return kept[0] === "~" ? `./${kept.join("/")}` : kept.join("/") || ".";
}

export function parseFilePath(value: unknown): string {
  const path = parseTestPath(value);
  const written = String(value);
  return path === "." || path === "~/" || written.endsWith("/") ? refuse(say(NOT_A_FILE, written)) : path;
}

/** Two spellings of one path are refused, as one of the two values would be lost. */
export function byFilePath<Value>(
  files: readonly (readonly [string, Value])[],
  isDirectory: (value: Value) => boolean,
): { [path: string]: Value } {
  const found = new Map<string, Value>();
  for (const [written, value] of files) {
    const path = parseFilePath(isDirectory(value) ? written.replace(/(?<=[^/~.])\/+$/, "") : written);
    if (found.has(path)) refuse(say("'%' is listed twice, in two spellings: remove one", path));
    found.set(path, value);
  }
  return Object.fromEntries(found);
}

export function refuseFileAsDirectory<Value>(
  entries: { readonly [path: string]: Value },
  isDirectory: (value: Value) => boolean,
): void {
  const paths = Object.keys(entries);
  const files = new Set(Object.entries(entries).flatMap(([path, value]) => (isDirectory(value) ? [] : path)));
  for (const path of paths) {
    for (let end = path.indexOf("/"); end !== -1; end = path.indexOf("/", end + 1)) {
      if (files.has(path.slice(0, end))) refuse(say(FILE_AND_DIRECTORY, path.slice(0, end)));
    }
  }
}

/** The keys of `Files` whose values are surely no directories. */
export type FilePaths<Files> = [Extract<Files[keyof Files], { readonly directory: unknown }>] extends [never]
  ? keyof Files
  : {
      [Path in keyof Files]-?: [Extract<Files[Path], { readonly directory: unknown }>] extends [never]
        ? Path
        : never;
    }[keyof Files];

/** The rule for a key of `withFiles` or `expectDirectory`. That of a directory may end in a slash. */
export type KeyRule<Path, Value> = [Path] extends [Unusual]
  ? [Extract<Value, { readonly directory: unknown }>] extends [never]
    ? FilePathRule<Path>
    : TestPathRule<Path>
  : never;

/** The rule for an entry at `Path`. A hard link names a path of the test's. */
export type PlacedEntryRule<Path, Value> = [Value] extends [string]
  ? never
  : Or<
      EntryRule<Path, Value>,
      [Value] extends [{ readonly hardlink: infer Other }] ? AtPart<"hardlink", FilePathRule<Other>> : never
    >;

export type FileRules<Files, Facts, All = Files> = {
  [Path in keyof Files]-?: [Files[Path], Nested<Path | About<Facts, "files">>] extends [string, never]
    ? never
    : FileRule<Path, Required<Files>[Path], All, Facts>;
};

/** Most files are a text with a bare name, of which no rule has anything to say. */
type Nested<Path> = Path extends Unusual | `${string}/${string}` ? Path : never;

type FileRule<Path, Value, Files, Facts> = Or<
  [Value] extends [string] ? never : Or<PlacedEntryRule<Path, Value>, TypeRule<"a file", Value, FileContent>>,
  Path extends string
    ? IfOne<
        Files,
        Or<
          KeyRule<Path, Value>,
          Or<
            HomeRule<Path, Facts>,
            FileAsDirectoryRule<
              Path,
              FilePaths<Files>,
              About<Facts, "files">,
              Extract<Path, FilePaths<Files>>
            >
          >
        >
      >
    : never
>;
