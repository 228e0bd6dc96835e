import type { Node } from '@babel/types'
import { keyOf } from '../parse-script'
import { namesInPattern } from '../top-level'
import { UNKNOWN, type Evaluation, type StaticLocals, type StaticValue } from './values'

/** Adds the names that some patterns bind to those in scope, as the parameters of a function or the aliases of a `v-for` do. */
export function bindPatterns(
  evaluation: Evaluation,
  outer: StaticLocals,
  patterns: (Node | undefined)[],
  values: (() => StaticValue)[],
): StaticLocals {
  const locals = new Map(outer)

  function bind(pattern: Node | null | undefined, read: () => StaticValue): void {
    const value = lazyUnlessCyclic(read)
    if (pattern?.type === 'Identifier') locals.set(pattern.name, value)
    else if (pattern?.type === 'AssignmentPattern') {
      bind(pattern.left, () => (value() === undefined ? evaluation.evaluate(pattern.right, locals) : value()))
    } else if (pattern?.type === 'ArrayPattern') {
      const list = lazyUnlessCyclic(() => (typeof value() === 'string' ? UNKNOWN : value()))
      pattern.elements.forEach((it, at) => bind(it, () => evaluation.member(list(), at)))
    } else if (pattern?.type === 'ObjectPattern') {
      for (const it of pattern.properties) {
        if (it.type === 'RestElement') bind(it, value)
        else bind(it.value, () => evaluation.member(value(), keyOf(it) ?? UNKNOWN))
      }
    } else if (pattern) for (const name of namesInPattern(pattern)) locals.set(name, () => UNKNOWN)
  }

  patterns.forEach((pattern, index) => bind(pattern, values[index] ?? (() => undefined)))
  return locals
}

/** While a value is being worked out it is unknown, which ends a cycle such as `(a = a) => a`. */
function lazyUnlessCyclic(read: () => StaticValue): () => StaticValue {
  let value: StaticValue = UNKNOWN
  let isRead = false
  return () => {
    if (isRead) return value
    isRead = true
    return (value = read())
  }
}
