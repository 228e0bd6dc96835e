/**
 * Stands for a value that only running the user's code would give, where Usage is printed on the server.
 * The printer must decide nothing by it: it may be falsy, and may have any members.
 */
export class UnknownValue {
  /** `code` is set if the value's expression needs no name of the file that it was written in. */
  constructor(readonly code?: string) {}
}
