// The options `props` and `setup` of a component object, as statements of the one function that we write.
import type { Function as FunctionNode, Node } from '@babel/types'
import { camelize, isGloballyAllowed } from '@vue/shared'
import { refuse } from '../../contract/refusal'
import { isCallOfName, isFunction, keyOf, withoutCasts } from '../sfc/parse-script'
import { referencesIn } from '../sfc/references'
import { callsThatKeepLive } from '../sfc/returned-state'
import { partsOfFunction, type FunctionParts, type ReturnedMember } from '../sfc/setup-function'
import { namesInPattern } from '../sfc/top-level'
import { constantBehind } from './component-object'
import type { FlatScope, Names } from './flat-scope'
import { functionCode } from './function-code'
import type { Exposed, OptionsCode } from './options-code'
import { actionNames } from './spies'

const MAKES_REF = /^(ref|shallowRef|computed|customRef|toRef|useTemplateRef)$/

/** `name` is the script's name for the props object. */
export function writeProps(
  scope: FlatScope,
  option: Node | undefined,
  names: Names,
): { name?: string; exposed: Exposed[]; isOpen: boolean } {
  if (!option) return { exposed: [], isOpen: false }
  if (scope.options.passesProps) return { name: 'args', exposed: [{ code: 'args' }], isOpen: false }
  const keys =
    option.type === 'ArrayExpression'
      ? option.elements.map((it) => (it?.type === 'StringLiteral' ? it.value : undefined))
      : option.type === 'ObjectExpression'
        ? option.properties.map((it) => (it.type === 'SpreadElement' ? undefined : keyOf(it)))
        : [undefined]
  // Vue moves the argument of defineProps out of the setup, where it sees only imports.
  const isVisible = (name: string) =>
    !names.has(name) &&
    (scope.module.scripts.imports.has(name) || isGloballyAllowed(name) || name === 'Function')
  if (keys.includes(undefined) || !referencesIn(option).every(({ name }) => isVisible(name)))
    return { exposed: [], isOpen: true }
  for (const key of keys) scope.taken.add(camelize(key!))
  const name = scope.declare('props')
  scope.line(`const ${name} = defineProps(${scope.code(option, names)})`)
  // The template finds a prop by itself, so it has no code to return.
  return {
    name,
    exposed: keys.map((key) => ({ key: camelize(key!), code: '', access: `${name}.${camelize(key!)}` })),
    isOpen: false,
  }
}

/** Adds the statements of `setup()`, and returns its members. */
export function writeSetup(
  scope: FlatScope,
  setup: FunctionNode,
  outer: Names,
  props: string | undefined,
  options: OptionsCode,
): Exposed[] {
  const parts = partsOfFunction(setup, 'setup()')
  const keysOf = (name: string) =>
    parts.members.flatMap(({ key, value }) => (key && Object(value).name === name ? key : []))
  const hidden = (name: string) => new Set(keysOf(name).flatMap((key) => [...options.hiddenAt(key)]))
  const names = scope.statements(parts.statements, withParameters(scope, setup, outer, props), hidden)
  return parts.members.flatMap((member) => expose(scope, parts, member, names, options))
}

function withParameters(
  scope: FlatScope,
  { params: [first, second], body }: FunctionNode,
  outer: Names,
  props?: string,
): Names {
  const names = new Map(outer)
  const read = new Set(referencesIn(body).map(({ name }) => name))
  const isRead = (pattern?: Node): pattern is Node =>
    !!pattern && namesInPattern(pattern).some((it) => read.has(it))
  if (isRead(first)) {
    if (first.type !== 'Identifier' || !props)
      refuse('Its setup() reads props, which Storybook does not pass. Read the args of its render function.')
    names.set(first.name, props)
  }
  if (!isRead(second)) return names
  for (const member of second.type === 'ObjectPattern' ? second.properties : [second]) {
    const key =
      member.type === 'ObjectProperty' && member.value.type === 'Identifier' ? keyOf(member) : undefined
    const call = { attrs: 'useAttrs', slots: 'useSlots' }[key ?? '']
    if (!call)
      refuse('Its setup() uses more of its context than attrs and slots. Leave that out of the story.')
    const [written] = namesInPattern(Object(member).value) as [string]
    names.set(written, scope.declare(written))
    scope.line(`const ${names.get(written)} = ${scope.vue(call)}()`)
  }
  return names
}

function keptLive(scope: FlatScope, returned: Node, code: string): string {
  const { scripts } = scope.module
  const calls = callsThatKeepLive(
    scripts,
    returned,
    scripts.units.map(({ node }) => node),
  )
  return calls.reduce((inner, name) => `${scope.vue(name)}(${inner})`, code)
}

function expose(
  scope: FlatScope,
  parts: FunctionParts,
  { key, value, isWhole }: ReturnedMember,
  names: Names,
  options: OptionsCode,
): Exposed[] {
  const { scripts } = scope.module
  const node = withoutCasts(value)
  const isLocal = node.type === 'Identifier' && names.has(node.name)
  if (!key) {
    const source = isLocal ? node : constantBehind(scripts, node)
    const spies = scope.options.keepsSpies ? undefined : actionNames(scripts, source)
    if (spies) return spies.map((key) => ({ key, code: '() => {}', access: '(() => {})' }))
    const keys =
      source.type === 'ObjectExpression'
        ? source.properties.map((it) => (it.type === 'SpreadElement' ? undefined : keyOf(it)))
        : [undefined]
    const code = scope.code(value, names)
    return keys.every((it) => it && /^[\w$]+$/.test(it))
      ? keys.map((key) => ({ key, code: `${code}.${key}` }))
      : [{ code: isWhole && code !== 'args' ? keptLive(scope, node, code) : code }]
  }
  const isRead = options.reads(key)
  let code = node.type === 'ObjectMethod' ? functionCode(scope, node, names) : scope.code(value, names)
  if (!isRead) return [{ key, code }]
  if (node.type !== 'Identifier' || options.hiddenAt(key).has(code)) {
    const name = scope.declare(key, options.hiddenAt(key))
    scope.line(`const ${name} = ${code}`)
    code = name
  }
  const declarators = parts.statements.flatMap((it) =>
    it.type === 'VariableDeclaration' ? it.declarations : [],
  )
  const init =
    declarators.find(({ id }) => node.type === 'Identifier' && Object(id).name === node.name)?.init ?? node
  if (isCallOfName(init) && MAKES_REF.test(scripts.exportOf(init.callee.name, 'vue') ?? ''))
    return [{ key, code, access: `${code}.value` }]
  const isPlain = code === 'args' || isFunction(init) || /(Object|Array)Expression|Literal/.test(init.type)
  return [{ key, code, access: isPlain ? code : `${scope.vue('unref')}(${code})`, isReadOnly: true }]
}
