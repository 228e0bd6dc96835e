import type { Node } from '@babel/types'
import { orRefusal, refuse } from '../../../contract/refusal'
import { MUSTACHES } from '../../../contract/vue-options'
import { ownFunction } from '../../js/own-function'
import { withoutCasts } from '../../js/parse-script'
import type { ModuleStory } from '../../model/example'
import { SetupWriter } from '../../model/setup-writer'
import type { Rendered } from './component-object'
import { writeSurroundings } from './component-setup'
import type { CsfModule } from './module'
import { surroundingsOf, type Surroundings } from './surroundings'
import { readMarkup } from './template-examples'

/**
 * What a render function does before another function makes its component, as `signIn()` in
 * `(args) => { signIn(); return Template(args) }`. `marked` are the components, whose own functions they bring along.
 */
export function codeBeforeComponent(
  module: CsfModule,
  render: Node,
  marked: Rendered[],
): ModuleStory['before'] {
  return orRefusal(() => {
    const [first, ...others] = callsFrom(module, render, marked).map((call) =>
      surroundingsOf(module, call, [], true),
    )
    const acts = ({ enclosures }: Surroundings) => enclosures.some(({ statements }) => statements.length > 0)
    if (!first || ![first, ...others].some(acts)) return
    if (others.some(acts)) refuse('Only a run has the parameters of a function that it calls.')
    const writer = new SetupWriter(module, true)
    writeSurroundings(writer, first, new Map())
    const { variables, statements } = writer
    const markup = readMarkup(module.source.path, ['<br>'], MUSTACHES, false)
    return { markup, setup: { variables, statements, members: [], assets: new Map() } }
  })
}

/** What a function returns at its end, and so on through the file's functions that it calls there. */
function callsFrom(module: CsfModule, value: Node, marked: Rendered[], seen: Node[] = []): Rendered[] {
  const fn = ownFunction(module.scripts, value)?.node
  if (!fn || seen.includes(fn) || marked.some(({ ancestors }) => ancestors.includes(fn))) return []
  const last = fn.body.type === 'BlockStatement' ? fn.body.body.at(-1) : undefined
  const node = withoutCasts((last?.type === 'ReturnStatement' && last.argument) || fn.body)
  const own = { node, ancestors: last ? [fn, fn.body, last] : [fn], render: seen[0] ? undefined : fn }
  return [
    own,
    ...(node.type === 'CallExpression' ? callsFrom(module, node.callee, marked, [...seen, fn]) : []),
  ]
}
