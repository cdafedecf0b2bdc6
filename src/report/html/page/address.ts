// What the page shows is all in its address, after the `#`, so that any view can be linked to and Back works.

export interface Address {
  readonly view?: string | undefined;
  /** The `id` of the test that is open. */
  readonly test?: string | undefined;
  readonly search?: string | undefined;
  readonly status?: string | undefined;
  readonly tag?: string | undefined;
  /** A contract's program with one of its options or commands. */
  readonly uses?: string | undefined;
  /** How many times wider than the window the timeline is. */
  readonly zoom?: string | undefined;
}

export function readAddress(): Address {
  return Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
}

export function linkTo(address: Address): string {
  const given = Object.entries(address).filter((entry): entry is [string, string] => Boolean(entry[1]));
  return `#${new URLSearchParams(given)}`;
}
