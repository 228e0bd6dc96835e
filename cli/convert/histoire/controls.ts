// Turns the `Hst…` components of a `#controls` slot into argTypes.
import type { ElementNode, TemplateChildNode } from '@vue/compiler-core'
import { constantBehind } from '../../../compiler/formats/csf/component-object'
import { referencesIn } from '../../../compiler/js/references'
import type { SfcScripts } from '../../../compiler/js/scripts'
import { lastMember } from '../../../compiler/save/write-arg'
import { rangeOf } from '../../../compiler/sfc/parse-sfc'
import {
  codeIn,
  COMMENT,
  directive,
  ELEMENT,
  isBlank,
  namesBoundBy,
  pascalize,
  TEXT,
} from '../../../compiler/sfc/template'
import type { SourceText } from '../../../compiler/text/source-text'
import { propertyCode, stringCode } from '../../../contract/literal-code'
import { objectLiteral, type Commented, type Style } from '../code'
import { actionAt, type Note } from '../conversion'
import { propsOf, type Prop } from './props'
import { isSameEverywhere } from './state'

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
  scripts: SfcScripts
  style: Style
  notes: Note[]
}

/** The members of argTypes for a `#controls` slot. `pathOf` gives `args` or `args.text` for a name that has become that. */
export function argTypesOf(
  context: ControlsContext,
  slot: ElementNode | undefined,
  pathOf: (name: string) => string | undefined,
): Commented[] {
  const { source, scripts, notes } = context
  const argTypes = new Map<string, Commented>()
  /** The comments since the last control, which go with the next one. */
  let comments: string[] = []
  const holdsControl = (node: TemplateChildNode): boolean =>
    node.type === ELEMENT && (pascalize(node.tag) in CONTROLS || node.children.some(holdsControl))
  // argTypes are evaluated once, outside any story, so a control's settings cannot follow state.
  const slotNames = namesBoundBy(slot && directive(slot, 'slot'))
  const isFixed = (control: ElementNode) =>
    ['options', ...LIMITS]
      .flatMap((it) => propsOf(source, control).get(it)?.expression?.node ?? [])
      .every(
        (it) =>
          isSameEverywhere(scripts, it) && !referencesIn(it).some(({ name }) => slotNames.includes(name)),
      )
  function read(node: TemplateChildNode): void {
    if (node.type === COMMENT)
      comments.push(
        ...node.content
          .trim()
          .split('\n')
          .map((line) => `// ${line.trim()}`.trim()),
      )
    if (isBlank(node)) return
    const type = node.type === ELEMENT && CONTROLS[pascalize(node.tag)]
    if (node.type === ELEMENT && !type && holdsControl(node)) return node.children.forEach(read)
    const model = type ? propsOf(source, node).get('modelValue')?.code : undefined
    const path = model?.replace(/^[\w$]+/, (name) => pathOf(name) ?? '')
    const arg = path && /^args\.([\w$]+)$/.exec(path)?.[1]
    const code = type && arg && !argTypes.has(arg) && isFixed(node) && argTypeOf(context, node, type, arg)
    const above = comments
    comments = []
    if (code) return void argTypes.set(arg, { code: `${arg}: ${code}`, above })
    const why = arg
      ? 'An arg has one control, whose options and limits are written out.'
      : 'A control sets a whole arg, and this is a part of one, or state that other code uses.'
    const text = model
      ? `Left out a control. ${why}`
      : 'Left out markup of #controls, which Storybook’s Controls cannot show.'
    notes.push(actionAt(source, rangeOf(node), text, model))
  }
  slot?.children.forEach(read)
  return [...argTypes.values()]
}

function argTypeOf(
  context: ControlsContext,
  element: ElementNode,
  type: string,
  arg: string,
): string | undefined {
  const props = propsOf(context.source, element)
  const object = (members: string[]) => objectLiteral(members, context.style)
  const [child] = element.children
  const title = props.get('title')?.text ?? (child?.type === TEXT ? child.content.trim() : '')
  const options = props.has('options') ? controlOptionsOf(context, props.get('options')!) : {}
  if (!options) return
  const limits = LIMITS.flatMap((it) =>
    props.has(it) ? `${it}: ${props.get(it)!.text ?? props.get(it)!.code}` : [],
  )
  const settings = [...limits, ...(options.labels ? [propertyCode('labels', options.labels)] : [])]
  return object([
    ...(title && title.toLowerCase() !== arg.toLowerCase() ? [`name: ${stringCode(title)}`] : []),
    `control: ${settings.length > 0 ? object([`type: '${type}'`, ...settings]) : `'${type}'`}`,
    ...(options.values ? [propertyCode('options', options.values)] : []),
  ])
}

/** Histoire takes a list of values, a list of `{ value, label }`, or an object of labels by value. */
function controlOptionsOf(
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
      const member = lastMember(item, key)
      return member && codeIn(source, expression!, member.value)
    }),
  )
  if (pairs.flat().includes(undefined)) return
  const keyCode = (value: string) =>
    /^'([a-z]\w*)'$/i.exec(value)?.[1] ?? (/^('|\d|undefined$|null$)/.test(value) ? value : `[${value}]`)
  const labels = pairs.map(([value, label]) => `${keyCode(value!)}: ${label}`)
  return { values: `[${pairs.map(([value]) => value).join(', ')}]`, labels: objectLiteral(labels, style) }
}
