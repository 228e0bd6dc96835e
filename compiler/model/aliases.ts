import type { Node } from '@babel/types'
import { keyOf } from '../js/parse-script'
import { StaticEvaluator, UNKNOWN } from '../js/static-value'
import { namesInPattern } from '../js/top-level'

/** A name in markup whose value the runtime fills in, such as `args` or a component's prop. */
export interface Alias {
  path: string[]
  or?: unknown
  /** Set for a `...rest`: the members that the pattern took out. */
  without?: string[]
}

/** Gives a name's alias, `undefined` for an ordinary name, or the reason why markup that reads it has no Usage. */
export type AliasLookup = (name: string) => Alias | string | undefined

export const ALL_ARGS: Alias = { path: ['args'] }

export const isAllArgs = (alias?: Alias | string) => typeof alias === 'object' && alias.path.join() === 'args'

const literals = new StaticEvaluator()

/** The aliases that a pattern binds: `{ args: { size } }` gives `size` the path `[...path, 'args', 'size']`. */
export function aliasesIn(pattern: Node | null | undefined, path: string[]): [string, Alias | string][] {
  const unknown = (node: Node) =>
    namesInPattern(node).map((name): [string, string] => [
      name,
      `The pattern that binds “${name}” is too involved to fill in.`,
    ])
  if (!pattern) return []
  switch (pattern.type) {
    case 'Identifier':
      return [[pattern.name, { path }]]
    case 'ArrayPattern':
      return pattern.elements.flatMap((element, index) => aliasesIn(element, [...path, String(index)]))
    case 'AssignmentPattern': {
      const or = literals.evaluate(pattern.right)
      const isJson = or !== UNKNOWN && Object(or) !== or && (typeof or !== 'number' || Number.isFinite(or))
      return pattern.left.type === 'Identifier' && isJson
        ? [[pattern.left.name, { path, or }]]
        : unknown(pattern)
    }
    case 'ObjectPattern': {
      const keys = pattern.properties.flatMap((it) => (it.type === 'RestElement' ? [] : [keyOf(it)]))
      if (keys.includes(undefined)) return unknown(pattern)
      return pattern.properties.flatMap((it, index): [string, Alias | string][] =>
        it.type === 'RestElement'
          ? [[namesInPattern(it)[0]!, { path, without: keys as string[] }]]
          : aliasesIn(it.value, [...path, keys[index]!]),
      )
    }
    default:
      return unknown(pattern)
  }
}
