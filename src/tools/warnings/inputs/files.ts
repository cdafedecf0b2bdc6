import { posix } from "node:path";
import { say } from "../../../define/sentence.js";
import type { StepSpec } from "../../../define/spec.js";
import { listEntries } from "../../../judge/clashes/entries.js";

/** A path that the test itself writes is a real name. */
export function findGlobPaths({ expectations, files }: StepSpec): string[] {
  return expectations
    .flatMap((one) => {
      if (!("path" in one)) return [];
      return [
        one.path,
        ...(one.on === "directory" ? Object.keys(one.files).map((name) => posix.join(one.path, name)) : []),
      ];
    })
    .filter((path) => /[*?]/.test(path) && !Object.hasOwn(files, path))
    .map((path) =>
      say("'%' is taken as one name, with no wildcard: name each file, or use expectDirectory", path),
    );
}

export function findDecimalModes({ files, expectations, umask }: StepSpec): string[] {
  const modes = [...Object.entries(files), ...expectations.flatMap(listEntries)].flatMap(([path, file]) =>
    "mode" in file && typeof file.mode === "number" && looksOctal(file.mode)
      ? say(
          "the mode % of '%' is decimal, and means 0o%: write 0o%",
          file.mode,
          path,
          file.mode.toString(8),
          file.mode,
        )
      : [],
  );
  if (umask !== undefined && [0o600, 0o644, 0o700, 0o755].includes(umask))
    return [
      ...modes,
      say(
        "a umask lists what is withheld, so 0o% locks out the owner: write 0o022 or 0o077",
        umask.toString(8),
      ),
    ];
  if (umask === undefined || ![22, 27, 77].includes(umask)) return modes;
  return [
    ...modes,
    say("the umask % is decimal, and means 0o%: write 0o0%", umask, umask.toString(8), umask),
  ];
}

/** Whether the decimal digits spell a usual mode: the owner may read, and nobody may do more than the one before. */
function looksOctal(mode: number): boolean {
  if (mode === 1777) return true;
  const [, owner = "", group = "", others = ""] =
    /^([4-7])([04-7]|1(?=1))([014-7])$/.exec(String(mode)) ?? [];
  // 511 is 0o777, the one usual mode whose decimal digits could spell another.
  return owner !== "" && owner >= group && group >= others && mode !== 0o777;
}
