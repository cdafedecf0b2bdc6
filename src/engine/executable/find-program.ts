import { existsSync } from "node:fs";
import { delimiter, extname, isAbsolute, resolve } from "node:path";
import { diagnoseAccess } from "./program-file.js";

/** The file that a bare name or an absolute path stands for. Throws the cause and the cure when there is none. */
export function findProgram(command: string, searchPath: string): string {
  const places = isAbsolute(command)
    ? [command]
    : splitSearchPath(searchPath).map((dir) => resolve(dir, command));
  let unusable: string | undefined;
  for (const file of places.flatMap(addExtensions)) {
    if (!existsSync(file)) continue;
    if (diagnoseAccess(file) === undefined) return file;
    // As in a shell, a later directory may still have the real one.
    unusable ??= file;
  }
  if (isAbsolute(command)) unusable ??= command;
  if (unusable !== undefined) {
    const fault =
      diagnoseAccess(unusable) ?? "its extension is not in PATHEXT. Name its interpreter before it";
    throw new Error(`cannot start ${unusable}: ${fault}`);
  }
  const cure = /\s/.test(command)
    ? `A program is not a shell line: give its words apart, as in ${JSON.stringify(command.trim().split(/\s+/))}`
    : `Install it, or give its path, such as ./${command}`;
  throw new Error(`cannot start ${command}: there is no such program on PATH. ${cure}`);
}

function splitSearchPath(searchPath: string): string[] {
  const entries = searchPath === "" ? [] : searchPath.split(delimiter);
  if (process.platform !== "win32") return entries;
  return entries.map((entry) => entry.replace(/^"(.*)"$/, "$1")).filter(Boolean);
}

/** Windows runs only files with these extensions: npm puts a shell script `tsc` beside `tsc.cmd`. */
function addExtensions(file: string): string[] {
  if (process.platform !== "win32") return [file];
  const extensions = (process.env.PATHEXT || ".COM;.EXE;.BAT;.CMD").toLowerCase().split(";").filter(Boolean);
  const extended = extensions.map((extension) => file + extension);
  return extensions.includes(extname(file).toLowerCase()) ? [file, ...extended] : extended;
}
