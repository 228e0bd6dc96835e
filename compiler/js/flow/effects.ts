/** What a top-level statement may do. */
export interface Effects {
  /** The top-level names and globals that it mentions. */
  names: Set<string>
  /** The names whose values it may change, each with the keys that it writes. Only `visible` tells keys apart. */
  changes: Map<string, Set<string>>
  /** Those of them that it changes itself, or whose own methods it calls. */
  operates: Set<string>
  /** Whether it calls, or writes to, something that is not the file's, the language's or Vue's. */
  callsOut: boolean
  /** Whether it assigns to a member of such a thing. */
  writesOutside: boolean
  provides: boolean
  /** Whether it leaves a function of the file to run later. */
  schedules: boolean
}
