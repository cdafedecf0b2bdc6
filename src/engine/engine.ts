/** A process to start, and the limits it runs under. */
export interface Launch {
  /** An absolute path. */
  readonly file: string;
  /** The name that the program sees as its own. */
  readonly argv0: string;
  readonly args: readonly string[];
  /** The whole environment. */
  readonly env: { readonly [name: string]: string };
  readonly cwd: string;
  /** Bytes are written and input is then ended. `"open"` leaves input to `send` and `endInput`. */
  readonly stdin: Uint8Array | "open";
  /** A pseudo-terminal for all three streams. What it shows arrives as stdout. */
  readonly terminal?: { readonly columns: number; readonly rows: number } | undefined;
  /** Counted from the process's own start. `Infinity` is no limit. */
  readonly timeoutMs: number;
  /** Bytes a stream. Past it the group is killed at once. */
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
  /** Such as `SIGSEGV` or `SIGRTMIN+3`. */
  readonly signal: string | null;
  readonly stdout: Buffer;
  readonly stderr: Buffer;
  /** From the process's start to its exit. */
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
  /** Known before `ended`, which also waits for what the program left holding its streams. */
  readonly hasExited: boolean;
  /** Queues input. A closed pipe is no error. */
  send(bytes: Uint8Array): void;
  /** Ends input after what is queued: closes the pipe, or types the terminal's end-of-file (`send` still types then). */
  endInput(): void;
  /** Signals the program alone, after the input that is queued has been offered to it. */
  signal(name: string): void;
  inputMode(): InputMode;
  /** SIGTERM to the group, and SIGKILL a second later. */
  stop(): void;
  /** SIGKILL to the group, sent before this returns. */
  kill(): void;
  /** After `ended`, with `keepGroup`: kills what the program left, and tells whether there was any. */
  release(): Promise<boolean>;
}

export type EngineName = "epoll" | "portable";

export interface Engine {
  readonly name: EngineName;
  start(launch: Launch): Child;
  /** Memory that is cheaper to fill, where it is large. */
  readonly allocate: (size: number) => Buffer;
  /** Kills everything before it returns, programs whose start is under way too. */
  abandon(): void;
  /** Kills what is left of every session that it started, and frees its descriptors. */
  close(): Promise<void>;
}
