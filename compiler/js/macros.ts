import type { CallExpression, Node } from '@babel/types'
import { asMacro, MACRO_FIELDS, PACKAGE } from '../../contract/public-names'
import type { SourceText } from '../text/source-text'
import { rangeOfNode, withoutCasts } from './parse-script'
import type { Reference } from './references'
import type { Scripts, Unit } from './scripts'

export interface MacroCall {
  macro: string
  field?: string
  call: CallExpression
  argument: Node
  unit: Unit
  /** Whether the call is a statement of its own, and so sets the file's defaults. */
  isBare: boolean
}

/** The macro that a name stands for. */
export const macroNamed = (scripts: Scripts, name: string) => asMacro(scripts.exportOf(name, PACKAGE))

/** Every call of a macro in the scripts, in their order. */
export function findMacroCalls(source: SourceText, scripts: Scripts): MacroCall[] {
  function macroCallAt(unit: Unit, { name, node, ancestors, isDeferred }: Reference): MacroCall[] {
    const macro = macroNamed(scripts, name)
    if (!macro) return []
    const call = ancestors.at(-1)
    const isBare = unit.node.type === 'ExpressionStatement' && withoutCasts(unit.node.expression) === call
    if (call?.type !== 'CallExpression' || call.callee !== node || isDeferred || !(isBare || unit.keyword)) {
      const fix = `Write ${macro}({ … }) as a statement of its own, or const name = ${macro}({ … }).`
      const problem = `${macro} only works at the top level of a script.`
      throw source.error('MISPLACED_MACRO', rangeOfNode(node), problem, fix)
    }
    const [argument, ...rest] = call.arguments
    if (!argument || argument.type === 'SpreadElement' || rest.length > 0) {
      const fix = `Write ${macro}({ … }).`
      throw source.error('INVALID_FIELD', rangeOfNode(call), `${macro} takes one object.`, fix)
    }
    return [{ macro, field: MACRO_FIELDS[macro], call, argument, unit, isBare }]
  }
  return scripts.units.flatMap((unit) => unit.references.flatMap((reference) => macroCallAt(unit, reference)))
}
