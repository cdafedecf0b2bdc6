import { basename } from "node:path";
import type { Outcome, StepSpec } from "../../define/spec.js";
import type { Ending } from "../../engine/engine.js";
import { type Check, failed, passed } from "../../judge/check.js";
import type { Observed } from "../../judge/evidence.js";
import { toOutcome } from "../../judge/outcome.js";
import { shellWord } from "../../shared/text/shell.js";
import type { Attempt } from "../context.js";
import { setUpStep } from "../launch/launch.js";
import type { StepResult } from "../result.js";
import { concludeSetupError, wasCancelled } from "../verdict/attempt.js";
import { clipOutput, dumpBinary } from "../verdict/result.js";
import type { EndedStep } from "../verdict/scenario.js";
import { describeReady, getsReady, type Ready, refuseEarlySign } from "./readiness.js";
import { awaitEnding, judgeStep, type StartedStep, startStep } from "./step.js";

const LONGEST_NAME = 100;

/** One step of a running scenario. */
export class ScenarioStep {
  readonly #checks: Check[] = [];
  #ending: Ending | undefined;
  /** It is a service, and has ended before it was told to. */
  #died = false;
  #cutShort = false;
  readonly #spec: StepSpec;
  readonly #number: number;
  readonly #attempt: Attempt;
  readonly #onDeath: () => void;
  #started: StartedStep | undefined;
  #serving = false;
  #stopRequested = false;

  constructor(spec: StepSpec, number: number, attempt: Attempt, onDeath: () => void) {
    this.#spec = spec;
    this.#number = number;
    this.#attempt = attempt;
    this.#onDeath = onDeath;
  }

  /** Whether the scenario must stop here. */
  get broken(): boolean {
    return this.#died || this.#checks.some(({ ok }) => !ok);
  }

