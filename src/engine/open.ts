import { errorMessage } from "../shared/errors.js";
import type { Driver } from "./driver.js";
import type { Engine, EngineName } from "./engine.js";
import { openEpoll } from "./epoll/driver.js";
import { Supervisor } from "./supervisor/supervisor.js";

/** The named engine, or else the best one that loads here. `notice` hears why that is not the usual one. */
export async function openEngine(
  name: EngineName | undefined,
  notice: (message: string) => void,
): Promise<Engine> {
  const epoll = name === "epoll" || (name === undefined && process.platform === "linux");
  const driver = epoll ? tryEpoll(name === "epoll", notice) : undefined;
  if (driver) return new Supervisor(driver);
  return new Supervisor((await import("./portable/driver.js")).openPortable());
}

function tryEpoll(required: boolean, notice: (message: string) => void): Driver | undefined {
  try {
    return openEpoll();
  } catch (error) {
    const cause = errorMessage(error).split("\n", 1).join("");
    const problem = `the epoll engine cannot load: ${cause.replace(/[.?]$/, "")}`;
    if (required) throw new Error(`${problem}. Use --engine portable`, { cause: error });
    notice(`${problem}. Using the portable engine, which is slower`);
    return undefined;
  }
}
