import { errorMessage } from "../../shared/errors.js";

/** What kept a test from running, and the subject of the check that says so. */
export class SetupError extends Error {
  readonly on: string;

  constructor(on: string, cause: unknown) {
    super(errorMessage(cause), { cause });
    this.on = on;
  }
}
