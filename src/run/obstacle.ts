/** What kept a test from running, and the subject of the check that says so. */
export class Obstacle extends Error {
  readonly on: string;

  constructor(on: string, cause: unknown) {
    super(cause instanceof Error ? cause.message : String(cause), { cause });
    this.on = on;
  }
}
