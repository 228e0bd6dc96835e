import type { Node } from '@babel/types'
import { camelize, hyphenate, isOn, toHandlerKey } from '@vue/shared'
import { stringCode } from '../../../../contract/literal-code'
import { attributeValue } from '../../../../contract/markup-code'
import { isFunction, rangeOfNode, withoutCasts } from '../../../js/parse-script'
import { returnedExpression } from '../../../js/returned-expression'
import type { VnodeCode, VnodeProp } from '../../../js/vnodes'
import { noTemplate, type TemplateCode } from './template-code'

/** The directives that Vue's JSX and its templates both have. */
const DIRECTIVE = /^v-(model|show|html|text)(:\w+)?$/

/** The props of a vnode as attributes: `{ size: 2, onClose: close }` gives `:size="2"` and `@close="close"`. */
export function attributesOf(code: TemplateCode, { props, isJsx }: VnodeCode, locals: string[]): string[] {
  const spreads = props.filter(({ key }) => key === undefined)
  // A template merges classes and styles, as JSX does. In an object, the later one replaces the other.
  const mayReplace = !isJsx && spreads[0] && props.some(({ key }) => key === 'class' || key === 'style')
  if (spreads.length > 1 || mayReplace) noTemplate()
  const updaters = new Map(props.map((it) => [it, props.find((other) => writesBack(code, other, it))]))
  const isUpdater = (prop: VnodeProp) => [...updaters.values()].includes(prop)

  function attributeOf(prop: VnodeProp): string {
    const { key, value: given } = prop
    const value = given && withoutCasts(given)
    const attribute = (name: string, text: string | undefined) =>
      `${name}=${attributeValue(text ?? noTemplate())}`
    const bound = (name: string, hint: string) =>
      attribute(
        name,
        value
          ? code.expression(value, locals, camelize(hint.replace(':', '-')), name[0] === '@')
          : code.bareAttribute,
      )
    const model = (argument: string) =>
      attribute(
        `v-model${argument}`,
        value && /^(Identifier|MemberExpression)$/.test(value.type) ? code.inPlace(value, locals) : undefined,
      )

    if (key === undefined) return bound('v-bind', 'attrs')
    if (updaters.get(prop)) return model(key === 'modelValue' ? '' : `:${hyphenate(key)}`)
    const [, directive, argument = ''] = (isJsx && DIRECTIVE.exec(key.replace(/^v[A-Z]/, hyphenate))) || []
    if (directive) return directive === 'model' ? model(argument) : bound(`v-${directive}`, directive)
    if (!/^(?!v-|v[A-Z]|is$)[a-zA-Z][\w:-]*$/.test(key)) noTemplate()
    if (value?.type === 'StringLiteral') {
      // Vue's JSX joins the lines of an attribute.
      const text =
        value.extra?.raw && String(value.extra.raw).includes('\n')
          ? value.value.replace(/\n\s+/g, ' ')
          : value.value
      return /\s\s|[^\S ]/.test(text) ? attribute(`:${key}`, stringCode(text)) : attribute(key, text)
    }
    if (key === 'ref') return attribute(key, value && code.refName(value, locals))
    const event = hyphenate(key.slice(2))
    if (!value || !isOn(key) || toHandlerKey(camelize(event)) !== key) return bound(`:${key}`, key)
    if (value.type === 'ArrayExpression') noTemplate()
    const statement = statementOf(value)
    const inline = statement && code.inPlace(statement, locals)
    return inline ? attribute(`@${event}`, inline) : bound(`@${event}`, key)
  }
  return props.filter((it) => !isUpdater(it)).map(attributeOf)
}

const textOf = ({ writer }: TemplateCode, node: Node) =>
  writer.file.source.slice(rangeOfNode(withoutCasts(node)))

/** The body of `() => count.value++`, which can stand alone in a `v-on`. */
function statementOf(node: Node): Node | undefined {
  const body =
    node.type === 'ArrowFunctionExpression' && !node.async && !node.params[0] ? node.body : undefined
  return body && /^(Assignment|Update|Call)Expression$/.test(body.type) ? body : undefined
}

/** Whether a listener does what `v-model` would for a prop: `'onUpdate:open': (it) => (open.value = it)`. */
function writesBack(code: TemplateCode, listener: VnodeProp, prop: VnodeProp): boolean {
  const fn = listener.key === `onUpdate:${prop.key}` && listener.value && withoutCasts(listener.value)
  if (!fn || !isFunction(fn) || !prop.value) return false
  const [only, other] = fn.body.type === 'BlockStatement' ? fn.body.body : []
  const write = only?.type === 'ExpressionStatement' && !other ? only.expression : returnedExpression(fn)
  return (
    write?.type === 'AssignmentExpression' &&
    write.operator === '=' &&
    textOf(code, write.left) === textOf(code, prop.value) &&
    textOf(code, write.right) === Object(fn.params[0]).name
  )
}
