import { test } from "argvet";

/** A terminal needs the epoll engine, which is Linux's. */
export const onTerminal = test()
  .withTerminal()
  .skipIf(process.platform !== "linux", "needs a terminal");
