import type { Node } from '@babel/types'
import { isHTMLTag } from '@vue/shared'
import { refuse } from '../../../contract/refusal'
import { keyOf, withoutCasts } from '../../js/parse-script'
import { isIdentifier } from '../../js/renaming'
import type { Scripts } from '../../js/scripts'
import { membersOrRefuse, type ReturnedMember } from '../../js/setup-function'
import type { Setup } from '../../model/example'
import { functionCode } from '../../model/function-code'
import type { SetupWriter } from '../../model/setup-writer'
import { joined, snippet, soleName, Variable, type Scope, type Snippet } from '../../model/snippet'
import { pascalize } from '../../sfc/template'
import { bindingForDirective } from '../../sfc/template-names'
import { constantBehind, readsOnlyImports } from './component-object'

/**
 * Gives each registered component and directive the name by which `<script setup>` finds it.
 * `components: { Card, Row: TableRow }, directives: { focus }` adds `const Row = TableRow` and `const vFocus = focus`.
 */
export function writeAssets(
  writer: SetupWriter,
  options: Map<string, Node>,
  scope: Scope,
  template: string,
): Pick<Setup, 'assets' | 'unnamed'> {
  const { source, scripts } = writer.file
  const assets = new Map<string, Variable | undefined>()
  const asOptions: Snippet[] = []
  let isOpen = false
  for (const kind of ['components', 'directives']) {
    const option = options.get(kind)
    if (!option) continue
    const members = registered(scripts, option, scope)
    // Only the option lets Vue find a component by a name that is known when the template runs.
    const isByName =
      kind === 'components' &&
      /[\s:]is=/.test(template) &&
      members.some(({ key }) => !key || mayBeFoundByName(key, template, source.text))
    const hasOddName = members.some(({ key }) => key && !isIdentifier(pascalize(key)))
    if (isByName || hasOddName || members.some(({ key }) => !key)) {
      if (readsOnlyImports(scripts, option, scope))
        asOptions.push(snippet`${kind}: ${writer.copy(option, scope)}`)
      else if (kind === 'components' && !isByName && !hasOddName) isOpen = true
      else refuse(`Its ${kind} cannot be told by name. Import each one, and list it in ${kind}.`)
    }
    for (const { key, value } of members) {
      if (!key) continue
      const wanted = kind === 'components' ? pascalize(key) : bindingForDirective(key)
      const code =
        value.type === 'ObjectMethod' ? functionCode(writer, value, scope) : writer.copy(value, scope)
      const own = soleName(code)
      const variable = own instanceof Variable ? own : undefined
      const name = variable?.wantedName ?? own
      if (name === wanted || (kind === 'components' && name === key)) assets.set(name, variable)
      else if (isIdentifier(wanted)) assets.set(wanted, writer.addConstant(writer.declare(wanted), code))
    }
  }
  const inherits = options.get('inheritAttrs')
  if (inherits?.type === 'BooleanLiteral' && !inherits.value) asOptions.push(['inheritAttrs: false'])
  if (asOptions[0]) writer.add(snippet`defineOptions({ ${joined(asOptions, ', ')} })`)
  const unnamed = isOpen ? tagsIn(template).filter((it) => !assets.has(it)) : undefined
  for (const name of unnamed ?? []) if (scripts.binds(name)) assets.set(name, undefined)
  return { assets, unnamed }
}

/** Whether `:is` may get the name of a registered component: no tag has it, or it is a string of the file. */
export const mayBeFoundByName = (key: string, template: string, fileText: string): boolean =>
  !tagsIn(template).includes(pascalize(key)) || [template, fileText].some((it) => isQuoted(it, key))

/** Whether a component's name stands in a string of the file, other than as a key or a title. */
const isQuoted = (text: string, key: string) =>
  Array.from(text.matchAll(/(?<!\b(?:title|name): *)(["'])([\w-]+)\1(?!:)/g)).some(
    (it) => pascalize(it[2]!) === pascalize(key),
  )

const tagsIn = (template: string): string[] => [
  ...new Set(
    Array.from(template.matchAll(/<([\w-]+)/g), ([, tag]) => tag!)
      .filter((it) => !isHTMLTag(it))
      .map(pascalize),
  ),
]

/** The members of an option. One that is a top-level constant, or spreads one, counts as written in place. */
export function registered(scripts: Scripts, given: Node, scope: Scope, seen: Node[] = []): ReturnedMember[] {
  const isLocal = given.type === 'Identifier' && scope.has(given.name)
  const node = isLocal ? given : constantBehind(scripts, given)
  if (node.type !== 'ObjectExpression' || seen.includes(node)) return [{ value: node }]
  if (node.properties.some((it) => it.type !== 'SpreadElement' && keyOf(it) === undefined))
    return [{ value: node }]
  return membersOrRefuse(node, 'list of components').flatMap(({ key, value }) =>
    key ? [{ key, value: withoutCasts(value) }] : registered(scripts, value, scope, [...seen, node]),
  )
}
