// The compiler runs through Node's own child process, as loading a library such as execa takes longer than the check.
import { execFile } from "node:child_process";
import { mkdtempSync, realpathSync } from "node:fs";
import { tmpdir, totalmem } from "node:os";
import { join } from "node:path";
import { removeTree } from "../../run/sandbox/remove-tree.js";
import type { Problem } from "../../shared/errors.js";
import { type CompilerOutput, parseDiagnostics } from "./diagnostics.js";
import { chooseModuleRules, type ModuleRules, relaxModuleRules } from "./module-rules.js";
import { missesNodeTypes, omitUnusedNodeTypes } from "./node-types.js";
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
  const env = { GOGC: "1000", GOMEMLIMIT: `${Math.floor(readMemoryLimit() / 2)}`, ...process.env };
  let workspace = "";
  let kill = (): void => {};
  const abandon = (): void => {
    process.off("exit", abandon);
    kill();
    if (workspace) removeTree(workspace);
    workspace = "";
  };
  process.on("exit", abandon);
  const compile = (tried: Project, rules: ModuleRules): Promise<CompilerOutput> =>
    new Promise((resolve) => {
      workspace ||= mkdtempSync(join(realpathSync(tmpdir()), "argvet-check-"));
      const tsconfig = writeWorkspace(join(workspace, rules.module), tried, rules);
      const child = execFile(
        file,
        [...args, "--pretty", "false", "--project", tsconfig],
        { cwd, env, maxBuffer: 256 * 2 ** 20, timeout: LIMIT_MS, killSignal: "SIGKILL", windowsHide: true },
        (error, stdout, stderr) => {
          const status = error?.killed ? "its limit of time or output" : (error?.signal ?? error?.code ?? 0);
          const relaxed = workspace && relaxModuleRules(rules, stdout);
          const needsNode = workspace && tried !== project && missesNodeTypes(stdout);
          resolve(relaxed || needsNode ? compile(project, relaxed || rules) : { status, stdout, stderr });
        },
      );
      child.stdin?.end();
      kill = () => void child.kill("SIGKILL");
    });
  const problems = compile(omitUnusedNodeTypes(project), chooseModuleRules(project))
    .then((output) =>
      // An error in the generated tsconfig comes from the user's tsconfig, which it extends.
      parseDiagnostics(output, cwd, project.tsconfig?.options.checkJs === true).map((one) =>
        one.file?.startsWith(workspace) ? { message: one.message, file: project.tsconfig?.path } : one,
      ),
    )
    .catch((error: Error) => [
      { message: `cannot start tsc (${error.message}): see that TMPDIR can be written to` },
    ])
    .finally(abandon);
  return { problems, abandon };
}

/** With no container's limit, Node gives 0, nothing or a huge number, by its version. */
function readMemoryLimit(): number {
  return Math.min(process.constrainedMemory() || Infinity, totalmem());
}
