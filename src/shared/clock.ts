/** Node's timers take a longer delay for 1 ms. */
export const LONGEST_TIMER: number = 2 ** 31 - 1;
