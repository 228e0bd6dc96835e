// Makes an example with the Options API stand by itself, on Vue 3.
import type { Node, ObjectExpression, Program } from '@babel/types'
import { keyOf, withoutCasts } from '../../../compiler/sfc/parse-script'
import { parseSfc, rangeOf } from '../../../compiler/sfc/parse-sfc'
import { Scripts } from '../../../compiler/sfc/scripts'
import { pascalize } from '../../../compiler/sfc/template'
import type { SourceText } from '../../../compiler/text/source-text'
import type { Edit } from '../../../compiler/text/text-builder'
import { edited, indentationAt, memberRemoval, quoted, styleOf } from '../code'
import { leave } from '../conversion'

/** Vue 3 ignores these options in silence. */
const RENAMED: Record<string, string> = { beforeDestroy: 'beforeUnmount', destroyed: 'unmounted' }

const insertion = (at: number, text: string): Edit => ({ start: at, end: at, text })

/** The statement that gives an example's component: `export default`, `module.exports =` or `new Vue()`. */
export function componentIn({ body }: Program): { statement: Node; object: ObjectExpression } | undefined {
  function valueOf(node: Node | undefined): Node | undefined {
    if (node?.type === 'ExpressionStatement') return valueOf(node.expression)
    if (node?.type === 'AssignmentExpression') return node.right
    if (node?.type === 'NewExpression') return node.arguments[0]
    if (node?.type !== 'ExportDefaultDeclaration') return
    const value = withoutCasts(node.declaration)
    return value.type === 'CallExpression' ? value.arguments[0] : value
  }
  const statement = body.findLast((it) => valueOf(it)?.type === 'ObjectExpression')
  return statement && { statement, object: valueOf(statement) as ObjectExpression }
}

export const optionOf = ({ properties }: ObjectExpression, name: string) =>
  properties.find((it) => it.type !== 'SpreadElement' && keyOf(it) === name)

/**
 * A page's imports do not reach an SFC that has only a plain `<script>`. So this imports and registers the components
 * behind `tags`, whose paths `pathOf` gives. Gives nothing for any other example.
 */
export function withOwnComponents(
  source: SourceText,
  tags: string[],
  pathOf: (name: string) => string | undefined,
): string | undefined {
  if (!/^<script\b/m.test(source.text)) return
  const scripts = new Scripts(source, parseSfc(source, { readsExpressions: false }).descriptor)
  if (!scripts.plain || scripts.setup) return
  const { text } = source
  const { statement, object } = componentIn(scripts.plain.program) ?? {}
  const listed = object && Object(optionOf(object, 'components')).value
  if (!statement || !object || (listed && listed.type !== 'ObjectExpression'))
    leave(
      source,
      0,
      'This example does not write out its component’s options.',
      'Export one object, or use <script setup>.',
    )

  const { quote, semicolon, indent } = styleOf(text)
  const registered = (listed?.properties ?? []).map((it: Node) => pascalize(keyOf(Object(it)) ?? ''))
  const imports: string[] = []
  const names = tags.filter((name) => {
    if (registered.includes(name)) return false
    if (scripts.binds(name)) return true
    const path = pathOf(name)
    return path && imports.push(`\nimport ${name} from ${quoted(path, quote)}${semicolon}`)
  })
  const list = listed ? `${names.join(', ')},` : `components: { ${names.join(', ')} },`
  const holder: ObjectExpression = listed ?? object
  const [first] = holder.properties
  const gap = !first || /\n/.test(text.slice(holder.start!, first.start!)) ? '\n' : ' '
  const depth = first ? indentationAt(text, first.start!) : indent
  const hasImport = scripts.imports.size > 0
  return edited(text, [
    ...(imports.length > 0
      ? [insertion(rangeOf(scripts.plain.block).start, imports.join('') + (hasImport ? '' : '\n'))]
      : []),
    ...(names.length > 0
      ? [insertion(holder.start! + 1, gap === ' ' ? ` ${list}` : `\n${depth}${list}${first ? '' : '\n'}`)]
      : []),
    ...vue2OptionEdits(source, statement, object),
  ])
}

function vue2OptionEdits({ text }: SourceText, statement: Node, object: ObjectExpression): Edit[] {
  const edits = object.properties.flatMap((member): Edit[] => {
    if (member.type === 'SpreadElement') return []
    const key = keyOf(member) ?? ''
    if (key === 'el') return [memberRemoval(text, member)]
    if (Object.hasOwn(RENAMED, key))
      return [{ start: member.key.start!, end: member.key.end!, text: RENAMED[key]! }]
    if (key !== 'data' || member.type !== 'ObjectProperty' || member.value.type !== 'ObjectExpression')
      return []
    return [insertion(member.value.start!, '() => ('), insertion(member.value.end!, ')')]
  })
  if (statement.type === 'ExportDefaultDeclaration') return edits
  const head = { start: statement.start!, end: object.start!, text: 'export default ' }
  return [head, ...edits, { start: object.end!, end: statement.end!, text: '' }]
}
