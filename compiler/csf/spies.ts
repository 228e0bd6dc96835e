import type { CallExpression, Node } from '@babel/types'
import { isCallOfName, keyOf, rangeOfNode } from '../sfc/parse-script'
import { callOf, type Reference } from '../sfc/references'
import { isIdentifier } from '../sfc/renaming'
import type { Scripts } from '../sfc/scripts'
import type { Edit } from '../text/text-builder'

const STORYBOOK = /^@?storybook\//
/** Where an arrow function can stand without parentheses. */
const TAKES_ARROW = /^(VariableDeclarator|ObjectProperty|ArrayExpression|CallExpression|ReturnStatement)$/

/** The name under which one of Storybook's packages exports what a name stands for. */
export function storybookExport({ imports }: Scripts, name: string): string | undefined {
  const found = imports.get(name)
  return found && STORYBOOK.test(found.from) ? found.imported : undefined
}

/** The members of `actions('onSave')` or `actions({ onSave: 'save' })`. */
export function actionNames(scripts: Scripts, node: Node): string[] | undefined {
  if (!isCallOfName(node) || storybookExport(scripts, node.callee.name) !== 'actions') return
  const names = node.arguments.flatMap((it) => {
    if (it.type === 'ObjectExpression')
      return it.properties.map((it) => (it.type === 'SpreadElement' ? '' : (keyOf(it) ?? '')))
    return it.type === 'StringLiteral' ? it.value : ''
  })
  return names.every(isIdentifier) ? names : undefined
}

/**
 * Takes Storybook's spies out of some code. `action('save')` and `fn()` become `() => {}`, `fn(body)` becomes `body`,
 * and `action('save')(row)` becomes `console.log('save', row)`.
 */
export function spyEdits(scripts: Scripts, references: Reference[]): Edit[] {
  return references.flatMap((reference): Edit[] => {
    const [call, outer] = [callOf(reference), reference.ancestors.at(-2)]
    const spy = call && storybookExport(scripts, reference.name)
    const names = spy === 'actions' ? actionNames(scripts, call!) : undefined
    if (names)
      return [{ ...rangeOfNode(call!), text: `{ ${names.map((it) => `${it}: () => {}`).join(', ')} }` }]
    if (!call || (spy !== 'action' && spy !== 'fn')) return []
    const [first] = call.arguments
    const isCalled = outer?.type === 'CallExpression' && outer.callee === call
    if (spy === 'action' && isCalled && first) return logEdits(call, outer)
    // A spy's own methods, as in `fn().mockReturnValue(1)`, need the real one.
    if (outer?.type === 'MemberExpression') return []
    const [open, close] = !outer || (TAKES_ARROW.test(outer.type) && !isCalled) ? ['', ''] : ['(', ')']
    if (spy === 'action' || !first) return [{ ...rangeOfNode(call), text: `${open}() => {}${close}` }]
    return [
      { start: call.start!, end: first.start!, text: open },
      { start: first.end!, end: call.end!, text: close },
    ]
  })
}

const logEdits = (action: CallExpression, { arguments: [first], end }: CallExpression): Edit[] => [
  { ...rangeOfNode(action.callee), text: 'console.log' },
  { start: action.arguments[0]!.end!, end: first?.start ?? end!, text: first ? ', ' : ')' },
]
