import type { Node } from '@babel/types'
import { effectsIn } from '../compiler/sfc/changes'
import { isCallOfName, keyOf, someNode } from '../compiler/sfc/parse-script'
import type { Scripts } from '../compiler/sfc/scripts'
import { PACKAGE } from '../contract/public-names'

/** Whether a node is `definePreview(…)`, `preview.meta(…)` or `meta.story(…)` of Storybook's CSF factories. */
export function isFactoryCall(node: Node): boolean {
  if (isCallOfName(node)) return node.callee.name === 'definePreview'
  if (node.type !== 'CallExpression' || node.callee.type !== 'MemberExpression') return false
  return /^(meta|story)$/.test(keyOf({ key: node.callee.property, computed: node.callee.computed }) ?? '')
}

/**
 * The names whose objects may be other than they were declared once a module has run: an import that the module
 * changes, and a constant that it hands to other code, as in `fill(rows)`. Vue, Storybook and we change nothing.
 */
export function unsettledNames(scripts: Scripts): Set<string> {
  const isTrusted = (node: Node) => {
    const from = isCallOfName(node) ? scripts.imports.get(node.callee.name)?.from : undefined
    return isFactoryCall(node) || from === 'vue' || from === PACKAGE || /^@?storybook\//.test(from ?? '')
  }
  const isOtherCall = (node: Node) => /^(Optional)?Call|^New|^Tagged/.test(node.type) && !isTrusted(node)
  const effects = effectsIn(scripts)
  return new Set(
    scripts.units.flatMap((unit) => {
      const changed = [...effects.of(unit, 'visible').changes.keys()].filter((it) => scripts.imports.has(it))
      const handed = someNode(unit.node, isOtherCall) ? [...effects.of(unit, 'running').changes.keys()] : []
      return [...changed, ...handed.filter((it) => scripts.declarations.has(it))]
    }),
  )
}
