import type { Node } from '@babel/types'
import type { DirectiveNode } from '@vue/compiler-core'
import { MAX_STORIES } from '../../contract/limits'
import { referencesIn } from '../js/references'
import type { Scripts } from '../js/scripts'
import { StaticObject, type StaticEvaluator, type StaticLocals, type StaticValue } from '../js/static-value'
import { bindPatterns } from '../js/static/patterns'
import { NO_LOCALS } from '../js/static/values'
import { rangeOf } from '../sfc/parse-sfc'
import { patternsOf, templateExpression } from '../sfc/template'
import type { SourceText } from '../text/source-text'
import type { StoryInput } from './input'

/** The value, the key and the index of one item, as `v-for` gives them. */
type Aliases = (() => StaticValue)[]

/** For each item of a story's `v-for`, the names that the loop binds. */
export function loopItems(
  { source, scripts }: StoryInput,
  evaluator: StaticEvaluator,
  loop: DirectiveNode,
): StaticLocals[] {
  const expression = listOfLoop(source, loop)
  const items = expression && localsOfLoop(evaluator, loop, evaluator.evaluate(expression))
  if (items?.[0]) return items

  const imported = !items && expression && importBehind(scripts, expression)
  const writeOut = `here or in a top-level const: v-for="size in ['small', 'large']".`
  const problem = items
    ? 'The list of a story’s v-for must not be empty.'
    : `The list of a story’s v-for must be known without running the file${imported ? `, but ${imported} is imported` : ''}.`
  const fix = imported
    ? `Show all its values in one story with :matrix="{ size: sizes }", which takes any list. Or write it out, ${writeOut}`
    : `Write it out, ${writeOut}`
  throw source.error('DYNAMIC_LIST', rangeOf(loop), problem, fix)
}

/** The expression that a `v-for` goes through. */
export const listOfLoop = (source: SourceText, { forParseResult }: DirectiveNode): Node | undefined =>
  forParseResult && templateExpression(source, forParseResult.source).node

/** The names that a `v-for` binds for each item of `list`, if that is known. */
export function localsOfLoop(evaluator: StaticEvaluator, loop: DirectiveNode, list: StaticValue) {
  const { value, key, index } = loop.forParseResult!
  const patterns = [value, key, index].map((alias) => patternsOf(alias)[0])
  return itemsOf(evaluator, list)?.map((aliases) => bindPatterns(evaluator, NO_LOCALS, patterns, aliases))
}

function itemsOf(evaluator: StaticEvaluator, list: StaticValue): Aliases[] | undefined {
  // Stop one item past the limit: that is enough for the caller to report too many stories.
  const upTo = (length: number, aliases: (index: number) => Aliases) =>
    Array.from({ length: Math.min(length, MAX_STORIES + 1) }, (_, index) => aliases(index))
  if (Array.isArray(list)) return upTo(list.length, (at) => [() => evaluator.member(list, at), () => at])
  if (typeof list === 'number' && Number.isInteger(list)) return upTo(list, (at) => [() => at + 1, () => at])
  const entries = list instanceof StaticObject ? list.entries() : undefined
  return (
    entries &&
    upTo(entries.length, (at) => [() => evaluator.of(entries[at]![1]), () => entries[at]![0], () => at])
  )
}

/** The first import that an expression reads, itself or through the file's constants. */
const importBehind = (scripts: Scripts, expression: Node): string | undefined =>
  [...scripts.namesBehind(referencesIn(expression))].find(
    (name) => (scripts.imports.get(name)?.from ?? 'vue') !== 'vue',
  )
