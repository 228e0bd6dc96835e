import type { CallExpression, Node, ObjectExpression, Statement } from '@babel/types'
import { babelParse, parse } from 'vue/compiler-sfc'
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
  const text = (node: Node) => code.slice(node.start!, node.end!)

  try {
    const jsx = scriptSetup.lang?.endsWith('x') ? (['jsx'] as const) : []
    const { body } = babelParse(code, {
      sourceType: 'module',
      plugins: ['typescript', 'decorators-legacy', ...jsx],
    }).program
    const types = new TypeReader(code, filename, body)
    for (const { macro, call, target, statement } of body.flatMap(callsOf)) {
      const type = call.typeParameters?.params[0]
      if (macro === 'defineModel') readModel(call, statement, types, text, found)
      if (macro === 'defineEmits' && type) found.events.push(...types.events(type))
      if (macro === 'defineSlots' && type) found.slots.push(...types.slots(type))
      if (macro !== 'defineProps') continue
      if (type) found.props.push(...types.props(type))
      for (const [name, value] of target?.type === 'ObjectPattern' ? fieldsOf(target) : []) {
        if (value.type === 'AssignmentPattern') found.defaults.set(name, text(value.right))
      }
    }
    found.files = types.files()
  } catch {
    // vue-loader meets the same syntax or type, and reports it at its line.
  }
  return found
}

function callsOf(statement: Statement) {
  const uses =
    statement.type === 'VariableDeclaration'
      ? statement.declarations.map(({ id, init }) => ({ target: id, value: init }))
      : statement.type === 'ExpressionStatement'
        ? [{ target: undefined, value: statement.expression }]
        : []
  return uses.flatMap(({ target, value }) => {
    const call = calleeOf(value) === 'withDefaults' ? (value as CallExpression).arguments[0] : value
    const macro = calleeOf(call)
    return macro ? [{ macro, call: call as CallExpression, target, statement }] : []
  })
}

const calleeOf = (node?: Node | null) =>
  node?.type === 'CallExpression' && node.callee.type === 'Identifier' ? node.callee.name : undefined

function fieldsOf(object?: { properties: Node[] }): Map<string, Node> {
  const fields = new Map<string, Node>()
  for (const field of object?.properties ?? []) {
    if (field.type !== 'ObjectProperty') continue
    if (field.key.type === 'Identifier') fields.set(field.key.name, field.value)
    if (field.key.type === 'StringLiteral') fields.set(field.key.value, field.value)
  }
  return fields
}

function readModel(
  call: CallExpression,
  statement: Statement,
  types: TypeReader,
  text: (node: Node) => string,
  found: Macros,
): void {
  const [first] = call.arguments
  const name = first?.type === 'StringLiteral' ? first.value : 'modelValue'
  const options = fieldsOf(
    call.arguments.find((it): it is ObjectExpression => it.type === 'ObjectExpression'),
  )
  const [declared, constructor] = [call.typeParameters?.params[0], options.get('type')]
  const type = declared ? types.name(declared) : constructor && text(constructor).toLowerCase()
  const required = options.get('required')
  found.props.push({
    name,
    ...docCommentOf(statement),
    required: required?.type === 'BooleanLiteral' && required.value,
    ...(type && { type: { name: type } }),
  })
  found.events.push({ name: `update:${name}`, ...(type && { type: { names: [type] } }) })
  if (options.has('default')) found.defaults.set(name, text(options.get('default')!))
}
