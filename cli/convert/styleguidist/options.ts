// Makes an example with the Options API stand by itself, on Vue 3.
import type { Node, ObjectExpression, Program } from '@babel/types'
import { memberNamed } from '../../../compiler/js/object-literals'
import { keyOf, withoutCasts } from '../../../compiler/js/parse-script'
import type { SfcScripts } from '../../../compiler/js/scripts'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { pascalize } from '../../../compiler/sfc/template'
import { insertion, type Edit } from '../../../compiler/text/edits'
import type { SourceText } from '../../../compiler/text/source-text'
import { stringCode } from '../../../contract/literal-code'
import { firstItemEdit, memberRemoval, styleOf } from '../code'
import { leave } from '../conversion'

/** Vue 3 ignores these options in silence. */
const RENAMED: Record<string, string> = { beforeDestroy: 'beforeUnmount', destroyed: 'unmounted' }

/** The statement that gives an example's component: `export default`, `module.exports =` or `new Vue()`. */
export function componentIn({ body }: Program): { statement: Node; object: ObjectExpression } | undefined {
  function givenBy(node: Node | undefined): Node | undefined {
    if (node?.type === 'ExpressionStatement') return givenBy(node.expression)
    if (node?.type === 'AssignmentExpression') return node.right
    if (node?.type === 'NewExpression') return node.arguments[0]
    if (node?.type !== 'ExportDefaultDeclaration') return
    const value = withoutCasts(node.declaration)
    return value.type === 'CallExpression' ? value.arguments[0] : value
  }
  const statement = body.findLast((it) => givenBy(it)?.type === 'ObjectExpression')
  return statement && { statement, object: givenBy(statement) as ObjectExpression }
}

/**
 * A page's imports do not reach an SFC that has only a plain `<script>`. So these edits import and register the components
 * behind `tags`, whose paths `pathOf` gives.
 */
export function optionsEdits(
  source: SourceText,
  scripts: SfcScripts,
  tags: string[],
  pathOf: (name: string) => string | undefined,
): Edit[] {
  const { text } = source
  const { block, program } = scripts.plain!
  const { statement, object } = componentIn(program) ?? {}
  const listed = Object(memberNamed(object, 'components')).value
  if (!statement || !object || (listed && listed.type !== 'ObjectExpression'))
    leave(
      source,
      0,
      'This example does not write out its component’s options.',
      'Export one object, or use <script setup>.',
    )

  const { quote, semicolon } = styleOf(text)
  const registered = (listed?.properties ?? []).map((it: Node) => pascalize(keyOf(Object(it)) ?? ''))
  const imports: string[] = []
  const names = tags.filter((name) => {
    if (registered.includes(name)) return false
    if (scripts.binds(name)) return true
    const path = pathOf(name)
    return path && imports.push(`\nimport ${name} from ${stringCode(path, quote)}${semicolon}`)
  })
  const list = listed ? names.join(', ') : `components: { ${names.join(', ')} }`
  const hasImport = scripts.imports.size > 0
  return [
    ...(imports.length > 0
      ? [insertion(rangeOf(block).start, imports.join('') + (hasImport ? '' : '\n'))]
      : []),
    ...(names.length > 0 ? [firstItemEdit(text, listed ?? object, list)] : []),
    ...vue2OptionEdits(source, statement, object),
  ]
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
