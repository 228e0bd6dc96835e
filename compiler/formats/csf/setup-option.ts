// The options `props` and `setup` of a component object, as statements of one setup.
import type { Function as FunctionNode, Node } from '@babel/types'
import { camelize } from '@vue/shared'
import { refuse } from '../../../contract/refusal'
import { listedKeys } from '../../js/object-literals'
import { isFunction, keyOf } from '../../js/parse-script'
import { referencesIn } from '../../js/references'
import { partsOfFunction } from '../../js/setup-function'
import { actionNames } from '../../js/spies'
import { namesInPattern } from '../../js/top-level'
import { ALL_ARGS } from '../../model/aliases'
import type { Member } from '../../model/example'
import type { SetupWriter } from '../../model/setup-writer'
import { snippet, soleName, type Scope, type Snippet } from '../../model/snippet'
import { constantBehind, readsOnlyImports } from './component-object'

/** The object of a component's props. Where that is the args, it has no `keys`. */
export interface Props {
  code: Snippet
  keys?: string[]
}

/** Gives nothing for a component without props, or with props that only a run can list. */
export function writeProps(
  writer: SetupWriter,
  option: Node | undefined,
  scope: Scope,
  passesProps?: boolean,
): Props | undefined {
  if (option && passesProps) return { code: [ALL_ARGS] }
  const keys = listedKeys(option)
  if (!option || !keys || !readsOnlyImports(writer.file.scripts, option, scope)) return
  const call = snippet`defineProps(${writer.copy(option, scope)})`
  const props = writer.addConstant(writer.declare('props'), call, { describesComponent: true })
  return { code: [props], keys: keys.map(camelize) }
}

/** Adds the statements of `setup()`. Returns its members. With `mayDraw`, it may return a `render` function, or code that has `made` one. */
export function writeSetup(
  writer: SetupWriter,
  option: Node | undefined,
  outer: Scope,
  props: Props | undefined,
  mayDraw: boolean,
): { members: Member[]; render?: Node; made?: Node; scope: Scope } {
  if (!option) return { members: [], scope: outer }
  const isTopLevel = option.type === 'Identifier' && !outer.has(option.name)
  const setup = isTopLevel ? constantBehind(writer.file.scripts, option) : option
  if (!isFunction(setup)) refuse('Its setup is written elsewhere. Write it beside the template.')
  const parts = partsOfFunction(setup, 'setup()', mayDraw)
  const scope = writer.addBlock(
    parts.statements,
    withParameters(writer, setup, isTopLevel ? new Map() : outer, props),
  )
  const [only] = parts.members
  if (mayDraw && only?.isWhole) return { members: [], made: only.value, scope }
  const members = writer.returnedMembers(parts, scope).flatMap((it) => (it.key ? it : spelledOut(writer, it)))
  return { members, render: parts.render, scope }
}

function withParameters(
  writer: SetupWriter,
  { params: [first, second], body }: FunctionNode,
  outer: Scope,
  props?: Props,
): Scope {
  const scope = new Map(outer)
  const isRead = (pattern?: Node): pattern is Node =>
    !!pattern && referencesIn(body, true).some(({ name }) => namesInPattern(pattern).includes(name))
  if (isRead(first)) {
    if (first.type !== 'Identifier' || !props)
      refuse('Its setup() reads props, which Storybook does not pass. Read the args of its render function.')
    scope.set(first.name, props.code)
  }
  if (!isRead(second)) return scope
  for (const member of second.type === 'ObjectPattern' ? second.properties : [second]) {
    const key =
      member.type === 'ObjectProperty' && member.value.type === 'Identifier' ? keyOf(member) : undefined
    const vue = { attrs: 'useAttrs', slots: 'useSlots' }[key ?? '']
    if (!vue)
      refuse('Its setup() uses more of its context than attrs and slots. Leave that out of the story.')
    const { name } = Object(member).value
    scope.set(name, [writer.addConstant(writer.declare(name), snippet`${{ vue }}()`)])
  }
  return scope
}

/** The members that a spread gives, where the file tells them: `...sizes` may be `small: sizes.small`. */
function spelledOut({ file: { scripts }, leavesStorybook }: SetupWriter, spread: Member): Member[] {
  const source =
    typeof soleName(spread.value) === 'string' ? constantBehind(scripts, spread.node!) : spread.node!
  const spies = leavesStorybook ? actionNames(scripts, source) : undefined
  if (spies) return spies.map((key) => ({ key, value: ['() => {}'] }))
  const keys = source.type === 'ObjectExpression' ? listedKeys(source) : undefined
  if (!keys?.every((it) => /^[\w$]+$/.test(it))) return [spread]
  return keys.map((key) => ({ key, value: snippet`${spread.value}.${key}` }))
}
