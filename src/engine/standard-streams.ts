import { closeSync, openSync } from "node:fs";

/** A pipe in the place of a closed standard stream would receive what the runner prints. */
export function fillStandardStreams(): void {
  let fd: number;
  do fd = openSync("/dev/null", "r+");
  while (fd <= 2);
  closeSync(fd);
}
