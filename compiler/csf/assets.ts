import type { Node } from '@babel/types'
import { refuse } from '../../contract/refusal'
import { withoutCasts } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { isIdentifier } from '../sfc/renaming'
import { membersOf, type ReturnedMember } from '../sfc/setup-function'
import { pascalize } from '../sfc/template'
import { bindingForDirective } from '../sfc/template-names'
import { constantBehind } from './component-object'
import type { FlatScope, Names } from './flat-scope'
import { functionCode } from './function-code'

/**
 * Gives each registered component and directive the name by which `<script setup>` finds it, and returns those names.
 * `components: { Card, Row: TableRow }, directives: { focus }` adds `const Row = TableRow` and `const vFocus = focus`.
 */
export function writeAssets(
  scope: FlatScope,
  options: Map<string, Node>,
  names: Names,
  template: string,
): string[] {
  const assets: string[] = []
  const asOptions: string[] = []
  for (const kind of ['components', 'directives']) {
    const option = options.get(kind)
    if (!option) continue
    const members = registered(scope, option, names)
    // Only the option lets Vue find a component by a name that is known when the template runs.
    const isByName =
      kind === 'components' &&
      /[\s:]is=/.test(template) &&
      members.some(({ key }) => !key || !hasTag(template, key) || isQuoted(scope.module.source.text, key))
    if (isByName || members.some(({ key }) => !key)) {
      if (
        referencesIn(option).every(({ name }) => !names.has(name) && scope.module.scripts.imports.has(name))
      )
        asOptions.push(`${kind}: ${scope.code(option, names)}`)
      else refuse(`Its ${kind} cannot be told by name. Import each one, and list it in ${kind}.`)
    }
    for (const { key, value } of members) {
      if (!key) continue
      const wanted = kind === 'components' ? pascalize(key) : bindingForDirective(key)
      const code =
        value.type === 'ObjectMethod' ? functionCode(scope, value, names) : scope.code(value, names)
      const isNamed = code === wanted || (kind === 'components' && code === key)
      if (!isNamed && (scope.taken.has(wanted) || !isIdentifier(wanted)))
        refuse(`“${wanted}” means one thing in its template and another in its code. Rename one of them.`)
      if (!isNamed) scope.line(`const ${scope.declare(wanted)} = ${code}`)
      assets.push(isNamed ? code : wanted)
    }
  }
  const inherits = options.get('inheritAttrs')
  if (inherits?.type === 'BooleanLiteral' && !inherits.value) asOptions.push('inheritAttrs: false')
  if (asOptions[0]) scope.line(`defineOptions({ ${asOptions.join(', ')} })`)
  return assets
}

/** Whether a component's name stands in a string of the file, other than as a key or a title. */
const isQuoted = (text: string, key: string) =>
  Array.from(text.matchAll(/(?<!\b(?:title|name): *)(["'])([\w-]+)\1(?!:)/g)).some(
    (it) => pascalize(it[2]!) === pascalize(key),
  )

const hasTag = (template: string, key: string) =>
  Array.from(template.matchAll(/<([\w-]+)/g)).some(([, tag]) => pascalize(tag!) === pascalize(key))

/** The members of an option. One that is a top-level constant, or spreads one, counts as written in place. */
function registered(scope: FlatScope, given: Node, names: Names, seen: Node[] = []): ReturnedMember[] {
  const isLocal = given.type === 'Identifier' && names.has(given.name)
  const node = isLocal ? given : constantBehind(scope.module.scripts, given)
  if (node.type !== 'ObjectExpression' || seen.includes(node)) return [{ value: node }]
  return membersOf(node, 'list of components').flatMap(({ key, value }) =>
    key ? [{ key, value: withoutCasts(value) }] : registered(scope, value, names, [...seen, node]),
  )
}
