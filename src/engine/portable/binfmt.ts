import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import { readHead } from "../executable/program-file.js";

/** Whether Linux has been told how to run such a file, as it is for QEMU, Rosetta, Wine and WSL. */
export function hasRegisteredFormat(file: string, registry = "/proc/sys/fs/binfmt_misc"): boolean {
  try {
    const head = readHead(file);
    const names = readdirSync(registry).filter((name) => name !== "register" && name !== "status");
    return !!head && names.some((name) => matches(readFileSync(join(registry, name), "utf8"), file, head));
  } catch {
    return false;
  }
}

function matches(entry: string, file: string, head: Buffer): boolean {
  const field = (name: string): string | undefined => new RegExp(`^${name} (.*)$`, "m").exec(entry)?.[1];
  if (!entry.startsWith("enabled")) return false;
  const magic = field("magic");
  if (magic === undefined) return field("extension") === extname(file);
  const offset = Number(field("offset"));
  const mask = Buffer.from(field("mask") ?? "", "hex");
  return Buffer.from(magic, "hex").every(
    (byte, at) => ((byte ^ (head[offset + at] ?? 0)) & (mask[at] ?? 0xff)) === 0,
  );
}
