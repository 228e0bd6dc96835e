// Finds the components that a story may return and that have no template, as `h()` or JSX draws them.
import type { Node, Program } from '@babel/types'
import { memberNamed, propertyValue } from '../../../js/object-literals'
import { isFunction, withoutCasts } from '../../../js/parse-script'
import type { Scripts } from '../../../js/scripts'
import { pathsTo } from '../../../js/search'
import { draws, makesVnode } from '../../../js/vnodes'
import { isUnderKey } from '../../../model/sharing'
import { isReturnedIn, optionsIn, type Rendered } from '../component-object'

/** What these fields and options draw is no story. */
const DRAWS_A_PART = [
  ...['args', 'argTypes', 'decorators', 'parameters', 'play', 'loaders', 'beforeEach'],
  ...['setup', 'methods', 'computed', 'components'],
]

/** The `setup` of `defineComponent(setup)`. */
function setupFunctionOf(scripts: Scripts, node: Node): Node | undefined {
  const [first] = scripts.callsVue(node, 'defineComponent') ? node.arguments : []
  return first && isFunction(withoutCasts(first)) ? withoutCasts(first) : undefined
}

/** A vnode, a functional component, `defineComponent(setup)`, or an object with a `render` or a `setup` and no template. */
function isDrawing(scripts: Scripts, node: Node): boolean {
  if (makesVnode(scripts, node)) return true
  if (node.type === 'ArrowFunctionExpression' || node.type === 'FunctionExpression')
    return node.params.length === 0 && draws(scripts, node)
  if (node.type !== 'ObjectExpression') return !!setupFunctionOf(scripts, node) && draws(scripts, node)
  const render = propertyValue(memberNamed(node, 'render'))
  return !memberNamed(node, 'template') && (render ? draws(scripts, render) : !!memberNamed(node, 'setup'))
}

export function drawingsIn(program: Program, scripts: Scripts): Rendered[] {
  const isInside = (it: Node) => makesVnode(scripts, it) || !!setupFunctionOf(scripts, it)
  const isCallback = (ancestors: Node[]) => {
    const caller = ancestors[ancestors.findLastIndex(isFunction) - 1]
    return caller?.type === 'CallExpression' && caller.callee.type === 'MemberExpression'
  }
  return pathsTo(program, (it) => isDrawing(scripts, it))
    .map((path) => ({ node: path.at(-1)!, ancestors: path.slice(1, -1) }))
    .filter(
      ({ ancestors }) =>
        isReturnedIn(ancestors) &&
        !ancestors.some(isInside) &&
        !isCallback(ancestors) &&
        !isUnderKey({ ancestors }, DRAWS_A_PART),
    )
}

/** What a story returns, as the options of a component. A vnode stands for its own `render`. */
export function optionsOfRendered(scripts: Scripts, { node }: Rendered): Map<string, Node> {
  if (node.type === 'ObjectExpression') return optionsIn(scripts, node)
  const setup = setupFunctionOf(scripts, node)
  const [, others] = node.type === 'CallExpression' && setup ? node.arguments : []
  const given = others?.type === 'ObjectExpression' ? optionsIn(scripts, others) : []
  return new Map(setup ? [...given, ['setup', setup]] : [['render', node]])
}
