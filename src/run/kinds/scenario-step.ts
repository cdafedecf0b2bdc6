import { basename, isAbsolute } from "node:path";
import type { Outcome, StepSpec } from "../../define/spec.js";
import type { Ending } from "../../engine/engine.js";
import type { Check } from "../../judge/check.js";
import type { Observed } from "../../judge/evidence.js";
import { toOutcome } from "../../judge/outcome.js";
import { shellWord } from "../../shared/text/shell.js";
import type { StepResult } from "../result.js";
import type { Stage } from "../stage.js";
import { outputText } from "../verdict/output-text.js";
import { obstructed } from "./attempt.js";
import { getsReady, type Ready, readyText, refuseEarlySign } from "./readiness.js";
import { endingOf, judgeStep, type Started, startStep } from "./step.js";

const LONGEST_NAME = 100;

/** One step of a running scenario. */
export class ScenarioStep {
  readonly checks: Check[] = [];
  ending: Ending | undefined;
  /** A service that has ended before it was told to. */
  died = false;
  /** It was stopped, or never started, through no fault of its own. */
  cutShort = false;
  readonly #spec: StepSpec;
  readonly #number: number;
  readonly #stage: Stage;
  readonly #onDeath: () => void;
  #started: Started | undefined;
  #serving = false;
  #cut = false;

  constructor(spec: StepSpec, number: number, stage: Stage, onDeath: () => void) {
    this.#spec = spec;
    this.#number = number;
    this.#stage = stage;
    this.#onDeath = onDeath;
  }

  get isService(): boolean {
    return this.#spec.ready !== undefined;
  }

  get ok(): boolean {
    return this.checks.every(({ ok }) => ok);
  }

  /** It ran to its own end. */
  get complete(): boolean {
    const crashed = this.checks.some(
      ({ on, ok }) => !ok && (on === "service" || on === "dialogue" || this.ending?.signal),
    );
    return (
      this.ending !== undefined &&
      !this.cutShort &&
      !this.ending.timedOut &&
      !this.ending.overflowed &&
      !crashed
    );
  }

  /** Until the program ends or, for a service, is ready. */
  run(): Promise<void> {
    return this.#guarded(async () => {
      const spec = this.#spec;
      const program = spec.program ?? this.#stage.test.program;
      // A tool from PATH that a step calls on, such as a client or a linker, is not the program under test.
      const tool =
        program.written !== this.#stage.test.program.written &&
        typeof program.command === "string" &&
        !isAbsolute(program.command);
      if (spec.ready) await refuseEarlySign(spec.ready, this.#stage.sandbox);
      const started = (this.#started = await startStep(
        spec,
        { program, wrapped: !tool, keepGroup: true },
        this.#stage,
      ));
      if (this.#cut) started.child.stop();
      if (spec.ready) return this.#awaitReady(spec.ready, started);
      const ending = (this.ending = await endingOf(started));
      if (ending.stopped && !ending.timedOut) this.cutShort = true;
      else this.#add(...(await judgeStep(spec, started, ending, this.#stage)));
    });
  }

  cutOff(): void {
    if (this.#serving || this.ending) return;
    this.#cut = true;
    this.#started?.child.stop();
  }

  stopService(): Promise<void> {
    return this.#guarded(async () => {
      const started = this.#started;
      if (!this.#serving || !started) return;
      this.#serving = false;
      started.child.stop();
      const ending = (this.ending = await endingOf(started));
      if (ending.overflowed === null && !ending.stopped) {
        this.#fail(`the service ${howItEnded(ending)} before the scenario was over`);
      } else if (ending.overflowed === null && outlivedSigterm(ending)) {
        this.#fail("the service ignored SIGTERM, and was killed a second later");
      } else if (this.#stage.context.processes.stopping !== undefined) this.cutShort = true;
      else this.#add(...(await judgeStep(this.#spec, started, ending, this.#stage)));
    });
  }

  /** Ends what the step left running, and tells whether there was any. */
  async release(): Promise<boolean> {
    const child = this.#started?.child;
    if (!child) return false;
    if (!this.ending) child.kill();
    await child.ended.catch(() => undefined);
    return (await this.#stage.context.processes.release(child)) || this.ending?.leaked === true;
  }

  outcome(): Outcome {
    return toOutcome(this.#observed(), this.#stage.sandbox.dir);
  }

  result(): StepResult {
    const { exitCode, signal, stdout, stderr } = this.#observed();
    const output = { stdout: outputText(stdout, false), stderr: outputText(stderr, false) };
    return {
      name: this.#name(),
      service: this.isService,
      ok: this.ok && !this.cutShort,
      exitCode,
      signal,
      ...output,
    };
  }

  async #awaitReady(ready: Ready, started: Started): Promise<void> {
    const ms = this.#spec.timeout ?? this.#stage.timeoutMs;
    if (await getsReady(ready, started, this.#stage.sandbox, ms)) {
      this.#serving = true;
      this.#add({ on: "service", ok: true, message: "the service got ready" });
      void started.child.ended.then(() => {
        this.died = this.#serving;
        if (this.died) this.#onDeath();
      });
      return;
    }
    started.child.stop();
    const ending = (this.ending = await endingOf(started));
    if (ending.stopped && (this.#cut || this.#stage.context.processes.stopping !== undefined)) {
      this.cutShort = true;
      return;
    }
    const cause = ending.overflowed
      ? `its ${ending.overflowed} passed the output limit, and it did not ${readyText(ready)}`
      : ending.stopped
        ? `it did not ${readyText(ready)} within ${ms} ms`
        : `it ${howItEnded(ending)}, and was to ${readyText(ready)} and keep running`;
    this.#fail(`the service never got ready: ${cause}`);
    const unmet = (await started.talk?.finish())?.check;
    if (unmet?.ok === false) this.#add(unmet);
  }

  async #guarded(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const { checks, cancelled = false } = obstructed(error, this.#stage.context);
      this.cutShort ||= cancelled;
      this.#add(...checks);
    }
  }

  #observed(): Observed {
    if (this.ending) return this.ending;
    const soFar = (stream: "stdout" | "stderr"): Buffer =>
      this.#started?.talk?.output.bytes(stream) ?? Buffer.alloc(0);
    const running = { exitCode: null, signal: null, durationMs: 0, timedOut: false, overflowed: null };
    return { ...running, stdout: soFar("stdout"), stderr: soFar("stderr") };
  }

  #name(): string {
    const { name, args, program = this.#stage.test.program } = this.#spec;
    if (name !== undefined) return name;
    const words = [
      basename(program.written),
      ...program.writtenWords,
      ...args.map(({ word }) => (typeof word === "string" ? word : word.path)),
    ];
    const line = words
      .map((word) => (/^[ -~]*$/.test(word) ? shellWord(word) : JSON.stringify(word)))
      .join(" ");
    return line.length > LONGEST_NAME ? `${line.slice(0, LONGEST_NAME)}…` : line;
  }

  #fail(message: string): void {
    this.#add({ on: "service", ok: false, message });
  }

  #add(...checks: readonly Check[]): void {
    for (const check of checks) this.checks.push({ ...check, step: this.#number });
  }
}

/** A shell or launcher that dies of the signal can leave the real server running. */
function outlivedSigterm({ signal, leaked }: Ending): boolean {
  return process.platform !== "win32" && (signal === "SIGKILL" || (signal === "SIGTERM" && leaked));
}

function howItEnded({ exitCode, signal }: Ending): string {
  return signal === null ? `exited with ${exitCode}` : `was ended by ${signal}`;
}
