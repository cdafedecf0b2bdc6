import { test } from "argvet";

/** These examples expect the tools of a Linux system. */
export const onTerminal = test()
  .withTerminal()
  .skipIf(process.platform !== "linux", "written for Linux");
