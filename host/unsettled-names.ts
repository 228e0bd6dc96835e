import type { Node } from '@babel/types'
import { effectsIn, type Reach } from '../compiler/js/changes'
import { macroNamed } from '../compiler/js/macros'
import { isCallOfName, memberKey } from '../compiler/js/parse-script'
import { referencesIn } from '../compiler/js/references'
import type { Scripts } from '../compiler/js/scripts'
import { someNode } from '../compiler/js/search'
import type { Expression } from '../compiler/sfc/template'
import { PACKAGE } from '../contract/public-names'

/** Whether a node is `definePreview(…)`, `preview.meta(…)` or `meta.story(…)` of Storybook's CSF factories. */
export function isFactoryCall(node: Node): boolean {
  if (isCallOfName(node)) return node.callee.name === 'definePreview'
  return node.type === 'CallExpression' && /^(meta|story)$/.test(memberKey(node.callee) ?? '')
}

/**
 * The names whose objects may be other than they were declared once a module has run: an import that the module
 * changes, and a constant that it hands to other code, as in `fill(rows)`. Vue, Storybook and we change nothing.
 */
export function unsettledNames(scripts: Scripts, fields: Expression[]): Set<string> {
  const isTrusted = (node: Node) => {
    if (!isCallOfName(node)) return isFactoryCall(node)
    const { from = '' } = scripts.imports.get(node.callee.name) ?? {}
    const isOurs = from === PACKAGE || !!macroNamed(scripts, node.callee.name)
    return isOurs || isFactoryCall(node) || /^(vue$|@?storybook\/)/.test(from)
  }
  const isOtherCall = (node: Node) => /^(Optional)?Call|^New|^Tagged/.test(node.type) && !isTrusted(node)
  const effects = effectsIn(scripts)
  function unsettledBy(node: Node, changesOf: (reach: Reach) => Map<string, unknown> | undefined): string[] {
    // Where the analysis has given up, any constant may be changed.
    const names = (reach: Reach) => [...(changesOf(reach) ?? scripts.declarations).keys()]
    const handed = someNode(node, isOtherCall) ? names('running') : []
    return [
      ...names('visible').filter((it) => scripts.imports.has(it)),
      ...handed.filter((it) => scripts.declarations.has(it)),
    ]
  }
  const calling = fields.filter(({ node }) => someNode(node, isOtherCall))
  return new Set([
    ...scripts.units.flatMap((unit) => unsettledBy(unit.node, (reach) => effects.of(unit, reach).changes)),
    ...calling.flatMap(({ node }) =>
      unsettledBy(node, (reach) => effects.ofExpression(node, referencesIn(node), reach)?.changes),
    ),
  ])
}
