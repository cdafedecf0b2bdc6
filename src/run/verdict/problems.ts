import type { Problem } from "../../shared/errors.js";
import { UNTRUSTED } from "./report.js";

/** What has gone wrong outside any test. A problem counts even when it comes too late for the reports. */
export class ProblemLog {
  readonly all: Problem[] = [];
  readonly #shown = new Set<Problem>();
  #anyLate = false;

  /** Adds each problem once, so that a timer that keeps throwing cannot flood the report. */
  add(found: readonly Problem[]): void {
    for (const one of found) {
      const isSame = ({ message, file, line }: Problem): boolean =>
        message === one.message && file === one.file && line === one.line;
      if (!this.all.some(isSame)) this.all.push(one);
    }
  }

  markReported(problems: readonly Problem[]): void {
    for (const problem of problems) this.#shown.add(problem);
  }

  /** The problems that no report has carried, for the caller to print. */
  takeLate(): Problem[] {
    const late = this.all.filter((problem) => !this.#shown.has(problem));
    this.markReported(late);
    this.#anyLate ||= late.length > 0;
    return late;
  }

  finalStatus(status: number): number {
    return this.#anyLate ? Math.max(status, UNTRUSTED) : status;
  }
}
