/** A reporter, a destination or a stored report that cannot be used. Its message names the cause and the cure. */
export class ReportError extends Error {}
