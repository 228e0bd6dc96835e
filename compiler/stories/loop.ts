import type { Node } from '@babel/types'
import type { DirectiveNode } from '@vue/compiler-core'
import { MAX_STORIES } from '../../contract/limits'
import { keyOf } from '../sfc/parse-script'
import { UNKNOWN, type StaticLocals, type StaticEvaluator, type StaticValue } from '../sfc/static-value'
import { rangeOf } from '../sfc/parse-sfc'
import type { SourceText } from '../text/source-text'
import { patternsOf, templateExpression } from '../sfc/template'
import { namesInPattern } from '../sfc/top-level'

/** For each item of a story's `v-for`, the names that the loop binds. */
export function loopItems(
  source: SourceText,
  evaluator: StaticEvaluator,
  loop: DirectiveNode,
): StaticLocals[] {
  const parts = loop.forParseResult
  const list = parts && evaluator.evaluate(templateExpression(source, parts.source).node)
  const length = Array.isArray(list) ? list.length : list
  if (!parts || parts.index || typeof length !== 'number' || !Number.isInteger(length) || length < 1) {
    throw source.error(
      'DYNAMIC_LIST',
      rangeOf(loop),
      'The list of a story’s v-for must be known without running the file, and must not be empty.',
      `Write it out, here or in a top-level const: v-for="size in ['small', 'large']".`,
    )
  }

  function bind(
    locals: Map<string, () => StaticValue>,
    pattern: Node | null | undefined,
    value: () => StaticValue,
  ) {
    const member = (key: StaticValue) => () => evaluator.member(value(), key)
    if (pattern?.type === 'Identifier') locals.set(pattern.name, value)
    else if (pattern?.type === 'ArrayPattern')
      pattern.elements.forEach((it, at) => bind(locals, it, member(at)))
    else if (pattern?.type === 'AssignmentPattern') {
      bind(locals, pattern.left, () => (value() === undefined ? evaluator.evaluate(pattern.right) : value()))
    } else if (pattern?.type === 'ObjectPattern') {
      for (const it of pattern.properties) {
        if (it.type === 'RestElement') bind(locals, it, value)
        else bind(locals, it.value, member(keyOf(it) ?? UNKNOWN))
      }
    } else if (pattern) for (const name of namesInPattern(pattern)) locals.set(name, () => UNKNOWN)
  }

  // Stop one item past the limit: that is enough for the caller to report too many stories.
  return Array.from({ length: Math.min(length, MAX_STORIES + 1) }, (_, index) => {
    const locals = new Map<string, () => StaticValue>()
    bind(locals, patternsOf(parts.value)[0], () =>
      Array.isArray(list) ? evaluator.member(list, index) : index + 1,
    )
    bind(locals, patternsOf(parts.key)[0], () => index)
    return locals
  })
}
