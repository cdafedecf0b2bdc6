/** A process to start, and the limits it runs under. */
export interface Launch {
  /** The absolute path of the program. */
  readonly file: string;
  /** The name that the program sees as its own. */
  readonly argv0: string;
  readonly args: readonly string[];
  /** The program's whole environment: it inherits nothing. */
  readonly env: { readonly [name: string]: string };
  readonly cwd: string;
  /** The program's umask, where that is not the runner's own. */
  readonly umask?: number | undefined;
  /** Bytes are written and input is then ended. `"open"` leaves input to `send` and `endInput`. */
  readonly stdin: Uint8Array | "open";
  /** A pseudo-terminal for all three streams. What it shows arrives as stdout. */
  readonly terminal?: { readonly columns: number; readonly rows: number } | undefined;
  /** Stderr goes wherever stdout does, on the same descriptor. */
  readonly mergeOutput?: boolean | undefined;
  /**
   * Real paths of regular files or devices, each in place of a stream's pipe or terminal. An output is created or
   * emptied, and counts towards `maxOutput`. Equal output paths share one descriptor.
   */
  readonly redirects?: { readonly [Name in "stdin" | "stdout" | "stderr"]?: string | undefined } | undefined;
  /** The time limit counts from the process's own start. `Infinity` is no limit. */
  readonly timeoutMs: number;
  /** The most bytes that each stream may carry. Past that the process group is killed at once. */
  readonly maxOutput: number;
  /** What the program leaves running lives on, and its output is drained, until `Child.release`. */
  readonly keepGroup?: boolean | undefined;
  /** A verdict rests on `durationMs`, so a thread times the exit in case the event loop is held then. */
  readonly timed?: boolean | undefined;
  /** Called once the process runs, which can be later than `start` when descriptors are short. */
  readonly onStart?: (() => void) | undefined;
  /** Called as output arrives. The listener may keep `bytes`. */
  readonly onOutput?: ((stream: "stdout" | "stderr", bytes: Buffer) => void) | undefined;
}

export interface Ending {
  readonly exitCode: number | null;
  /** The signal that ended the program, such as `SIGSEGV` or `SIGRTMIN+3`. */
  readonly signal: string | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** The time from the process's start to its exit. */
  readonly durationMs: number;
  readonly timedOut: boolean;
  /** Something that the program left running held its streams open past the grace period. */
  readonly leaked: boolean;
  /** The stream that passed `maxOutput`. */
  readonly overflowed: "stdout" | "stderr" | null;
  /** `stop` or `kill` was called before the program had exited. */
  readonly stopped: boolean;
}

/**
 * What the terminal now does with what is typed. `"hidden"` is a password prompt, and the answer without a
 * terminal. In `"raw"` mode a line editor may echo by itself.
 */
export type InputMode = "echo" | "hidden" | "raw";

/** A started process. Every method is safe at any time, before the start and after the end too. */
export interface Child {
  /** Always settles. Rejects only when the program could not start, with a message that names cause and cure. */
  readonly ended: Promise<Ending>;
  /** This turns true before `ended` settles, as that also waits for any process that still holds the streams. */
  readonly hasExited: boolean;
  /** Queues input. A closed pipe is no error. */
  send(bytes: Uint8Array): void;
  /** Ends input after what is queued: closes the pipe, or types the terminal's end-of-file (`send` still types then). */
  endInput(): void;
  /** Signals the program alone, after the input that is queued has been offered to it. */
  signal(name: string): void;
  inputMode(): InputMode;
  /** Sends SIGTERM to the group, and SIGKILL a second later. */
  stop(): void;
  /** Sends SIGKILL to the group before it returns. */
  kill(): void;
  /** Kills the processes that `keepGroup` let live past `ended`, and tells whether there were any. */
  release(): Promise<boolean>;
}

export type EngineName = "epoll" | "portable";

export interface Engine {
  readonly name: EngineName;
  start(launch: Launch): Child;
  /** Allocates a buffer. A large one is cheaper to fill than Node's own. */
  readonly allocate: (size: number) => Buffer;
  /** Kills everything before it returns, programs whose start is under way too. */
  abandon(): void;
  /** Kills what is left of every session that it started, and frees its descriptors. */
  close(): Promise<void>;
}
