// The compiler runs through Node's own child process, as loading execa takes longer than the whole check.
import { execFile } from "node:child_process";
import { mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Problem } from "../../shared/errors.js";
import { parseDiagnostics } from "./diagnostics.js";
import type { Project } from "./projects.js";
import { writeWorkspace } from "./workspace.js";

/** One run of `tsc`. */
export interface Compilation {
  /** This never rejects. The list is empty only where the compiler ran to its end and found no error. */
  readonly problems: Promise<Problem[]>;
  /** Ends the compiler and removes its files, before it returns. */
  abandon(): void;
}

const LIMIT_MS = 600_000;

export function startCompilation(project: Project): Compilation {
  const [file, ...args] = project.compiler;
  const cwd = process.cwd();
  // TypeScript 7 is written in Go, whose collector would otherwise take a quarter of a short check.
  const env = { GOGC: "400", ...process.env };
  let workspace = "";
  let kill = (): void => {};
  const abandon = (): void => {
    process.off("exit", abandon);
    kill();
    if (workspace) rmSync(workspace, { recursive: true, force: true });
    workspace = "";
  };
  process.on("exit", abandon);
  const running = new Promise<Problem[]>((resolve) => {
    const own = (workspace = mkdtempSync(join(realpathSync(tmpdir()), "argvet-check-")));
    const child = execFile(
      file,
      [...args, "--pretty", "false", "--project", writeWorkspace(workspace, project)],
      { cwd, env, maxBuffer: 256 * 2 ** 20, timeout: LIMIT_MS, killSignal: "SIGKILL", windowsHide: true },
      (error, stdout, stderr) => {
        const status = error?.killed ? "its limit of time or output" : (error?.signal ?? error?.code ?? 0);
        const problems = parseDiagnostics(
          { status, stdout, stderr },
          cwd,
          project.tsconfig?.options.checkJs === true,
        );
        // An error in the generated tsconfig comes from the user's tsconfig, which it extends.
        resolve(
          problems.map((one) =>
            one.file?.startsWith(own) ? { message: one.message, file: project.tsconfig?.path } : one,
          ),
        );
      },
    );
    child.stdin?.end();
    kill = () => void child.kill("SIGKILL");
  });
  const problems = running
    .catch((error: Error) => [
      { message: `cannot start tsc (${error.message}): see that TMPDIR can be written to` },
    ])
    .finally(abandon);
  return { problems, abandon };
}
