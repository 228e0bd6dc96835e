// Decides which of Histoire's state can be args, so that Controls drive it.
import type { Node } from '@babel/types'
import type { ElementNode } from '@vue/compiler-core'
import type { SFCDescriptor } from 'vue/compiler-sfc'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { isCallOfName, isFunction, rangeOfNode, withoutCasts } from '../../../compiler/js/parse-script'
import { referencesIn } from '../../../compiler/js/references'
import { returnedExpression } from '../../../compiler/js/returned-expression'
import type { Scripts, Unit } from '../../../compiler/js/scripts'
import { someOutsideFunctions } from '../../../compiler/js/search'
import { singleQuotes } from '../../../compiler/js/statement-text'
import { codeIn, elementsIn, pascalize, templateReferences } from '../../../compiler/sfc/template'
import type { SourceText } from '../../../compiler/text/source-text'
import { codeOf, onOneLine, outdented } from '../code'
import { isInContent, propsOf, type Prop } from './props'

/** Whether a value is the same wherever and whenever it is evaluated. A field is evaluated once, outside any story. */
export function isSameEverywhere(scripts: Scripts, node: Node): boolean {
  const names = [...scripts.namesBehind(referencesIn(node))].filter((it) => scripts.declarations.has(it))
  const values = [node, ...names.map((it) => scripts.declarations.get(it)!.constantValue)]
  const runsCode = ({ type }: Node) => /^(Call|New|Await)Expression$/.test(type)
  return values.every((it) => it && !someOutsideFunctions(it, runsCode))
}

const scriptCode = (source: SourceText, node: Node) =>
  onOneLine(codeOf(source.text, node, singleQuotes(source.text, node)))

/** What an `initState` becomes: the code of args if it only returns data, and else of a function that `setup` calls. */
export function readInitState(
  source: SourceText,
  scripts: Scripts,
  { code, expression }: Prop,
  isShared: boolean,
): { args?: string; isAsync?: boolean } {
  const fn = expression && constantBehind(scripts, expression.node)
  if (!fn || !isFunction(fn) || fn.async) return { isAsync: true }
  const returned = returnedExpression(fn)
  const object = returned && withoutCasts(returned)
  if (fn.params.length > 0 || object?.type !== 'ObjectExpression' || !isSameEverywhere(scripts, object))
    return {}
  if (fn === expression.node)
    return {
      args: onOneLine(outdented(source, expression.rangeOf(object), codeIn(source, expression, object))),
    }
  if (scripts.defaultExport) return {}
  const hasComment = /\/\/|\/\*/.test(source.slice(rangeOfNode(fn)))
  return { args: isShared || hasComment ? `${code}()` : scriptCode(source, object) }
}

/** A `reactive({ … })` or a `ref(…)` of the script that becomes args. */
export interface ScriptArg {
  unit: Unit
  /** The code that the markup now has for it. */
  path: string
  /** Its code in the object of args, or that whole object. */
  code: string
}

/**
 * The state that a control writes to, and that only the markup inside `stories` and `controls` uses.
 * `exposed` is the call of `defineExpose`, which only hands state to Histoire.
 */
export function scriptArgsOf(
  source: SourceText,
  scripts: Scripts,
  { template, cssVars }: SFCDescriptor,
  { stories, controls, exposed }: { stories: ElementNode[]; controls: ElementNode[]; exposed?: Unit },
): Map<string, ScriptArg> {
  const markup = template!.ast!.children
  const usedElsewhere = [
    ...scripts.units.flatMap((it) => (it === exposed ? [] : it.references)).map(({ name }) => name),
    ...templateReferences(source, markup)
      .filter(({ range }) => ![...stories, ...controls].some((it) => isInContent(source, it, range)))
      .map(({ name }) => name),
    ...elementsIn(markup).flatMap((it) => propsOf(source, it).get('ref')?.text ?? []),
    ...cssVars.flatMap((it) => it.match(/[\w$]+/g) ?? []),
  ]
  const models = elementsIn(controls).flatMap(
    (it) => (pascalize(it.tag).startsWith('Hst') && propsOf(source, it).get('modelValue')?.code) || [],
  )
  const found = [...new Set(models.map((it) => it.split('.')[0]!))].flatMap((name): [string, ScriptArg][] => {
    const unit = scripts.declarations.get(name)
    const call = unit?.script.isSetup && unit.constantValue
    const maker = call && isCallOfName(call) && scripts.exportOf(call.callee.name, 'vue')
    const [value] = maker ? call.arguments : []
    if (
      !unit ||
      !value ||
      usedElsewhere.includes(name) ||
      !isSameEverywhere(scripts, value) ||
      Object(unit.statement).declarations.length > 1
    )
      return []
    if (maker === 'ref')
      return [[name, { unit, path: `args.${name}`, code: `${name}: ${scriptCode(source, value)}` }]]
    return maker === 'reactive' && value.type === 'ObjectExpression'
      ? [[name, { unit, path: 'args', code: scriptCode(source, value) }]]
      : []
  })
  // The members of a reactive object become args by their own names. A second object or a ref could have the same ones.
  const whole = found.find(([, { path }]) => path === 'args')
  return new Map(whole ? [whole] : found)
}
