import type { Child, Engine, Launch } from "../../engine/engine.js";

/** The processes that a run has going, so that it can stop them all. */
export class Processes {
  /** Why the run is stopping, once it is. */
  stopping: string | undefined;
  readonly #open: () => Promise<Engine>;
  readonly #children = new Set<Child>();
  #opening: Promise<void> | undefined;
  #engine: Engine | undefined;

  constructor(open: () => Promise<Engine>) {
    this.#open = open;
  }

  /** Opens the engine on first need: a run that starts nothing does not pay for it. */
  ready(): Promise<void> {
    return (this.#opening ??= this.#open().then((engine) => void (this.#engine = engine)));
  }

  start(launch: Launch): Child {
    if (this.stopping !== undefined) throw new Error(this.stopping);
    if (!this.#engine) throw new Error("the engine is not open");
    const child = this.#engine.start(launch);
    this.#children.add(child);
    const forget = (): void => void this.#children.delete(child);
    if (!launch.keepGroup) child.ended.then(forget, forget);
    return child;
  }

  readonly allocate = (size: number): Buffer => this.#engine?.allocate(size) ?? Buffer.allocUnsafe(size);

  /** Ends what a child that was started with `keepGroup` left, and tells whether there was any. */
  async release(child: Child): Promise<boolean> {
    const leaked = await child.release();
    this.#children.delete(child);
    return leaked;
  }

  stop(reason: string): void {
    if (this.stopping !== undefined) return;
    this.stopping = reason;
    for (const child of this.#children) child.stop();
  }

  kill(): void {
    this.#engine?.abandon();
  }

  async close(): Promise<void> {
    await this.#engine?.close();
  }
}
