import { spawnSync } from "node:child_process";
import { isFile } from "../../../shared/paths.js";

export interface Settings {
  readonly byLine: boolean;
  readonly echo: boolean;
  readonly eofKey: number;
}

/** What a terminal starts with. */
export const INITIAL: Settings = { byLine: true, echo: true, eofKey: 0x04 };

/** Neither Node nor the library can read a terminal's settings, so `stty` is asked. */
export function readSettings(terminal: number): Settings {
  const stty = ["/bin/stty", "/usr/bin/stty"].find(isFile) ?? "stty";
  const { stdout, status } = spawnSync(stty, ["-a"], {
    stdio: [terminal, "pipe", "ignore"],
    env: { PATH: process.env.PATH, LC_ALL: "C" },
    encoding: "latin1",
    timeout: 5000,
    killSignal: "SIGKILL",
  });
  if (status !== 0) return INITIAL;
  const words = stdout.split(/\s+/);
  const letter = /\beof = \^([@-_])/.exec(stdout)?.[1] ?? "D";
  return {
    byLine: !words.includes("-icanon"),
    echo: !words.includes("-echo"),
    eofKey: letter.charCodeAt(0) & 0x1f,
  };
}
