// Storybook's spies: how to tell them, and what stands in their place in Usage.
import type { CallExpression, Node } from '@babel/types'
import type { Edit } from '../text/edits'
import { listedKeys } from './object-literals'
import { isCallOfName, isMember, memberKey, rangeOfNode } from './parse-script'
import { callOf, type Reference } from './references'
import { isIdentifier } from './renaming'
import type { Scripts } from './scripts'

const STORYBOOK = /^@?storybook\//
/** Where an arrow function can stand without parentheses. */
const TAKES_ARROW = /^(VariableDeclarator|ObjectProperty|ArrayExpression|CallExpression|ReturnStatement)$/

type Imports = { imports: ReadonlyMap<string, { from: string; imported: string }> }

/** The name under which one of Storybook's packages exports what a name stands for. */
export function storybookExport({ imports }: Imports, name: string): string | undefined {
  const found = imports.get(name)
  return found && STORYBOOK.test(found.from) ? found.imported : undefined
}

/** Whether a name is Storybook's `fn`, `action` or `actions`. */
export const makesSpy = (module: Imports, name: string): boolean =>
  /^(fn|actions?)$/.test(storybookExport(module, name) ?? '')

/** The `body` of `fn(body)`. Such a spy is that function, for all but a test. */
export const spyBodyOf = (module: Imports, node: Node): Node | undefined =>
  isCallOfName(node) && storybookExport(module, node.callee.name) === 'fn' ? node.arguments[0] : undefined

/** The members of `actions('onSave')` or `actions({ onSave: 'save' })`. */
export function actionNames(scripts: Scripts, node: Node): string[] | undefined {
  if (!isCallOfName(node) || storybookExport(scripts, node.callee.name) !== 'actions') return
  const names = node.arguments.flatMap((it) =>
    it.type === 'StringLiteral' ? it.value : (listedKeys(it) ?? ''),
  )
  return names.every(isIdentifier) ? names : undefined
}

/** What stands before and after the argument of a spy's method, in a function that does the same. */
const BEHAVIOURS = new Map<string | undefined, [string, string]>([
  ['mockReturnValue', ['() => ', '']],
  ['mockResolvedValue', ['async () => ', '']],
  ['mockRejectedValue', ['() => Promise.reject(', ')']],
  ['mockImplementation', ['', '']],
])

/** What a spy does: its `code` with some text around it, or nothing. */
export interface Behaviour {
  code?: Node
  before: string
  after: string
}

/** Follows `spy.mockName('a').mockReturnValue(1)` from the spy outwards. Gives nothing for a method that no function can stand for. */
export function followSpyMethods(spy: Node, ancestors: Node[], first: Behaviour) {
  let [node, depth, behaviour] = [spy, ancestors.length, first]
  for (; isMember(ancestors[depth - 1]) && Object(ancestors[depth - 1]).object === node; depth -= 2) {
    const [method, call] = [memberKey(ancestors[depth - 1]), ancestors[depth - 2]]
    const around = BEHAVIOURS.get(method)
    if (call?.type !== 'CallExpression' || (!around && method !== 'mockName')) return
    const [code] = call.arguments
    const [open, close] = code?.type === 'ObjectExpression' && around?.[0].endsWith('=> ') ? '()' : ['', '']
    if (around) behaviour = { code, before: around[0] + open, after: close + around[1] }
    node = call
  }
  return { node, outer: ancestors[depth - 1], behaviour }
}

/**
 * Takes Storybook's spies out of some code. `action('save')` and `fn()` become `() => {}`, `fn(body)` becomes `body`,
 * `fn().mockReturnValue(1)` becomes `() => 1`, and `action('save')(row)` becomes `console.log('save', row)`.
 */
export function spyEdits(scripts: Scripts, references: Reference[], noop = '() => {}'): Edit[] {
  return references.flatMap((reference): Edit[] => {
    const call = callOf(reference)
    const spy = call && storybookExport(scripts, reference.name)
    const names = spy === 'actions' ? actionNames(scripts, call!) : undefined
    if (names)
      return [{ ...rangeOfNode(call!), text: `{ ${names.map((it) => `${it}: ${noop}`).join(', ')} }` }]
    if (!call || (spy !== 'action' && spy !== 'fn')) return []
    const [first] = call.arguments
    const own = { code: spy === 'fn' ? first : undefined, before: '', after: '' }
    const found = followSpyMethods(call, reference.ancestors.slice(0, -1), own)
    if (!found) return []
    const { node, outer, behaviour } = found
    const isCalled = outer?.type === 'CallExpression' && outer.callee === node
    if (spy === 'action' && isCalled && first) return logEdits(call, outer)
    const [open, close] = !outer || (TAKES_ARROW.test(outer.type) && !isCalled) ? ['', ''] : ['(', ')']
    const { code, before, after } = behaviour
    if (!code) return [{ ...rangeOfNode(node), text: open + noop + close }]
    return [
      { start: node.start!, end: code.start!, text: open + before },
      { start: code.end!, end: node.end!, text: after + close },
    ]
  })
}

const logEdits = (action: CallExpression, { arguments: [first], end }: CallExpression): Edit[] => [
  { ...rangeOfNode(action.callee), text: 'console.log' },
  { start: action.arguments[0]!.end!, end: first?.start ?? end!, text: first ? ', ' : ')' },
]
