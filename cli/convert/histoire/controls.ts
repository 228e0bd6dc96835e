// Turns the `Hst…` components of a `#controls` slot into argTypes.
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { constantBehind } from '../../../compiler/csf/component-object'
import { keyOf } from '../../../compiler/sfc/parse-script'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import { referencesIn } from '../../../compiler/sfc/references'
import type { Scripts } from '../../../compiler/sfc/scripts'
import { directive, ELEMENT, isBlank, namesBoundBy, pascalize, TEXT } from '../../../compiler/sfc/template'
import type { SourceText } from '../../../compiler/text/source-text'
import { objectCode, onOneLine, quoted, type Style } from '../code'
import { noteAt, type Note } from '../conversion'
import { propsOf, type Prop } from './props'
import { isData } from './state'

const CONTROLS: Record<string, string> = {
  HstText: 'text',
  HstTextarea: 'text',
  HstCheckbox: 'boolean',
  HstNumber: 'number',
  HstSlider: 'range',
  HstColorSelect: 'color',
  HstJson: 'object',
  HstSelect: 'select',
  HstRadio: 'radio',
  HstButtonGroup: 'inline-radio',
  HstCheckboxList: 'check',
}

const LIMITS = ['min', 'max', 'step']

export interface ControlsContext {
  source: SourceText
  scripts: Scripts
  style: Style
  notes: Note[]
}

/** The members of argTypes for a `#controls` slot. `argOf` gives the arg that a `v-model` writes to, if it is one. */
export function argTypesOf(
  context: ControlsContext,
  slot: ElementNode | undefined,
  argOf: (model: string) => string | undefined,
): string[] {
  const { source, scripts, notes } = context
  const argTypes = new Map<string, string>()
  const holdsControl = (node: TemplateChildNode): boolean =>
    node.type === ELEMENT && (pascalize(node.tag) in CONTROLS || node.children.some(holdsControl))
  // argTypes are evaluated once, outside any story, so a control's settings cannot follow state.
  const slotNames = namesBoundBy(slot && directive(slot, 'slot'))
  const isFixed = (control: ElementNode) =>
    ['options', ...LIMITS]
      .flatMap((it) => propsOf(source, control).get(it)?.expression?.node ?? [])
      .every((it) => isData(scripts, it) && !referencesIn(it).some(({ name }) => slotNames.includes(name)))
  function read(node: TemplateChildNode): void {
    const type = node.type === ELEMENT && CONTROLS[pascalize(node.tag)]
    if (node.type === ELEMENT && !type && holdsControl(node)) return node.children.forEach(read)
    const model = type ? propsOf(source, node).get('modelValue')?.code : undefined
    const arg = model && argOf(model)
    const code = type && arg && !argTypes.has(arg) && isFixed(node) && argTypeOf(context, node, type, arg)
    if (code) return void argTypes.set(arg, code)
    const why = !model
      ? 'Controls show no markup of yours'
      : arg
        ? 'an arg has one control, whose options and limits are written out'
        : 'a control sets a whole arg, and this is a part of one or state that other code uses'
    if (!isBlank(node))
      notes.push(
        noteAt(
          source,
          rangeOf(node),
          `Left out ${model ? `the control of ${model}` : 'this markup of #controls'}: ${why}.`,
        ),
      )
  }
  slot?.children.forEach(read)
  return [...argTypes].map(([arg, code]) => `${arg}: ${code}`)
}

function argTypeOf(
  context: ControlsContext,
  element: ElementNode,
  type: string,
  arg: string,
): string | undefined {
  const props = propsOf(context.source, element)
  const object = (members: string[]) => onOneLine(objectCode(members, context.style))
  const [child] = element.children
  const title = props.get('title')?.text ?? (child?.type === TEXT ? child.content.trim() : '')
  const options = props.has('options') ? optionsOf(context, props.get('options')!) : {}
  if (!options) return
  const limits = LIMITS.flatMap((it) =>
    props.has(it) ? `${it}: ${props.get(it)!.text ?? props.get(it)!.code}` : [],
  )
  const settings = [
    ...limits,
    ...(options.labels ? [options.labels === 'labels' ? 'labels' : `labels: ${options.labels}`] : []),
  ]
  return object([
    ...(title && title.toLowerCase() !== arg.toLowerCase() ? [`name: ${quoted(title)}`] : []),
    `control: ${settings.length > 0 ? object([`type: '${type}'`, ...settings]) : `'${type}'`}`,
    ...(options.values ? [options.values === 'options' ? 'options' : `options: ${options.values}`] : []),
  ])
}

/** Histoire takes a list of values, a list of `{ value, label }`, or an object of labels by value. */
function optionsOf(
  { source, scripts, style }: ControlsContext,
  { code, expression }: Prop,
): { values?: string; labels?: string } | undefined {
  const node = expression && constantBehind(scripts, expression.node)
  if (node?.type === 'ObjectExpression') return { values: `Object.keys(${code})`, labels: code }
  if (node?.type !== 'ArrayExpression') return
  if (node.elements.every((it) => it?.type.endsWith('Literal'))) return { values: code }
  if (!node.elements.every((it) => it?.type === 'ObjectExpression')) return
  if (node !== expression!.node)
    return {
      values: `${code}.map(({ value }) => value)`,
      labels: `Object.fromEntries(${code}.map(({ value, label }) => [value, label]))`,
    }
  const pairs = node.elements.map((item) =>
    ['value', 'label'].map((key) => {
      const member = item.properties.find((it) => it.type === 'ObjectProperty' && keyOf(it) === key)
      return member?.type === 'ObjectProperty' && !expression!.decoded
        ? source.slice(expression!.rangeOf(member.value))
        : undefined
    }),
  )
  if (pairs.flat().includes(undefined)) return
  const keyCode = (value: string) =>
    /^'([a-z]\w*)'$/i.exec(value)?.[1] ?? (/^('|\d|undefined$|null$)/.test(value) ? value : `[${value}]`)
  const labels = onOneLine(
    objectCode(
      pairs.map(([value, label]) => `${keyCode(value!)}: ${label}`),
      style,
    ),
  )
  return { values: `[${pairs.map(([value]) => value).join(', ')}]`, labels }
}