  /** Runs until the program ends or, for a service, is ready. */
  run(): Promise<void> {
    return this.#guarded(async () => {
      const spec = this.#spec;
      setUpStep(spec, this.#attempt);
      if (spec.ready) await refuseEarlySign(spec.ready, spec, this.#attempt.sandbox);
      const started = (this.#started = await startStep(spec, "step", this.#attempt));
      if (this.#stopRequested) started.child.stop();
      if (spec.ready) return this.#awaitReady(spec.ready, started);
      const ending = (this.#ending = await awaitEnding(started));
      if (wasCancelled(ending)) this.#cutShort = true;
      else this.#add(...(await judgeStep(spec, started, ending, this.#attempt)));
    });
  }

  cutOff(): void {
    if (this.#serving || this.#ending) return;
    this.#stopRequested = true;
    this.#started?.child.stop();
  }

  stopService(): Promise<void> {
    return this.#guarded(async () => {
      const started = this.#started;
      if (!this.#serving || !started) return;
      this.#serving = false;
      started.child.stop();
      const ending = (this.#ending = await awaitEnding(started));
      if (ending.overflowed === null && !ending.stopped) {
        this.#fail(`the service ${howItEnded(ending)} before the scenario was over`);
      } else if (ending.overflowed === null && outlivedSigterm(ending)) {
        this.#fail("the service ignored SIGTERM, and was killed a second later");
      } else if (this.#attempt.run.processes.stopping !== undefined) this.#cutShort = true;
      else this.#add(...(await judgeStep(this.#spec, started, ending, this.#attempt)));
    });
  }

  /** Kills what the step left running, and gives all that is known of it. */
  async release(): Promise<EndedStep> {
    const child = this.#started?.child;
    if (!this.#ending) child?.kill();
    await child?.ended.catch(() => undefined);
    const leaked =
      (child !== undefined && (await this.#attempt.run.processes.release(child))) ||
      this.#ending?.leaked === true;
    // What the step left running may have called its stubs since it was judged.
    if (!this.#cutShort) this.#add(...(this.#started?.stubs?.takeFaults() ?? []));
    return {
      checks: this.#checks,
      ending: this.#ending,
      cutShort: this.#cutShort,
      leaked,
      result: this.#result(),
    };
  }

  outcome(): Outcome {
    return toOutcome(this.#observed(), this.#attempt.sandbox.dir, this.#spec.redirects);
  }

  #result(): StepResult {
    const { exitCode, signal, stdout, stderr } = this.#observed();
    const output = {
      stdout: clipOutput(stdout),
      stderr: clipOutput(stderr),
      ...dumpBinary({ stdout, stderr }),
    };
    return {
      name: this.#name(),
      service: this.#spec.ready !== undefined,
      ok: this.#checks.every(({ ok }) => ok) && !this.#cutShort,
      exitCode,
      signal,
      ...output,
    };
  }

  async #awaitReady(ready: Ready, started: StartedStep): Promise<void> {
    const ms = this.#spec.timeout ?? this.#attempt.timeoutMs;
    if (await getsReady(ready, started, this.#attempt.sandbox, ms)) {
      this.#serving = true;
      this.#add(passed("service", "the service got ready"));
      void started.child.ended.then(() => {
        this.#died = this.#serving;
        if (this.#died) this.#onDeath();
      });
      return;
    }
    started.child.stop();
    const ending = (this.#ending = await awaitEnding(started));
    if (ending.stopped && (this.#stopRequested || this.#attempt.run.processes.stopping !== undefined)) {
      this.#cutShort = true;
      return;
    }
    const cause = ending.overflowed
      ? `its ${ending.overflowed} passed the output limit, and it did not ${describeReady(ready)}`
      : ending.stopped
        ? `it did not ${describeReady(ready)} within ${ms} ms`
        : `it ${howItEnded(ending)}, and was to ${describeReady(ready)} and keep running`;
    this.#fail(`the service never got ready: ${cause}`);
    const unmet = (await started.interaction?.finish())?.check;
    if (unmet?.ok === false) this.#add(unmet);
  }

  async #guarded(action: () => Promise<void>): Promise<void> {
    try {
      await action();
    } catch (error) {
      const { checks, cancelled = false } = concludeSetupError(error, this.#attempt.run.processes);
      this.#cutShort ||= cancelled;
      this.#add(...checks);
    }
  }

  #observed(): Observed {
    if (this.#ending) return this.#ending;
    const soFar = (stream: "stdout" | "stderr"): Buffer =>
      this.#started?.interaction?.output.bytes(stream) ?? Buffer.alloc(0);
    const running = { exitCode: null, signal: null, durationMs: 0, timedOut: false, overflowed: null };
    return { ...running, stdout: soFar("stdout"), stderr: soFar("stderr") };
  }

  #name(): string {
    const { name, args, shell, program = this.#attempt.test.program } = this.#spec;
    if (name !== undefined) return name;
    const words = [
      basename(program.written),
      ...program.writtenWords,
      ...args.map(({ word }) => (typeof word === "string" ? word : word.path)),
    ];
    const line = shell
      ? shell.script.trim().replace(/\s*\n\s*/g, "; ")
      : words.map((word) => (/^[ -~]*$/.test(word) ? shellWord(word) : JSON.stringify(word))).join(" ");
    return line.length > LONGEST_NAME ? `${line.slice(0, LONGEST_NAME)}…` : line;
  }

  #fail(message: string): void {
    this.#add(failed("service", message));
  }

  #add(...checks: readonly Check[]): void {
    // V8 gives a hidden class of its own to each object that is spread and then added to.
    for (const check of checks) this.#checks.push(Object.assign({}, check, { step: this.#number }));
  }
}

/** A shell or launcher that dies of the signal can leave the real server running. */
function outlivedSigterm({ signal, leaked }: Ending): boolean {
  return process.platform !== "win32" && (signal === "SIGKILL" || (signal === "SIGTERM" && leaked));
}

function howItEnded({ exitCode, signal }: Ending): string {
  return signal === null ? `exited with ${exitCode}` : `was ended by ${signal}`;
}
