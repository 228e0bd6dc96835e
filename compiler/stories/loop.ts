import type { Node } from '@babel/types'
import type { DirectiveNode } from '@vue/compiler-core'
import { MAX_STORIES } from '../../contract/limits'
import { rangeOf } from '../sfc/parse-sfc'
import { referencesIn } from '../sfc/references'
import type { Scripts } from '../sfc/scripts'
import {
  StaticObject,
  UNKNOWN,
  type StaticEvaluator,
  type StaticLocals,
  type StaticValue,
} from '../sfc/static-value'
import { bindPatterns } from '../sfc/static/patterns'
import { NO_LOCALS } from '../sfc/static/values'
import { patternsOf, templateExpression } from '../sfc/template'
import type { StoryInput } from './input'

/** The value, the key and the index of one item, as `v-for` gives them. */
type Aliases = (() => StaticValue)[]

/** For each item of a story's `v-for`, the names that the loop binds. */
export function loopItems(
  { source, scripts }: StoryInput,
  evaluator: StaticEvaluator,
  loop: DirectiveNode,
): StaticLocals[] {
  const parts = loop.forParseResult
  const expression = parts && templateExpression(source, parts.source).node
  const items = itemsOf(evaluator, expression ? evaluator.evaluate(expression) : UNKNOWN)
  if (parts && items?.[0]) {
    const patterns = [parts.value, parts.key, parts.index].map((alias) => patternsOf(alias)[0])
    return items.map((aliases) => bindPatterns(evaluator, NO_LOCALS, patterns, aliases))
  }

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
function importBehind({ imports, declarations }: Scripts, expression: Node): string | undefined {
  // The set grows while it is visited.
  const names = new Set(referencesIn(expression).map(({ name }) => name))
  for (const name of names) {
    if (imports.has(name) && imports.get(name)!.from !== 'vue') return name
    for (const reference of declarations.get(name)?.references ?? []) names.add(reference.name)
  }
}
