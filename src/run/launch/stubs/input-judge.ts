// A matcher may be the user's code, so a stub cannot judge its own input. It asks the runner through a FIFO.
import { closeSync, constants, openSync, writeSync } from "node:fs";
import { join } from "node:path";
import type { StubAnswerSpec } from "../../../define/spec.js";
import { type Check, errored } from "../../../judge/check.js";
import { checkContent, type ContentContext } from "../../../judge/expectations/content.js";
import { readFile } from "../../../judge/files/read-file.js";
import { errorMessage, orUndefined } from "../../../shared/errors.js";
import { makeFifo } from "../../sandbox/fifo.js";

/** Answers the calls of one stub that ask whether their input fits. */
export class InputJudge {
  /** Why an input did not fit, by the call's process id and the answer's index. */
  readonly misfits: Map<string, Check> = new Map();
  readonly close: () => void;

  constructor(record: string, answers: readonly StubAnswerSpec[], context: ContentContext) {
    makeFifo(join(record, "ask"));
    // Holding both ends keeps the FIFO from ending when a call closes it.
    const fd = openSync(join(record, "ask"), constants.O_RDWR | constants.O_NONBLOCK);
    const questions = new (process.getBuiltinModule("node:net").Socket)({
      fd,
      readable: true,
      writable: false,
    });
    this.close = () => void questions.destroy();
    let unread = "";
    questions.on("error", this.close).on("data", (chunk: Buffer) => {
      const lines = (unread + chunk.toString()).split("\n");
      unread = lines.pop() ?? "";
      for (const line of lines) {
        const [, at, id] = /^(\d+) (\d+)$/.exec(line) ?? [];
        if (id !== undefined) void this.#reply(join(record, id), `${id} ${at}`, answers[Number(at)], context);
      }
    });
  }

  async #reply(
    call: string,
    key: string,
    answer: StubAnswerSpec | undefined,
    context: ContentContext,
  ): Promise<void> {
    if (!answer?.stdin) return;
    let check: Check;
    try {
      const input = readFile(`${call}.stdin`, context.maxOutput);
      check =
        "says" in input
          ? errored("calls", `stdin ${input.says}`)
          : await checkContent("calls", "stdin", answer.stdin, input, context);
    } catch (error) {
      check = errored("calls", `stdin could not be checked: ${errorMessage(error)}`);
    }
    if (!check.ok) this.misfits.set(key, check);
    // The call may have been killed while it waited.
    orUndefined(() => {
      const reply = openSync(`${call}.reply`, constants.O_WRONLY | constants.O_NONBLOCK);
      try {
        writeSync(reply, check.ok ? "yes\n" : "no\n");
      } finally {
        closeSync(reply);
      }
    });
  }
}
