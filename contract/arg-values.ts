// An arg's value on its way from the preview to the server, and how two such values are compared.

/** A part of an arg that only its code can give: a function, a component, an instance of a class, a getter. */
export class CodeOnly {
  constructor(
    /** The same for two parts that are one object. */
    readonly id: number,
    /** Whether Controls shows nothing of it, as of a function. Then the reader cannot have meant to remove it. */
    readonly isHidden: boolean,
  ) {}
}

/** A value as JSON. All but JSON's own primitives have a tag, so no text of the user's is taken for something else. */
export type PackedValue =
  | string
  | number
  | boolean
  | null
  | ['undefined']
  | ['date', time: number]
  | ['code', id: number, isHidden: boolean]
  | ['list', PackedValue[]]
  | ['object', [string, PackedValue][]]

export function unpack(packed: PackedValue): unknown {
  if (!Array.isArray(packed)) return packed
  switch (packed[0]) {
    case 'undefined':
      return undefined
    case 'date':
      return new Date(packed[1])
    case 'code':
      return new CodeOnly(packed[1], packed[2])
    case 'list':
      return packed[1].map(unpack)
    case 'object':
      return Object.fromEntries(packed[1].map(([key, member]) => [key, unpack(member)]))
  }
}

export const isRecord = (value: unknown): value is Record<string, unknown> =>
  Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof CodeOnly)

/** An own member only: `constructor` is a name that a user can type. */
export const memberOf = (record: Record<string, unknown>, key: string) =>
  Object.hasOwn(record, key) ? record[key] : undefined

/** Whether a value is a `CodeOnly` or has one inside. */
export const holdsCode = (value: unknown): boolean =>
  value instanceof CodeOnly ||
  ((Array.isArray(value) || isRecord(value)) && Object.values(value).some(holdsCode))
