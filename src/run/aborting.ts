/** The part of `AbortSignal` that is used, spelt out so that public types need neither Node's nor the DOM's. */
export interface Aborting {
  readonly aborted: boolean;
  addEventListener(type: "abort", listener: () => void): void;
  removeEventListener(type: "abort", listener: () => void): void;
}
