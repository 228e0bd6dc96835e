import { compileTemplate } from 'vue/compiler-sfc'
import { HOLE } from '../../../contract/csf-plan'
import { orRefusal, refuse } from '../../../contract/refusal'
import type { Refusal } from '../../../contract/usage-plan'
import { delimitersOf, isSameDelimiters, MUSTACHES, type Delimiters } from '../../../contract/vue-options'
import { ALL_ARGS } from '../../model/aliases'
import type { Markup, Setup, TemplateExample } from '../../model/example'
import { parseSfc, rangeOf } from '../../sfc/parse-sfc'
import { templateReferences } from '../../sfc/template'
import { projectVueOptions } from '../../sfc/vue-options'
import { SourceText } from '../../text/source-text'
import type { ComponentObject } from './component-object'
import { readComponentSetup } from './component-setup'
import type { CsfModule } from './module'
import { templateBlockOf } from './sfc-markup'

/**
 * The readings of a component object, the best first. A static template has one. One with holes has a reading in which
 * args are filled in around them, and one that takes the whole template as a hole. Only the browser knows whether the
 * preview has given its app the delimiters of the project's SFCs, so where those are not `{{ }}` we read it with both.
 */
export function examplesOfObject(
  module: CsfModule,
  object: ComponentObject,
  passesProps: boolean,
): (TemplateExample | Refusal)[] {
  const component = orRefusal(() => readComponentSetup(module, object, { target: 'usage', passesProps }))
  if ('reason' in component) return [component]
  const { setup, parts, hasOpenProps } = component
  const forms =
    parts.length === 1 && object.template.type !== 'TaggedTemplateExpression'
      ? [{ parts }]
      : [{ parts }, { parts: ['', ''], isOpaque: true }]
  const own = delimitersOf(projectVueOptions())
  return (isSameDelimiters(own, MUSTACHES) ? [undefined] : [undefined, own]).flatMap((delimiters) =>
    forms.map((form) =>
      orRefusal(() => {
        const markup = readMarkup(module.source.path, form.parts, delimiters ?? MUSTACHES, passesProps)
        if (hasOpenProps) assertReadsNoProps(markup, setup)
        return { ...form, markup, setup, delimiters }
      }),
    ),
  )
}

export function readMarkup(
  path: string,
  parts: string[],
  delimiters: Delimiters,
  passesProps: boolean,
): Markup {
  const written = parts.map((part, index) => (index > 0 ? `${HOLE}${index - 1}_` : '') + part).join('')
  if (/<(script|style)[\s>]/.test(written))
    refuse(
      'Its template has a <style> or <script> tag, which Vue does not allow there. Import a style sheet.',
    )
  const source = new SourceText(path, templateBlockOf(path, written, delimiters))
  const { descriptor, error } = parseSfc(source)
  if (error) refuse(`Its template is not valid in an SFC. ${error.problem} Correct it there.`)
  const template = descriptor.template!
  const nodes = template.ast!.children
  assertCompiles(template.content)
  if (nodes.length === 0) refuse('Its template is empty. Give it some markup.')
  const aliasOf = (name: string) => {
    if (name === '$props' && passesProps) return ALL_ARGS
    if (/^\$(data|options)$/.test(name)) return `Its template reads ${name}. Read the members by their names.`
  }
  return { source, nodes, range: rangeOf(template), aliasOf }
}

/**
 * Vue's compiler in a built Storybook lets some mistakes pass that the SFC compiler refuses. All are about a `key` in
 * a `<template v-for>` or a `v-else`, or a `v-model` beside a `value` or on a local name. Other templates are spared the time.
 */
function assertCompiles(source: string): void {
  const mayMisplaceKey = source.includes(':key=') && /<template|v-else/.test(source)
  const mayMisuseModel = source.includes('v-model') && /v-for|v-slot|\s#|\s:value=/.test(source)
  if (!mayMisplaceKey && !mayMisuseModel) return
  const { isCustomElement, delimiters } = projectVueOptions()
  const [error] = compileTemplate({
    source,
    filename: 'Usage.vue',
    id: 'usage',
    transformAssetUrls: false,
    compilerOptions: { isCustomElement, delimiters },
  }).errors
  if (error)
    refuse(`Its template is not valid in an SFC. ${Object(error).message ?? error} Correct it there.`)
}

function assertReadsNoProps({ source, nodes }: Markup, { members }: Setup): void {
  const isProp = (name: string) =>
    name === '$props' ||
    (/^[a-z_]/.test(name) && name !== 'undefined' && !members.some(({ key }) => !key || key === name))
  const prop = templateReferences(source, nodes).find(({ name }) => isProp(name))
  if (prop)
    refuse(
      `Its template reads “${prop.name}” from props, but Storybook passes no args as props. Return args from setup().`,
    )
}
