import type { Function as FunctionNode } from '@babel/types'
import type { TemplateChildNode } from '@vue/compiler-core'
import { compileTemplate } from 'vue/compiler-sfc'
import { HOLE, type TemplatePlan } from '../../contract/csf-plan'
import { NoUsage, refuse } from '../../contract/refusal'
import { parseModule } from '../sfc/parse-script'
import { parseSfc, rangeOf } from '../sfc/parse-sfc'
import { ATTRIBUTE, ELEMENT, elementsIn, INTERPOLATION, templateReferences } from '../sfc/template'
import { SourceText } from '../text/source-text'
import type { Alias } from '../usage/aliases'
import { planWithSetup, type SetupRequest } from '../usage/plan-setup'
import type { Planner } from '../usage/planner'
import { overriding } from '../usage/setup-scope'
import { Spans } from '../usage/spans'
import { setupFunctionOf, type FlatComponent } from './flatten'
import { copyEdits } from './module-script'

/** Vue's SFC compiler would turn a relative address in these into an import. A string template leaves it as it is. */
const ASSET_ATTRIBUTE =
  /(<(?:img|image|source|use|video)\b[^<>]*?\s)(src|srcset|poster|href|xlink:href)="(?!https?:|data:|#|\/\/|vueSfcHole)([^"'\\\n&]+)"/g

/** Plans the templates of one module, and collects the text that their spans point into. */
export class TemplatePlanner {
  text: string

  constructor(
    private readonly planner: Planner,
    private readonly request: Pick<SetupRequest, 'reactive' | 'semicolon'>,
    private readonly lang: string,
    private readonly passesProps: boolean,
  ) {
    this.text = planner.source.text
  }

  /**
   * A static template has one plan. One with holes may have a plan in which args are filled in around them.
   * Its last plan takes the whole template as one hole, and so declares all that the template may read.
   */
  plan(flat: FlatComponent): TemplatePlan[] {
    const { template: parts } = flat
    if (parts.length === 1) return [this.planParts(flat, parts, {})]
    const plans: TemplatePlan[] = []
    try {
      plans.push(this.planParts(flat, parts, { mayReadAny: true }))
    } catch (error) {
      if (!(error instanceof NoUsage)) throw error
    }
    const readsArgs = flat.exposed.some(({ code }) => /\bargs\b/.test(code))
    return [...plans, this.planParts(flat, ['', ''], { mayReadAny: true, declaresArgs: readsArgs })]
  }

  private planParts(flat: FlatComponent, parts: string[], mode: Partial<SetupRequest>): TemplatePlan {
    const { source: file } = this.planner
    const written = parts.map((part, index) => (index > 0 ? `${HOLE}${index - 1}_` : '') + part).join('')
    if (/<(script|style)[\s>]/.test(written))
      refuse(
        'Its template has a <style> or <script> tag, which Vue does not allow there. Import a style sheet.',
      )
    const block = `<template>${written.replace(/\r\n?/g, '\n').replace(ASSET_ATTRIBUTE, `$1:$2="'$3'"`)}</template>`
    const { descriptor, error } = parseSfc(new SourceText(file.path, block))
    if (error) refuse(`Its template is not valid in an SFC. ${error.problem} Correct it there.`)
    const nodes = descriptor.template!.ast!.children
    assertCompiles(written)
    if (nodes.length === 0) refuse('Its template is empty.')

    const source = new SourceText(file.path, `${block}\n${setupFunctionOf(flat)}`)
    const range = { start: block.length, end: source.text.length }
    const program = parseModule(source, range, this.lang)
    const setup = Object(program.body[0]).expression as FunctionNode
    const shift = this.text.length
    this.text += source.text
    const shifted = overriding(new Spans(source), { offset: (at) => at + shift })
    const edits = copyEdits({ source, program }, range)
    const spans = overriding(shifted, {
      code: (range, own = [], reindent) => shifted.code(range, [...own, ...edits], reindent),
    })

    if (flat.hasOpenProps) assertReadsNoProps(source, nodes, flat)
    const aliasOf = (name: string): Alias | string | undefined => {
      if (name === '$props' && this.passesProps) return { path: ['args'] }
      if (/^\$(data|options)$/.test(name))
        return `Its template reads ${name}. Read the members by their names.`
    }
    const captured = new Map([...flat.captured].map(([name, written]) => [name, { path: ['item', written] }]))
    const { body, unlessArgs, visible, aliases, locals } = planWithSetup(
      { ...this.planner, source, descriptor, spans },
      { nodes, range: rangeOf(descriptor.template!), aliasOf },
      { ...this.request, ...mode, setup, captured, assets: flat.assets, optionKeys: flat.optionKeys },
    )
    const plan = { parts, body, unlessArgs: unlessArgs.length > 0 ? unlessArgs : undefined }
    if (parts.length === 1) return plan

    const spreads = flat.exposed.filter(({ key }) => !key)
    if (spreads.some(({ code }) => code !== 'args'))
      refuse('Its template has ${…}, and its setup() returns members that it does not name. List them.')
    const hidden = [
      ...aliases.keys(),
      ...locals.keys(),
      ...(spreads[0] ? ['*'] : []),
      '$data',
      '$options',
      '$props',
    ].filter((it) => !visible.has(it))
    assertHolesStandApart(nodes, hidden)
    return { ...plan, visible: Object.fromEntries(visible), hidden }
  }
}

/**
 * Vue's compiler in a built Storybook lets some mistakes pass that the SFC compiler refuses. All are about a `key`, or
 * a `v-model` beside a `value` or on a local name, so other templates are spared the time.
 */
function assertCompiles(source: string): void {
  if (!/:key=/.test(source) && !(source.includes('v-model') && /v-for|v-slot|\s#|\s:value=/.test(source)))
    return
  const [error] = compileTemplate({
    source,
    filename: 'Usage.vue',
    id: 'usage',
    transformAssetUrls: false,
  }).errors
  if (error)
    refuse(`Its template is not valid in an SFC. ${Object(error).message ?? error} Correct it there.`)
}

function assertReadsNoProps(
  source: SourceText,
  nodes: TemplateChildNode[],
  { exposed }: FlatComponent,
): void {
  const isProp = (name: string) =>
    name === '$props' ||
    (/^[a-z_]/.test(name) && name !== 'undefined' && !exposed.some(({ key }) => !key || key === name))
  const prop = templateReferences(source, nodes).find(({ name }) => isProp(name))
  if (prop)
    refuse(
      `Its template reads “${prop.name}” from props, but Storybook passes no args as props. Return args from setup().`,
    )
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
