import { defining } from "./mistake.js";
import { type FileUrl, userPathOf } from "./paths.js";
import { testPathOf } from "./rules/test-paths.js";
import { sealed } from "./sealed.js";

export interface InDir<Path extends string = string> {
  readonly kind: "inDir";
  readonly path: Path;
}

export interface FromFile {
  readonly kind: "fromFile";
  readonly path: string;
}

export function inDir(path: string = "."): InDir {
  return defining(inDir, () => {
    const normal = testPathOf(path);
    // To a program such as cp or rsync, a final slash has a meaning.
    const slash = path.endsWith("/") && !normal.endsWith("/") ? "/" : "";
    const spec = { kind: "inDir", path: normal + slash, written: path };
    return sealed({ kind: "inDir", path }, spec);
  });
}

export function fromFile(path: string | FileUrl): FromFile {
  return defining(fromFile, (here) => {
    const spec = { kind: "fromFile", path: userPathOf("the path of fromFile", path, here) };
    return sealed({ ...spec }, spec);
  });
}
