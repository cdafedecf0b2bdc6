import { errorMessage } from "../../shared/errors.js";

/** Keeps a test from running. `on` is the subject of the errored check that reports it. */
export class SetupError extends Error {
  readonly on: string;

  constructor(on: string, cause: unknown) {
    super(errorMessage(cause), { cause });
    this.on = on;
  }
}
