import type { CallExpression, Node, ObjectExpression, Statement } from '@babel/types'
import { parse } from 'vue/compiler-sfc'
import { isCallOfName, keyOf, parseModule } from '../../compiler/sfc/parse-script'
import { SourceText } from '../../compiler/text/source-text'
import { docCommentOf, TypeReader, type Member } from './types'

export interface Macros {
  props: Member[]
  events: Member[]
  slots: Member[]
  /** The source text of a prop's default, where a destructuring or a model gives one. */
  defaults: Map<string, string>
  files: string[]
}

/** Reads what the macros of a `<script setup>` declare by types, and its models. */
export function readMacros(sfcText: string, filename: string): Macros {
  const found: Macros = { props: [], events: [], slots: [], defaults: new Map(), files: [] }
  const { script, scriptSetup } = parse(sfcText, { filename }).descriptor
  if (!scriptSetup) return found
  const code = `${script?.content ?? ''}\n${scriptSetup.content}`

  try {
    const lang = scriptSetup.lang?.endsWith('x') ? 'tsx' : 'ts'
    const { body } = parseModule(new SourceText(filename, code), { start: 0, end: code.length }, lang)
    const types = new TypeReader(code, filename, body)
    for (const { macro, call, target, statement } of body.flatMap(callsOf)) {
      const type = call.typeParameters?.params[0]
      if (macro === 'defineModel') readModel(call, statement, types, found)
      if (macro === 'defineEmits' && type) found.events.push(...types.events(type))
      if (macro === 'defineSlots' && type) found.slots.push(...types.slots(type))
      if (macro !== 'defineProps') continue
      if (type) found.props.push(...types.props(type))
      for (const [name, value] of target?.type === 'ObjectPattern' ? fieldsOf(target) : []) {
        if (value.type === 'AssignmentPattern') found.defaults.set(name, types.text(value.right))
      }
    }
    found.files = types.files()
  } catch {
    // vue-loader meets the same syntax or type, and reports it at its line.
  }
  return found
}

/** The calls that are a statement, or a variable's whole value, which is where Vue looks for its macros. */
function callsOf(statement: Statement) {
  const uses =
    statement.type === 'VariableDeclaration'
      ? statement.declarations.map(({ id, init }) => ({ target: id, value: init }))
      : statement.type === 'ExpressionStatement'
        ? [{ target: undefined, value: statement.expression }]
        : []
  return uses.flatMap(({ target, value }) => {
    if (!value || !isCallOfName(value)) return []
    const call = value.callee.name === 'withDefaults' ? value.arguments[0] : value
    return call && isCallOfName(call) ? [{ macro: call.callee.name, call, target, statement }] : []
  })
}

/** The values of an object literal or pattern, by key. */
function fieldsOf(object?: { properties: Node[] }): Map<string, Node> {
  const fields = (object?.properties ?? []).filter((field) => field.type === 'ObjectProperty')
  return new Map(fields.map((field) => [keyOf(field) ?? '', field.value]))
}

function readModel(call: CallExpression, statement: Statement, types: TypeReader, found: Macros): void {
  const [first] = call.arguments
  const name = first?.type === 'StringLiteral' ? first.value : 'modelValue'
  const options = fieldsOf(
    call.arguments.find((it): it is ObjectExpression => it.type === 'ObjectExpression'),
  )
  const [declared, constructor] = [call.typeParameters?.params[0], options.get('type')]
  const type = declared ? types.name(declared) : constructor && types.text(constructor).toLowerCase()
  const required = options.get('required')
  found.props.push({
    name,
    ...docCommentOf(statement),
    required: required?.type === 'BooleanLiteral' && required.value,
    ...(type && { type: { name: type } }),
  })
  found.events.push({ name: `update:${name}`, ...(type && { type: { names: [type] } }) })
  if (options.has('default')) found.defaults.set(name, types.text(options.get('default')!))
}
