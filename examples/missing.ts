import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";

/** A reason to skip, where one of these programs is not installed. */
export function missing(...programs: string[]): string | undefined {
  const directories = (process.env["PATH"] ?? "").split(delimiter);
  const absent = programs.filter(
    (name) => !directories.some((directory) => existsSync(join(directory, name))),
  );
  return absent.length > 0 ? `needs ${absent.join(" and ")}` : undefined;
}
