import type { TemplateChildNode } from '@vue/compiler-core'
import { HOLE, type SoleTag, type TemplatePlan } from '../../../contract/csf-plan'
import { orRefusal, refuse } from '../../../contract/refusal'
import type { Refusal, MarkupPlan } from '../../../contract/usage-plan'
import type { TemplateExample, Markup } from '../../model/example'
import { isArgs } from '../../model/setup-writer'
import { isAlias, namesIn } from '../../model/snippet'
import {
  ATTRIBUTE,
  COMPONENT_TAG,
  ELEMENT,
  elementsIn,
  INTERPOLATION,
  isBlank,
  pascalize,
  staticArgument,
} from '../../sfc/template'
import type { Planner } from '../planner'
import { planWithSetup } from '../setup/plan-setup'

/** The plans of those readings of an object that have one. If none has, the reason of the last. */
export function planTemplates(
  planner: Planner,
  examples: (TemplateExample | Refusal)[],
): TemplatePlan[] | Refusal {
  const results = examples.map((it) => ('reason' in it ? it : orRefusal(() => planTemplate(planner, it))))
  const plans = results.flatMap((it) => ('reason' in it ? [] : it))
  return plans.length > 0 ? plans : (results.at(-1) as Refusal)
}

function planTemplate(planner: Planner, example: TemplateExample): TemplatePlan {
  const { parts, isOpaque, delimiters, markup, setup } = example
  const hasHoles = parts.length > 1
  const exposesArgs = setup.members
    .flatMap(({ value }) => namesIn(value))
    .some((it) => isAlias(it) && it.path[0] === 'args')
  const options = { mayReadAny: hasHoles, declaresArgs: isOpaque && exposesArgs }
  const { body, unlessArgs, visible, aliases, locals, acts } = planWithSetup(planner, example, options)
  const plan = {
    parts,
    body: { ...body, delimiters, isDrawn: parts.length === 0 || undefined },
    unnamed: setup.unnamed,
    unlessArgs: unlessArgs.length > 0 ? unlessArgs : undefined,
  }
  if (!hasHoles) return { ...plan, sole: acts ? undefined : soleTagOf(markup, body) }

  const spreads = setup.members.filter(({ key }) => !key)
  if (!spreads.every(({ value }) => isArgs(value)))
    refuse('Its template has ${…}, and its setup() returns members that it does not name. List them.')
  const names = [
    ...aliases.keys(),
    ...locals.keys(),
    ...(spreads[0] ? ['*'] : []),
    '$data',
    '$options',
    '$props',
  ]
  const hidden = names.filter((it) => !visible.has(it))
  assertHolesStandApart(markup.nodes, hidden)
  return { ...plan, visible: Object.fromEntries(visible), hidden }
}

function soleTagOf({ nodes }: Markup, { code }: MarkupPlan): SoleTag | undefined {
  const [element, other] = nodes.filter((it) => !isBlank(it))
  if (
    other ||
    element?.type !== ELEMENT ||
    element.tagType !== COMPONENT_TAG ||
    !element.children.every(isBlank)
  )
    return
  const tag = code.find((it) => typeof it === 'object' && 'tag' in it)
  const props = element.props.map((prop, at) => {
    const { key, read, spread, without } = tag?.attributes[at] ?? {}
    if (prop.type === ATTRIBUTE)
      return { key: prop.name, read: { path: ['value'], or: prop.value?.content ?? '' } }
    if (typeof spread === 'object') return { read: spread, without }
    return read && { key: prop.name === 'on' ? key : staticArgument(prop), read }
  })
  return props.every((it) => !!it) ? { name: pascalize(element.tag), props } : undefined
}

/** What is printed for an arg depends on the code around it. So a hole cannot share a tag or an expression with one. */
function assertHolesStandApart(nodes: TemplateChildNode[], hidden: string[]): void {
  const children = [...nodes, ...elementsIn(nodes).flatMap(({ children }) => children)]
  for (const node of children) {
    const code =
      node.type === ELEMENT
        ? [node.tag, ...node.props.map((it) => (it.type === ATTRIBUTE ? it.name : it.loc.source))].join(' ')
        : node.type === INTERPOLATION
          ? node.loc.source
          : ''
    if (code.includes(HOLE) && code.match(/[\w$]+/g)!.some((word) => hidden.includes(word)))
      refuse('Its template has ${…} in a tag that also reads args. Bind that value as an arg.')
  }
}
